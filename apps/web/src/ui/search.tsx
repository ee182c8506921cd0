import type { ReactNode } from 'react';

export function Search({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

export const matches = (name: string, search: string): boolean =>
  name.toLowerCase().includes(search.trim().normalize().toLowerCase());
