import { type ReactNode, useState } from 'react';
import { SelectField } from '../fields/choice-fields.js';
import { type Draft, useDraft } from '../fields/draft.js';
import { AmountField, LengthField } from '../fields/number-fields.js';
import { NotesField, TextField } from '../fields/text-field.js';
import { usePlan } from '../plan/plan-context.js';
import { FormDialog } from '../ui/dialog.js';
import { type NewRequirement, publishedModes, usableResources } from './offers.js';

interface Props {
  initial: NewRequirement;
  inMode: boolean;
  action: string;
  onSave: (draft: Draft<NewRequirement>) => Promise<void>;
  onClose: () => void;
}

type FieldsProps = { draft: Draft<NewRequirement>; inMode: boolean };

const GROUPS = [
  ['ONE_OF', 'One of its members, the first that fits'],
  ['ALL_OF', 'All of its members'],
] as const;
const STATE_RULES = [
  ['REQUIRE', 'Needs it to be in the state'],
  ['AVOID', 'Needs it not to be in the state'],
  ['INDUCE', 'Puts it in the state'],
] as const;
const SUPPLY_RULES = [
  ['take', 'Takes an amount at its start'],
  ['drain', 'Drains it by the hour'],
  ['produce', 'Adds an amount at its end'],
] as const;

export function RequirementDialog({ initial, inMode, action, onSave, onClose }: Props): ReactNode {
  const draft = useDraft(initial);
  const title = initial.resource ?? initial.equipment ?? (initial.kind === 'DURATION' ? 'Duration' : 'Group');
  return (
    <FormDialog title={title} action={action} onSubmit={() => onSave(draft)} onClose={onClose}>
      <KindFields draft={draft} inMode={inMode} />
      <NotesField label="Note" {...draft.bind('description')} />
    </FormDialog>
  );
}

function KindFields({ draft, inMode }: FieldsProps): ReactNode {
  const plan = usePlan();
  const { bind, values, set } = draft;
  switch (values.kind) {
    case 'ALL_OF':
    case 'ONE_OF':
      return (
        <>
          <SelectField
            label="The task needs"
            options={GROUPS}
            value={values.kind}
            onChange={(kind) => kind && set({ kind, name: null })}
          />
          {values.kind === 'ONE_OF' && (
            <TextField
              label="Name"
              hint="Name it, such as “crew”, and a sequence can lock several tasks in to the same choice."
              {...bind('name')}
            />
          )}
        </>
      );
    case 'DURATION':
      return <LengthField label="Duration" required {...bind('duration')} />;
    case 'EQUIPMENT': {
      const equipment = plan.equipment.find(({ name }) => name === values.equipment);
      return (
        <>
          <SelectField label="Mode" options={equipment ? publishedModes(equipment) : []} {...bind('mode')} />
          <SelectField
            label="Equipment"
            options={plan.equipment.map(({ name }) => name)}
            value={values.equipment}
            onChange={(name) => set({ equipment: name, mode: null })}
          />
        </>
      );
    }
    case 'USE':
    case 'PRODUCE':
      return <AmountFields draft={draft} inMode={inMode} />;
    default: {
      const conditions = usableResources(plan, inMode).filter(({ kind }) => kind === 'CONDITION');
      return (
        <>
          <SelectField
            label="State"
            options={conditions.find(({ name }) => name === values.resource)?.states ?? []}
            {...bind('state')}
          />
          <SelectField
            label="Throughout, the task"
            options={STATE_RULES}
            value={values.kind}
            onChange={(kind) => kind && set({ kind })}
          />
          <SelectField
            label="Condition"
            options={conditions.map(({ name }) => name)}
            value={values.resource}
            onChange={(resource) => set({ resource, state: null })}
          />
        </>
      );
    }
  }
}

function AmountFields({ draft: { bind, values, set }, inMode }: FieldsProps): ReactNode {
  const resources = usableResources(usePlan(), inMode).filter(({ kind }) => kind !== 'CONDITION');
  const resource = resources.find(({ name }) => name === values.resource);
  const [rule, setRule] = useState<(typeof SUPPLY_RULES)[number][0]>(
    values.kind === 'PRODUCE' ? 'produce' : values.rate ? 'drain' : 'take',
  );
  const changeRule = (next: typeof rule | null): void => {
    const quantity = values.rate ?? values.amount;
    setRule(next ?? 'take');
    set({
      kind: next === 'produce' ? 'PRODUCE' : 'USE',
      amount: next === 'drain' ? null : quantity,
      rate: next === 'drain' ? quantity : null,
    });
  };
  const hint = resource?.unit ? `In ${resource.unit}.` : undefined;
  return (
    <>
      {rule === 'drain' ? (
        <AmountField label="Amount an hour" hint={hint} required {...bind('rate')} />
      ) : (
        <AmountField label="Amount" hint={hint} placeholder="1" {...bind('amount')} />
      )}
      {(resource?.kind === 'DEPLETABLE' || rule !== 'take') && (
        <SelectField label="The task" options={SUPPLY_RULES} value={rule} onChange={changeRule} />
      )}
      <SelectField label="Resource" options={resources.map(({ name }) => name)} {...bind('resource')} />
    </>
  );
}
