import type { ReactNode } from 'react';
import { hueOf } from './theme.js';

export function Avatar({ name, label }: { name: string; label?: string }): ReactNode {
  const [initial = ''] = name.replace(/^oidc:/, '');
  return (
    <span
      className="avatar"
      style={{ background: `oklch(0.48 0.13 ${hueOf(name)})` }}
      title={label}
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      {initial.toUpperCase()}
    </span>
  );
}
