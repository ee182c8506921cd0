import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.js';

export function SidePanel({
  title,
  onClose,
  children,
}: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <aside className="side-panel stack" aria-label={title}>
      <div className="row">
        <h2 className="grow">{title}</h2>
        <IconButton icon={X} label="Close the panel" onClick={onClose} />
      </div>
      {children}
    </aside>
  );
}
