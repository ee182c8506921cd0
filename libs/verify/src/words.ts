import { type Amount, formatAmount, formatDuration, formatInstant, type Interval, type Range } from '#schema';

export function amountText(amount: Amount, unit?: string): string {
  return unit ? `${formatAmount(amount)} ${unit}` : formatAmount(amount);
}

export function intervalText({ start, end }: Interval): string {
  return `from ${formatInstant(start)} to ${formatInstant(end)}`;
}

export function rangeText({ min, max }: Range, text: (value: number) => string = formatDuration): string {
  if (min === max) return `exactly ${text(min)}`;
  return max === Infinity ? `at least ${text(min)}` : `${text(min)} to ${text(max)}`;
}

/** Names the first few, so that a crowded resource does not give a page of ids. */
export function listText(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, 5).join(', ');
  return distinct.length > 5 ? `${shown} and ${distinct.length - 5} more` : shown;
}
