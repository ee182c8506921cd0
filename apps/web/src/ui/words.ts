const NUMBERS = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

export const numberText = (value: number): string => NUMBERS.format(value);

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${numberText(count)} ${count === 1 ? noun : plural}`;

/** `TASK_EXPERT`, `maxGap` and `RelationAdded` become `Task expert`, `Max gap` and `Relation added`. */
export function spoken(name: string): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The name itself if it is free, and else the first such as `name-2` that is. */
export function freeName(name: string, taken: readonly (string | null)[]): string {
  let candidate = name;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${name}-${number}`;
  return candidate;
}

export const phrase = (parts: readonly (string | false | null | undefined)[], separator = ', '): string =>
  parts.filter(Boolean).join(separator);

/** Any value of a model, as a person would say it. */
export function valueText(value: unknown): string {
  if (value == null) return 'nothing';
  if (Array.isArray(value)) return value.map(valueText).join(', ');
  if (typeof value !== 'object') return typeof value === 'string' ? value : JSON.stringify(value);
  return phrase(Object.entries(value).map(([key, inner]) => inner != null && `${key} ${valueText(inner)}`));
}
