import { type ReactNode, useId } from 'react';

interface Props {
  label: string;
  hint: string;
  multiple?: boolean;
  onChange: (files: File[]) => void;
}

export function FileField({ label, hint, multiple, onChange }: Props): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="file"
        required
        multiple={multiple}
        onChange={({ target }) => onChange([...(target.files ?? [])])}
      />
      <small>{hint}</small>
    </div>
  );
}
