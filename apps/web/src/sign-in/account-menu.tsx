import { useQuery } from '@tanstack/react-query';
import { Check, LogOut, Monitor, Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { Avatar } from '../ui/avatar.js';
import { Menu } from '../ui/menu.js';
import { theme } from '../ui/theme.js';
import { useValue } from '../ui/value.js';
import { signOut } from './session.js';

const Me = graphql(`
  query Me {
    me {
      user
      displayName
      admin
      plan
    }
  }
`);

export function useMe(): ResultOf<typeof Me>['me'] | undefined {
  return useQuery({ queryKey: ['me'], queryFn: () => call(Me, {}), staleTime: Infinity }).data?.me;
}

const THEMES = [
  ['light', 'Light', Sun],
  ['dark', 'Dark', Moon],
  ['system', 'As the system', Monitor],
] as const;

export function AccountMenu(): ReactNode {
  const me = useMe();
  const chosen = useValue(theme);
  const name = me?.displayName ?? me?.user ?? '';
  return (
    <Menu
      trigger={
        <button className="button quiet">
          <Avatar name={name} /> <span className="unseen">Account:</span> <span className="wide-only">{name}</span>
        </button>
      }
      items={[
        ...THEMES.map(([value, label, icon]) => ({
          label,
          icon: value === chosen ? Check : icon,
          run: () => theme.set(value),
        })),
        { label: 'Sign out', icon: LogOut, run: () => signOut() },
      ]}
    />
  );
}
