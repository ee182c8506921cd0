import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  icon?: LucideIcon;
  tone?: 'primary' | 'danger' | 'quiet';
}

export function Button({ icon: Icon, tone, children, ...rest }: Props): ReactNode {
  return (
    <button type="button" {...rest} className={`button ${tone ?? ''}`}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({ icon: Icon, label, ...rest }: Props & { icon: LucideIcon; label: string }): ReactNode {
  return (
    <button type="button" title={label} aria-label={label} {...rest} className="button quiet icon">
      <Icon aria-hidden />
    </button>
  );
}
