import type { ReactNode } from 'react';

interface Props<Option> {
  label: string;
  options: readonly (readonly [Option, string])[];
  value: Option;
  onChange: (value: Option) => void;
}

export function Segmented<Option extends string>({ label, options, value, onChange }: Props<Option>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
