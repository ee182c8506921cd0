import { Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schema } from '../api/graphql.js';
import type { Edit } from '../editing/outbox.js';
import { type EditingProps, useEditable } from '../editing/use-edit.js';
import { CheckField, SelectField } from '../fields/choice-fields.js';
import { requiredText, useDraft } from '../fields/draft.js';
import { NotesField, TextField } from '../fields/text-field.js';
import type { Item, Scenario } from '../models/model.js';
import { Faults } from '../models/workbench.js';
import { SHELF_OF } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { spoken } from '../ui/words.js';
import { DraftWarnings } from './draft-warnings.js';
import { itemRemoval } from './removal.js';
import { RepeatFields } from './repeat-fields.js';

type Values = Omit<Schema<'ItemInput'>, 'id'>;

const OCCURRENCES = {
  once: ['Once', {}],
  optional: ['Once if it fits (optional)', { optional: true }],
  repeated: ['Repeatedly', { repeat: { min: 2, max: 2 } }],
  existing: ['It is on the timeline already (pre-existing)', { existing: 'ONE' }],
} satisfies Record<string, [string, Partial<Values>]>;

type Occurrence = keyof typeof OCCURRENCES;

const OPTIONS = Object.entries(OCCURRENCES).map(([key, [words]]) => [key as Occurrence, words] as const);

export function ItemDialog({
  scenario,
  item,
  edit,
  onClose,
}: EditingProps & { scenario: Scenario; item: Item }): ReactNode {
  const plan = usePlan();
  const { bind, values, set, changes } = useDraft<Values>(item);
  const wasHook = scenario.hook === item.name;
  const [hook, setHook] = useState(wasHook);
  const isEvent = item.kind === 'EVENT';
  const occurrence =
    isEvent || values.existing ? 'existing' : values.repeat ? 'repeated' : values.optional ? 'optional' : 'once';
  const taken = scenario.items.some(({ id, name }) => name === values.name && id !== item.id);

  const save = (): Promise<void> => {
    const isHook = hook && occurrence !== 'existing';
    const hooking: Edit[] =
      isHook === wasHook ? [] : [{ setHook: { scenario: scenario.id, item: isHook ? values.name : null } }];
    return edit({ updateItem: { ...changes, id: item.id } }, ...hooking);
  };
  const remove = (
    <Button icon={Trash2} onClick={() => attempt(edit(...itemRemoval(scenario, item)).then(onClose))}>
      Remove
    </Button>
  );

  return (
    <FormDialog title={`Item ${item.name}`} readOnly={!useEditable()} extra={remove} onSubmit={save} onClose={onClose}>
      <Faults of={item.id} />
      <div className="columns">
        <TextField
          label="Name in this sequence"
          problem={taken && 'That name is taken.'}
          {...requiredText(bind('name'))}
        />
        <SelectField
          label={spoken(item.kind)}
          options={plan[SHELF_OF[item.kind]].map(({ name }) => name)}
          {...requiredText(bind('model'))}
        />
      </div>
      {!isEvent && (
        <SelectField
          label="It happens"
          options={OPTIONS}
          value={occurrence}
          onChange={(next) => set({ optional: null, repeat: null, existing: null, ...OCCURRENCES[next ?? 'once'][1] })}
        />
      )}
      {values.repeat && <RepeatFields value={values.repeat} onChange={(repeat) => set({ repeat })} />}
      {occurrence === 'existing' ? (
        <CheckField
          label="Each related occurrence picks its own instance"
          hint="Otherwise they all mean the same one."
          value={values.existing === 'EACH'}
          onChange={(each) => set({ existing: each ? 'EACH' : isEvent ? null : 'ONE' })}
        />
      ) : (
        <CheckField
          label="It is the hook"
          hint="Where another sequence embeds this one, relationships apply to this item alone."
          value={hook}
          onChange={(on) => setHook(!!on)}
        />
      )}
      <DraftWarnings
        before={scenario}
        after={{
          ...scenario,
          items: scenario.items.map((other) => (other.id === item.id ? { ...values, name: other.name } : other)),
        }}
      />
      <NotesField label="Note" {...bind('description')} />
    </FormDialog>
  );
}
