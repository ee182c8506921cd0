import { Check, RotateCcw, SendHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useClock } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { Avatar } from '../ui/avatar.js';
import { IconButton } from '../ui/button.js';
import { SidePanel } from '../ui/side-panel.js';
import { Badge } from '../ui/states.js';
import { attempt, toastError } from '../ui/toasts.js';
import { Reply, Resolve, StartThread, type Thread } from './threads.js';

interface Props {
  threads: Thread[];
  /** What a new thread is about: the selected element, or else the model. */
  subject: string;
  nameOf: (element: string) => string | undefined;
  onClose: () => void;
}

export function CommentsPanel({ threads, subject, nameOf, onClose }: Props): ReactNode {
  const { outbox, may } = usePlan();
  const start = (text: string): Promise<unknown> => outbox.send(StartThread, { element: subject, text });
  return (
    <SidePanel title="Comments" onClose={onClose}>
      {may('COMMENT') && <Composer label={`Comment on ${nameOf(subject) ?? 'this model'}`} send={start} />}
      {threads.length === 0 && (
        <p className="muted">No comments yet. Select a part of the model to comment on that part.</p>
      )}
      {threads.toReversed().map((thread) => (
        <ThreadCard key={thread.id} thread={thread} about={nameOf(thread.element) ?? 'A part that was removed'} />
      ))}
    </SidePanel>
  );
}

function ThreadCard({ thread: { id, comments, resolved }, about }: { thread: Thread; about: string }): ReactNode {
  const { outbox, may } = usePlan();
  const clock = useClock();
  const reply = (text: string): Promise<unknown> => outbox.send(Reply, { thread: id, text });
  const toggle = (): Promise<unknown> => outbox.send(Resolve, { thread: id, resolved: !resolved });
  return (
    <article className="card stack tight">
      <div className="row">
        <h3 className="grow clip">{about}</h3>
        {resolved && <Badge tone="good">Resolved</Badge>}
        {may('COMMENT') && (
          <IconButton
            icon={resolved ? RotateCcw : Check}
            label={resolved ? 'Reopen' : 'Resolve'}
            onClick={() => attempt(toggle())}
          />
        )}
      </div>
      {comments.map(({ text, written }) => (
        <div key={written.version}>
          <p className="row">
            <Avatar name={written.actor} /> <strong className="clip">{written.actor}</strong>{' '}
            <small>{clock.at(written.at)}</small>
          </p>
          <p className="prose">{text}</p>
        </div>
      ))}
      {may('COMMENT') && !resolved && <Composer label="Reply" send={reply} />}
    </article>
  );
}

function Composer({ label, send }: { label: string; send: (text: string) => Promise<unknown> }): ReactNode {
  const [text, setText] = useState('');
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        setText('');
        send(text).catch((error: unknown) => {
          setText(text);
          toastError(error);
        });
      }}
    >
      <input
        aria-label={label}
        placeholder={label}
        required
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <IconButton icon={SendHorizontal} type="submit" label="Send" />
    </form>
  );
}
