import * as Dropdown from '@radix-ui/react-dropdown-menu';
import { Ellipsis, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';

export interface MenuItem {
  label: string;
  icon: LucideIcon;
  run: () => void;
}

type Props = { items: (MenuItem | false | undefined)[] } & (
  { label: string; trigger?: never } | { label?: never; trigger: ReactNode }
);

/** It is not modal, because that would lock scrolling by an inline style sheet, which the security policy forbids. */
export function Menu({ items, label = '', trigger }: Props): ReactNode {
  const offered = items.filter((item) => !!item);
  if (offered.length === 0) return null;
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{trigger ?? <IconButton icon={Ellipsis} label={label} />}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content className="menu" align="end" sideOffset={4}>
          {offered.map((item) => (
            <Dropdown.Item key={item.label} onSelect={item.run}>
              <item.icon aria-hidden /> {item.label}
            </Dropdown.Item>
          ))}
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}
