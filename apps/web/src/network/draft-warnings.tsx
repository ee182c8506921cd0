import type { ReactNode } from 'react';
import { usePlan } from '../plan/plan-context.js';
import { Notice } from '../ui/states.js';
import { type DraftScenario, newFaults } from './draft-faults.js';

/** They do not keep the dialog from being saved, as the next change may mend them. */
export function DraftWarnings({ before, after }: Record<'before' | 'after', DraftScenario>): ReactNode {
  const faults = newFaults(usePlan(), before, after);
  return (
    faults.length > 0 && (
      <Notice tone="warn">
        {faults.map((fault) => (
          <p key={fault}>{fault}</p>
        ))}
      </Notice>
    )
  );
}
