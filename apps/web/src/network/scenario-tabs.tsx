import { ArrowLeft, ArrowRight, CircleAlert, Pencil, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { newId } from '../api/client.js';
import { NameDialog } from '../editing/name-dialog.js';
import type { Edit } from '../editing/outbox.js';
import { shifted, useEdit, useEditable } from '../editing/use-edit.js';
import type { Model, Scenario } from '../models/model.js';
import { useWorkbench } from '../models/workbench.js';
import { Button } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { Menu } from '../ui/menu.js';
import { Badge } from '../ui/states.js';
import { attempt } from '../ui/toasts.js';
import { freeName } from '../ui/words.js';

export const WINDOWS_TAB = '';

interface Props {
  sequence: Model<'Sequence'>;
  /** Without one, the windows are shown. */
  scenario: Scenario | undefined;
  onChoose: (tab: string) => void;
}

export function ScenarioTabs({ sequence: { id: parent, scenarios, windows }, scenario, onChoose }: Props): ReactNode {
  const edit = useEdit();
  const editable = useEditable();
  const { faults } = useWorkbench();
  const [dialog, open] = useDialog();
  const isFaulty = ({ items, relations }: Scenario): boolean =>
    [...items, ...relations].some(({ id }) => faults.some(({ element }) => element === id));

  const add = (): void => {
    const id = newId();
    // A sequence's only scenario needs no name, but one of several does.
    const naming = (added: string): Edit[] =>
      scenarios
        .filter(({ name }) => !name)
        .map((each) => ({ updateScenario: { id: each.id, name: freeName('main', [added]) } }));
    open((close) => (
      <NameDialog
        title="New scenario"
        onSave={({ values }) =>
          edit(...naming(values.name), { addScenario: { ...values, id, parent } }).then(() => onChoose(id))
        }
        onClose={close}
      />
    ));
  };
  const menu = ({ id, name, description }: Scenario): ReactNode => {
    const [earlier, later] = [shifted(scenarios, id, -1), shifted(scenarios, id, 1)];
    const rename = (close: () => void): ReactNode => (
      <NameDialog
        title="Scenario"
        initial={{ name: name ?? '', description }}
        onSave={({ changes }) => edit({ updateScenario: { ...changes, id } })}
        onClose={close}
      />
    );
    return (
      <Menu
        label="More about this scenario"
        items={[
          { label: 'Rename or describe', icon: Pencil, run: () => open(rename) },
          earlier && { label: 'Prefer it more', icon: ArrowLeft, run: () => attempt(edit({ moveScenario: earlier })) },
          later && { label: 'Prefer it less', icon: ArrowRight, run: () => attempt(edit({ moveScenario: later })) },
          scenarios.length > 1 && {
            label: 'Remove',
            icon: Trash2,
            run: () => attempt(edit({ removeScenario: { id } })),
          },
        ]}
      />
    );
  };

  return (
    <div className="tab-bar">
      <div className="tabs" role="group" aria-label="Scenarios, the preferred first, and windows">
        {scenarios.map((each) => (
          <button
            key={each.id}
            type="button"
            title={each.description ?? undefined}
            aria-pressed={each === scenario}
            onClick={() => onChoose(each.id)}
          >
            {each.name ?? 'Network'}
            {isFaulty(each) && <CircleAlert className="problem" role="img" aria-label="It has faults" />}
          </button>
        ))}
        <button type="button" aria-pressed={!scenario} onClick={() => onChoose(WINDOWS_TAB)}>
          Windows and limits {windows.length > 0 && <Badge>{windows.length}</Badge>}
        </button>
      </div>
      {editable && (
        <Button
          icon={Plus}
          tone="quiet"
          title="Another way to do the same, tried if the earlier ones do not fit"
          onClick={add}
        >
          Add scenario
        </Button>
      )}
      {editable && scenario && menu(scenario)}
      {dialog}
    </div>
  );
}
