import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import type { FieldProps } from './draft.js';

type Props = FieldProps<string> &
  Pick<ComponentProps<'input'>, 'type' | 'placeholder' | 'inputMode' | 'readOnly'> & {
    /** What is wrong with the value. It is shown at once, and keeps the form from being sent. */
    problem?: string | false;
    suggestions?: readonly string[];
  };

export function TextField({ label, hint, value, onChange, problem, suggestions, ...input }: Props): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        {...input}
        id={id}
        ref={(element) => element?.setCustomValidity(problem || '')}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value || null)}
        list={suggestions && `${id}-list`}
        autoComplete="off"
        aria-invalid={!!problem}
        aria-describedby={`${id}-note`}
      />
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
      <small id={`${id}-note`} className={problem ? 'problem' : undefined}>
        {problem || hint}
      </small>
    </div>
  );
}

export function NotesField({
  label = 'Description',
  value,
  onChange,
  required,
}: Omit<FieldProps<string>, 'label'> & { label?: string }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <textarea
        id={id}
        rows={2}
        required={required}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value || null)}
      />
    </div>
  );
}

/** Names, one to a line, as a name may hold a comma. */
export function NamesField({ label, hint, value, onChange, required }: FieldProps<string[]>): ReactNode {
  const id = useId();
  const [text, setText] = useState(value?.join('\n') ?? '');
  const change = (written: string): void => {
    setText(written);
    onChange(
      written
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean),
    );
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <textarea id={id} rows={3} required={required} value={text} onChange={({ target }) => change(target.value)} />
      <small>One to a line. {hint}</small>
    </div>
  );
}
