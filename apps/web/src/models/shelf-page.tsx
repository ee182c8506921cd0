import { CircleAlert, Lock, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useEdit } from '../editing/use-edit.js';
import { type Listed, modelPath, type Shelf } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { People } from '../together/people.js';
import { Button, IconButton } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { matches, Search } from '../ui/search.js';
import { Empty } from '../ui/states.js';
import { ModelDialog } from './model-dialogs.js';
import { SHELVES } from './shelves.js';

const MOST_LISTED = 300;

interface Props {
  shelf: Shelf;
  openId: string | undefined;
  children: (id: string) => ReactNode;
}

/** The list of one kind of model, beside the editor of the one that is open. */
export function ShelfPage({ shelf, openId, children }: Props): ReactNode {
  const plan = usePlan();
  const edit = useEdit();
  const [search, setSearch] = useState('');
  const [dialog, open] = useDialog();
  const { title, one, about, icon, permission } = SHELVES[shelf];
  const all: Listed[] = plan[shelf];
  const found = all.filter(({ name }) => matches(name, search));
  const create = (): void => open((close) => <ModelDialog shelf={shelf} edit={edit} onClose={close} />);

  return (
    <div className="split">
      <nav className="shelf" aria-label={title}>
        <div className="row">
          <h2 className="grow">{title}</h2>
          {plan.may(permission) && <IconButton icon={Plus} label={`New ${one}`} onClick={create} />}
        </div>
        <Search label="Find" value={search} onChange={setSearch} />
        <ul>
          {found.slice(0, MOST_LISTED).map(({ id, name, faults, closed }) => (
            <li key={id}>
              <Link href={modelPath(shelf, id)} title={name} aria-current={id === openId ? 'page' : undefined}>
                <span className="clip grow">{name}</span>
                <People at={id} />
                {closed && <Lock role="img" aria-label="A service of another team" />}
                {faults.length > 0 && <CircleAlert className="problem" role="img" aria-label="It has faults" />}
              </Link>
            </li>
          ))}
        </ul>
        {found.length > MOST_LISTED && <small>Search to find the other {found.length - MOST_LISTED}.</small>}
      </nav>
      {openId ? (
        children(openId)
      ) : (
        <Empty
          icon={icon}
          title={all.length > 0 ? `Choose from the ${title.toLowerCase()}` : `No ${title.toLowerCase()} yet`}
        >
          <p>{about}</p>
          {plan.may(permission) && (
            <Button icon={Plus} tone="primary" onClick={create}>
              Create {one}
            </Button>
          )}
        </Empty>
      )}
      {dialog}
    </div>
  );
}
