import { type ReactNode, useId } from 'react';
import type { FieldProps } from './draft.js';

/** A value, or a value and its words. */
type Option<Value> = Value | readonly [Value, string];

const pairsOf = <Value extends string>(options: readonly Option<Value>[]): (readonly [Value, string])[] =>
  options.map((option) => (typeof option === 'string' ? [option, option] : option));

type SelectProps<Value> = FieldProps<Value> & {
  options: readonly Option<Value>[];
  /** The words for choosing nothing. Without them, something must be chosen. */
  none?: string;
};

export function SelectField<Value extends string>({
  label,
  hint,
  value,
  onChange,
  options,
  none,
}: SelectProps<Value>): ReactNode {
  const id = useId();
  const pairs = pairsOf(options);
  // A draft may name something that is not there, and must not seem to name something else.
  if (value && !pairs.some(([option]) => option === value)) pairs.push([value, `${value} (not found)`]);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        required={none === undefined}
        value={value ?? ''}
        onChange={({ target }) => onChange((target.value as Value) || null)}
      >
        {(none !== undefined || !value) && <option value="">{none ?? 'Choose…'}</option>}
        {pairs.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
      <small>{hint}</small>
    </div>
  );
}

export function CheckField({ label, hint, value, onChange }: FieldProps<boolean>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value ?? false} onChange={({ target }) => onChange(target.checked || null)} />
      <span>
        {label} {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

export function ChecksField<Value extends string>({
  label,
  value,
  onChange,
  options,
}: FieldProps<Value[]> & { options: readonly Option<Value>[] }): ReactNode {
  const chosen = value ?? [];
  const toggle = (option: Value, on: boolean | null): void => {
    const next = on ? [...chosen, option] : chosen.filter((other) => other !== option);
    onChange(next.length > 0 ? next : null);
  };
  return (
    <Group label={label}>
      <div className="row wrap checks">
        {pairsOf(options).map(([option, words]) => (
          <CheckField
            key={option}
            label={words}
            value={chosen.includes(option)}
            onChange={(on) => toggle(option, on)}
          />
        ))}
      </div>
    </Group>
  );
}

/** Fields side by side, under one name. */
export function Group({ label, hint, children }: { label: string; hint?: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="group">
      <legend>{label}</legend>
      <div className="columns">{children}</div>
      {hint && <small>{hint}</small>}
    </fieldset>
  );
}
