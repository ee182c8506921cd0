import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Schema } from '../api/graphql.js';
import { Button, IconButton } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { Menu } from '../ui/menu.js';
import { Section, Table } from '../ui/page.js';
import { attempt } from '../ui/toasts.js';
import type { Edit } from './outbox.js';
import { type EditingProps, shifted, useEdit, useEditable } from './use-edit.js';

const PAGE = 100;

type Editing = (input: Schema<'MoveInput'>) => Edit;

const EDITS: Record<'period' | 'replenishment' | 'window', { move: Editing; remove: Editing }> = {
  period: { move: (movePeriod) => ({ movePeriod }), remove: (removePeriod) => ({ removePeriod }) },
  replenishment: {
    move: (moveReplenishment) => ({ moveReplenishment }),
    remove: (removeReplenishment) => ({ removeReplenishment }),
  },
  window: { move: (moveWindow) => ({ moveWindow }), remove: (removeWindow) => ({ removeWindow }) },
};

interface Props<Part> {
  title: string;
  about: string;
  noun: keyof typeof EDITS;
  parts: Part[];
  columns: Record<string, (part: Part) => ReactNode>;
  /** The dialog that changes a part, or adds one. */
  dialog: (part: Part | undefined, props: EditingProps) => ReactNode;
}

/** An ordered list of a model's parts, with the ways to add, change, move and remove them. */
export function PartsTable<Part extends { id: string }>({
  title,
  about,
  noun,
  parts,
  columns,
  dialog,
}: Props<Part>): ReactNode {
  const edit = useEdit();
  const editable = useEditable();
  const [shown, setShown] = useState(PAGE);
  const [opened, open] = useDialog();
  const { move, remove } = EDITS[noun];
  const change = (part?: Part): void => open((onClose) => dialog(part, { edit, onClose }));

  const actions = (part: Part, number: number): ReactNode => {
    const [up, down] = [shifted(parts, part.id, -1), shifted(parts, part.id, 1)];
    return (
      <>
        <IconButton icon={Pencil} label={`Change ${noun} ${number}`} onClick={() => change(part)} />
        <Menu
          label={`More about ${noun} ${number}`}
          items={[
            up && { label: 'Move up', icon: ArrowUp, run: () => attempt(edit(move(up))) },
            down && { label: 'Move down', icon: ArrowDown, run: () => attempt(edit(move(down))) },
            { label: 'Remove', icon: Trash2, run: () => attempt(edit(remove({ id: part.id }))) },
          ]}
        />
      </>
    );
  };

  return (
    <Section
      title={title}
      about={about}
      actions={
        editable && (
          <Button icon={Plus} onClick={() => change()}>
            Add {noun}
          </Button>
        )
      }
    >
      {parts.length > 0 && (
        <Table head={[...Object.keys(columns), '']}>
          {parts.slice(0, shown).map((part, index) => (
            <tr key={part.id}>
              {Object.entries(columns).map(([column, cell]) => (
                <td key={column}>{cell(part)}</td>
              ))}
              <td className="actions">{editable && actions(part, index + 1)}</td>
            </tr>
          ))}
        </Table>
      )}
      {parts.length > shown && <Button onClick={() => setShown(shown + PAGE)}>Show more of the {parts.length}</Button>}
      {opened}
    </Section>
  );
}
