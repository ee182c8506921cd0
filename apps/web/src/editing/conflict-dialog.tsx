import type { ReactNode } from 'react';
import type { Conflict } from '../api/refusal.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { useValue } from '../ui/value.js';
import { phrase, spoken, valueText } from '../ui/words.js';

export function BothValues({
  conflict: { element, field, yours, theirs, removed, by },
}: {
  conflict: Conflict;
}): ReactNode {
  const subject = phrase([element.kind.toLowerCase(), element.name && `“${element.name}”`], ' ');
  if (!field)
    return (
      <p>
        <strong>{by.actor}</strong> {removed ? 'removed' : 'changed'} the {subject}.
      </p>
    );
  return (
    <div className="stack tight">
      <p>
        <strong>{by.actor}</strong> also changed the {spoken(field).toLowerCase()} of the {subject}.
      </p>
      <div className="columns">
        <div className="card">
          <p className="eyebrow">Theirs</p>
          {valueText(theirs)}
        </div>
        <div className="card">
          <p className="eyebrow">Yours</p>
          {valueText(yours)}
        </div>
      </div>
    </div>
  );
}

export function ConflictDialog(): ReactNode {
  const dispute = useValue(usePlan().outbox.dispute);
  if (!dispute) return null;
  const { conflicts, settle } = dispute;
  return (
    <Dialog title="Someone got there first" onClose={() => settle(false)}>
      <div className="dialog-body stack">
        {conflicts.map((conflict, index) => (
          <BothValues key={index} conflict={conflict} />
        ))}
      </div>
      <footer>
        <span className="spacer" />
        <Button onClick={() => settle(false)}>Keep theirs</Button>
        {!conflicts.some(({ removed }) => removed) && (
          <Button tone="primary" onClick={() => settle(true)}>
            Use mine
          </Button>
        )}
      </footer>
    </Dialog>
  );
}
