import { locate } from '../elements/catalog.js';
import { discloseIfVisible, modelOf } from '../elements/disclosure.js';
import type { About } from '../elements/events.js';
import { demand } from '../members/members.js';
import type { Viewer } from '../members/viewer.js';
import type { EventRules, Stamp } from '../plan/event.js';
import { refuse } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Table } from '../plan/table.js';
import type { Transaction } from '../plan/transaction.js';

export interface Comment {
  text: string;
  written: Stamp;
}

/** A thread outlives its element. */
export interface Thread extends About {
  id: string;
  comments: readonly Comment[];
  resolved?: Stamp;
}

export interface CommentsState {
  threads: Table<string, Thread>;
}

interface AboutThread extends About {
  thread: string;
}

export interface CommentEvents {
  CommentAdded: AboutThread & { text: string };
  ThreadResolved: AboutThread;
  ThreadReopened: AboutThread;
}

function update(
  state: PlanState,
  { thread: id, model, element }: AboutThread,
  change: (thread: Thread) => Partial<Thread>,
): void {
  const thread = state.threads.get(id) ?? { id, model, element, comments: [] };
  state.threads.set(id, { ...thread, ...change(thread) });
}

/** Talk about a service is its team's own, but all may follow talk about a piece of equipment. */
function discloseTalk<Data extends About>(data: Data, viewer: Viewer): Data | undefined {
  const model = modelOf(viewer, data.model);
  return model && (model.kind === 'equipment' || viewer.seesInside(model))
    ? discloseIfVisible(data, viewer)
    : undefined;
}

export const commentRules: EventRules<CommentEvents> = {
  CommentAdded: {
    evolve: (state, data, written) =>
      update(state, data, ({ comments }) => ({ comments: [...comments, { text: data.text, written }] })),
    disclose: discloseTalk,
  },
  ThreadResolved: {
    evolve: (state, data, resolved) => update(state, data, () => ({ resolved })),
    disclose: discloseTalk,
  },
  ThreadReopened: {
    evolve: (state, data) => update(state, data, () => ({ resolved: undefined })),
    disclose: discloseTalk,
  },
};

export function threadsFor(viewer: Viewer): Thread[] {
  return [...viewer.state.threads.values()].filter((thread) => discloseTalk(thread, viewer));
}

export function startThread(transaction: Transaction, element: string, text: string): void {
  demand(transaction, 'comment');
  const target = locate(transaction.state, element);
  const about = target && discloseTalk({ model: target.model.id, element }, transaction.viewer);
  if (!about) refuse({ kind: 'notFound', message: `There is no element with the id "${element}" to comment on.` });
  transaction.emit({ type: 'CommentAdded', data: { ...about, thread: transaction.newId(), text } });
}

function aboutThread(transaction: Transaction, id: string): AboutThread {
  demand(transaction, 'comment');
  const thread = transaction.state.threads.get(id);
  if (!thread || !discloseTalk(thread, transaction.viewer))
    refuse({ kind: 'notFound', message: `There is no thread with the id "${id}".` });
  return { model: thread.model, element: thread.element, thread: id };
}

export function replyToThread(transaction: Transaction, thread: string, text: string): void {
  transaction.emit({ type: 'CommentAdded', data: { ...aboutThread(transaction, thread), text } });
}

export function resolveThread(transaction: Transaction, thread: string, resolved: boolean): void {
  const data = aboutThread(transaction, thread);
  if (resolved === Boolean(transaction.state.threads.get(thread)?.resolved)) return;
  transaction.emit({ type: resolved ? 'ThreadResolved' : 'ThreadReopened', data });
}
