import { useState } from 'react';

export interface Bound<Type> {
  value: Type;
  onChange: (value: Type) => void;
}

export type Binder<Fields> = <Key extends keyof Fields>(key: Key) => Bound<Fields[Key]>;

export interface Draft<Fields> {
  values: Fields;
  bind: Binder<Fields>;
  set: (changes: Partial<Fields>) => void;
  /** Only what the user changed, so that saving cannot undo what someone else did to another field meanwhile. */
  changes: Partial<Fields>;
}

/** The values of a form. */
export function useDraft<Fields extends object>(initial: Fields): Draft<Fields> {
  const [original] = useState(initial);
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<Fields>): void => setValues((current) => ({ ...current, ...changes }));
  const changed = (Object.keys(values) as (keyof Fields)[]).filter(
    (key) => JSON.stringify(values[key] ?? null) !== JSON.stringify(original[key] ?? null),
  );
  return {
    values,
    set,
    bind: (key) => ({
      value: values[key],
      onChange: (value) => setValues((current) => ({ ...current, [key]: value })),
    }),
    changes: pick<Partial<Fields>, keyof Fields>(values, changed),
  };
}

/** Binds the parts of a nested value, which is null while all of them are. */
export function partsOf<Fields extends object>({
  value,
  onChange,
}: {
  value: Fields | null | undefined;
  onChange: (value: Fields | null) => void;
}): Binder<Partial<Fields>> {
  return (key) => ({
    value: value?.[key],
    onChange(part) {
      const whole = { ...value, [key]: part } as Fields;
      onChange(Object.values(whole).some((each) => each != null) ? whole : null);
    },
  });
}

export function pick<Fields, Key extends keyof Fields>(fields: Fields, keys: readonly Key[]): Pick<Fields, Key> {
  return Object.fromEntries(keys.map((key) => [key, fields[key]])) as Pick<Fields, Key>;
}

/** What a field is given: it may be empty, and tells of that with null. */
export interface FieldProps<Type> {
  label: string;
  hint?: string;
  required?: boolean;
  value: Type | null | undefined;
  onChange: (value: Type | null) => void;
}

/** For a value that is empty text, not null, until it is filled in. */
export function requiredText({ value, onChange }: Bound<string>): Omit<FieldProps<string>, 'label'> {
  return { value, required: true, onChange: (text) => onChange(text ?? '') };
}
