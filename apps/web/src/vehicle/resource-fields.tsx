import type { ReactNode } from 'react';
import { CheckField, SelectField } from '../fields/choice-fields.js';
import type { Draft } from '../fields/draft.js';
import { AmountField } from '../fields/number-fields.js';
import { NamesField, TextField } from '../fields/text-field.js';
import type { Details } from '../models/details.js';
import { usePlan } from '../plan/plan-context.js';

export const RESOURCE_KINDS = [
  ['NONDEPLETABLE', 'Nondepletable: held, then given back (crew, power)'],
  ['DEPLETABLE', 'Depletable: used up (water, energy)'],
  ['CONDITION', 'Condition: always in some state (daylight, link)'],
] as const;

const CLEARED = { capacity: null, initial: null, integrates: null, states: null, default: null };

export function ResourceFields({
  draft: { bind, values, set },
  isNew,
}: {
  draft: Draft<Details>;
  isNew: boolean;
}): ReactNode {
  const sources = usePlan().resources.filter(({ kind }) => kind === 'NONDEPLETABLE');
  const depletable = values.kind === 'DEPLETABLE';
  return (
    <>
      {isNew && (
        <SelectField
          label="Kind"
          options={RESOURCE_KINDS}
          value={values.kind}
          onChange={(kind) => set({ ...CLEARED, kind })}
        />
      )}
      {values.kind === 'CONDITION' ? (
        <div className="columns">
          <NamesField label="States" required {...bind('states')} />
          <SelectField
            label="Usual state"
            hint="It holds outside the periods."
            options={[...new Set(values.states)]}
            {...bind('default')}
          />
        </div>
      ) : (
        <div className="columns">
          <AmountField label="Capacity" placeholder={depletable ? 'no limit' : '1'} {...bind('capacity')} />
          {depletable && <AmountField label="At the start" placeholder="0" {...bind('initial')} />}
          <TextField label="Unit" placeholder="e.g. W" {...bind('unit')} />
        </div>
      )}
      {depletable && (
        <SelectField
          label="Drained by the use of"
          hint="As power drains energy: 500 W for 30 minutes takes 250 Wh."
          none="Nothing else"
          options={sources.map(({ name }) => name)}
          {...bind('integrates')}
        />
      )}
      <CheckField label="Restricted" hint="Only equipment modes may name it." {...bind('restricted')} />
    </>
  );
}
