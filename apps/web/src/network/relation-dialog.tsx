import { ArrowLeftRight, Plus, Trash2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { type EditingProps, useEditable } from '../editing/use-edit.js';
import { SelectField } from '../fields/choice-fields.js';
import { type Draft, useDraft } from '../fields/draft.js';
import { NotesField } from '../fields/text-field.js';
import type { Relation, Scenario } from '../models/model.js';
import { Faults } from '../models/workbench.js';
import { Button, IconButton } from '../ui/button.js';
import { FormDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { DraftWarnings } from './draft-warnings.js';
import type { RelationValues } from './relations/kind.js';
import { namesIn, RELATION_KINDS, relationSentence } from './relations/kinds.js';
import { SketchFigure } from './sketch.js';

interface Props extends EditingProps {
  scenario: Scenario;
  /** The relation to change, or the names of the items to relate. */
  subject: Relation | string[];
}

export function RelationDialog({ scenario, subject, edit, onClose }: Props): ReactNode {
  const id = Array.isArray(subject) ? undefined : subject.id;
  const draft = useDraft<RelationValues>(Array.isArray(subject) ? { kind: 'SEQUENTIAL', items: subject } : subject);
  const { values, changes, set } = draft;
  const { Fields, sketch } = RELATION_KINDS[values.kind];
  const isComplete = namesIn(values).every((_, index) => values.items[index]);
  const spare = scenario.items.filter(
    ({ name, existing, kind }) => !existing && kind !== 'EVENT' && !values.items.includes(name),
  );

  /** The parameters of one relationship mean nothing to another. */
  const changeKind = (kind: RelationValues['kind']): void => {
    const { roles } = RELATION_KINDS[kind];
    const cleared = Object.keys(values)
      .filter((key) => key !== 'id' && key !== 'description')
      .map((key): [string, null] => [key, null]);
    set({
      ...Object.fromEntries(cleared),
      kind,
      items: typeof roles === 'number' ? values.items : values.items.slice(0, roles.length),
    });
  };
  const save = (): Promise<void> =>
    edit(id ? { updateRelation: { ...changes, id } } : { addRelation: { ...values, parent: scenario.id } });
  const remove = id && (
    <Button icon={Trash2} onClick={() => attempt(edit({ removeRelation: { id } }).then(onClose))}>
      Remove
    </Button>
  );

  return (
    <FormDialog
      title={id ? 'Relationship' : 'New relationship'}
      wide
      readOnly={!useEditable()}
      extra={remove}
      onSubmit={save}
      onClose={onClose}
    >
      <div className="relation-form">
        <div role="radiogroup" aria-label="Kind of relationship">
          {(Object.keys(RELATION_KINDS) as RelationValues['kind'][]).map((kind) => (
            <label key={kind} className="check">
              <input type="radio" name="kind" checked={kind === values.kind} onChange={() => changeKind(kind)} />{' '}
              {RELATION_KINDS[kind].title}
            </label>
          ))}
        </div>
        <div className="stack">
          <SketchFigure sketch={sketch(namesIn(values))} caption={relationSentence(values)} />
          {id && <Faults of={id} />}
          {isComplete && (
            <DraftWarnings
              before={scenario}
              after={{ ...scenario, relations: [...scenario.relations.filter((other) => other.id !== id), values] }}
            />
          )}
          <RelatedItems draft={draft} names={scenario.items.map(({ name }) => name)} />
          {Fields && <Fields key={values.kind} draft={draft} spare={spare.map(({ name }) => name)} />}
          <NotesField label="Note" {...draft.bind('description')} />
        </div>
      </div>
    </FormDialog>
  );
}

function RelatedItems({ draft: { values, set }, names }: { draft: Draft<RelationValues>; names: string[] }): ReactNode {
  const { roles } = RELATION_KINDS[values.kind];
  const items = namesIn(values).map((_, index) => values.items[index] ?? '');
  const open = typeof roles === 'number';
  return (
    <div className="related-items">
      {items.map((item, index) => (
        <div key={index} className="row">
          <SelectField
            label={open ? `Item ${index + 1}` : roles[index]}
            options={names.filter((name) => name === item || !items.includes(name))}
            value={item}
            onChange={(name) => set({ items: items.with(index, name ?? '') })}
          />
          {open && items.length > roles && (
            <IconButton
              icon={X}
              label={`Leave out item ${index + 1}`}
              onClick={() => set({ items: items.toSpliced(index, 1) })}
            />
          )}
        </div>
      ))}
      <div className="row">
        {items.length > 1 && (
          <IconButton
            icon={ArrowLeftRight}
            label="Reverse the order"
            onClick={() => set({ items: items.toReversed() })}
          />
        )}
        {open && items.length < names.length && (
          <IconButton icon={Plus} label="Relate one more item" onClick={() => set({ items: [...items, ''] })} />
        )}
      </div>
    </div>
  );
}
