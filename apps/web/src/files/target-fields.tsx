import type { ReactNode } from 'react';
import type { ImportTarget } from '#schema/import';
import { SelectField } from '../fields/choice-fields.js';
import { type Draft, requiredText } from '../fields/draft.js';
import { TextField } from '../fields/text-field.js';
import { usePlan } from '../plan/plan-context.js';
import type { Nullable } from './settings.js';

const KINDS = [
  ['event', 'Instances of an event'],
  ['condition', 'Periods of a condition'],
  ['resource', "Periods of a resource's capacity"],
] as const;

const CLEARED = { state: null, stateColumn: null, capacity: null, capacityColumn: null, default: null };

export type Target = Pick<ImportTarget, 'kind' | 'name'> & Nullable<Record<keyof typeof CLEARED, string>>;

interface Props {
  draft: Draft<Target>;
  columns: string[];
  /** A field that goes beside the name. */
  children: ReactNode;
}

/** What imported intervals become. */
export function TargetFields({ draft: { bind, values, set }, columns, children }: Props): ReactNode {
  const { events, resources } = usePlan();
  const isCondition = values.kind === 'condition';
  const models =
    values.kind === 'event'
      ? events
      : resources.filter(({ kind }) => kind === (isCondition ? 'CONDITION' : 'NONDEPLETABLE'));
  const names = models.map(({ name }) => name);
  return (
    <>
      <div className="columns">
        <SelectField
          label="They become"
          options={KINDS}
          value={values.kind}
          onChange={(kind) => set({ ...CLEARED, kind: kind ?? 'event' })}
        />
        <TextField
          label="Name"
          hint={names.includes(values.name) ? 'The plan has this one already.' : 'A new one, or one of the plan.'}
          suggestions={names}
          {...requiredText(bind('name'))}
        />
        {children}
      </div>
      {values.kind !== 'event' && (
        <div key={values.kind} className="columns">
          {isCondition ? (
            <TextField label="State" placeholder="on" {...bind('state')} />
          ) : (
            <TextField label="Capacity" placeholder="1" {...bind('capacity')} />
          )}
          <TextField
            label={isCondition ? 'State column' : 'Capacity column'}
            suggestions={columns}
            {...bind(isCondition ? 'stateColumn' : 'capacityColumn')}
          />
          <TextField
            label="Default"
            hint="Of a new one, outside the intervals."
            placeholder={isCondition ? 'off' : '0'}
            {...bind('default')}
          />
        </div>
      )}
    </>
  );
}
