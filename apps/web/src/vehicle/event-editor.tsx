import type { ReactNode } from 'react';
import { OpenModel } from '../models/open-model.js';
import { Periods } from './periods.js';

export function EventEditor({ id }: { id: string }): ReactNode {
  return (
    <OpenModel id={id} type="Event">
      {(event) => (
        <div className="scroll stack narrow">
          <Periods owner={event} />
        </div>
      )}
    </OpenModel>
  );
}
