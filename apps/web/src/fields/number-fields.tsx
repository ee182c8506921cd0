import { type ReactNode, useState } from 'react';
import { parseAmount, parseDuration } from '#schema';
import type { Schema } from '../api/graphql.js';
import { Group } from './choice-fields.js';
import { type FieldProps, partsOf } from './draft.js';
import { TextField } from './text-field.js';

type Props<Type> = FieldProps<Type> & { placeholder?: string; problem?: string | false };

export function AmountField(props: Props<string>): ReactNode {
  const bad = !!props.value && parseAmount(props.value) === undefined;
  return (
    <TextField
      {...props}
      inputMode="decimal"
      problem={bad && 'Write a number such as 2 or 0.25, with up to six places.'}
    />
  );
}

export function CountField({ value, onChange, problem, ...rest }: Props<number>): ReactNode {
  const [mistyped, setMistyped] = useState<string>();
  const change = (text: string | null): void => {
    const valid = text === null || /^\d{1,9}$/.test(text);
    setMistyped(valid ? undefined : text);
    if (valid) onChange(text === null ? null : Number(text));
  };
  return (
    <TextField
      {...rest}
      inputMode="numeric"
      value={mistyped ?? value?.toString()}
      onChange={change}
      problem={mistyped ? 'Write a whole number.' : problem}
    />
  );
}

/** `signed` allows a negative duration, such as a lead. */
export function DurationField({ signed, problem, ...props }: Props<string> & { signed?: boolean }): ReactNode {
  const seconds = props.value ? parseDuration(props.value) : 0;
  const own =
    seconds === undefined
      ? 'Write a time with its unit, such as 90s, 20m, 1h30m or 2d.'
      : seconds < 0 && !signed && 'It cannot be negative.';
  return <TextField {...props} problem={own || problem} />;
}

function inverted(range: Schema<'RangeInput'> | null | undefined): string | false {
  const [min, max] = [range?.min, range?.max].map((text) => (text ? parseDuration(text) : undefined));
  return min !== undefined && max !== undefined && min > max && 'It is less than the minimum.';
}

export function RangeField({
  label,
  hint,
  signed,
  ...bound
}: FieldProps<Schema<'RangeInput'>> & { signed?: boolean }): ReactNode {
  const part = partsOf(bound);
  return (
    <Group label={label} hint={hint}>
      <DurationField label="At least" placeholder="e.g. 10m" signed={signed} {...part('min')} />
      <DurationField
        label="At most"
        placeholder="no limit"
        signed={signed}
        problem={inverted(bound.value)}
        {...part('max')}
      />
    </Group>
  );
}

/** Most tasks have one length, so the limits are asked for only on demand. */
export function LengthField({ label, hint, required, ...bound }: FieldProps<Schema<'LengthInput'>>): ReactNode {
  const { value, onChange } = bound;
  const [flexible, setFlexible] = useState(!!value && (value.min !== value.max || !!value.preferred));
  const part = partsOf(bound);
  const exactly = (text: string | null | undefined): void =>
    onChange(text ? { min: text, preferred: null, max: text } : null);
  const toggle = (): void => {
    if (flexible) exactly(value?.preferred ?? value?.min ?? value?.max);
    setFlexible(!flexible);
  };
  return (
    <div>
      {flexible ? (
        <Group label={label} hint={hint}>
          <DurationField label="At least" required={required && !value} {...part('min')} />
          <DurationField label="Preferred" {...part('preferred')} />
          <DurationField label="At most" placeholder="no limit" problem={inverted(value)} {...part('max')} />
        </Group>
      ) : (
        <DurationField
          label={label}
          hint={hint}
          placeholder="e.g. 20m"
          required={required}
          value={value?.min}
          onChange={exactly}
        />
      )}
      <button type="button" className="link" onClick={toggle}>
        {flexible ? 'Give one exact length' : 'Let the length vary'}
      </button>
    </div>
  );
}
