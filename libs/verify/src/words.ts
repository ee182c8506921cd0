import type { Amount, Duration, Instant, Interval, Range } from '#schema';

export function instantText(instant: Instant): string {
  return new Date(instant * 1000).toISOString().replace('.000', '');
}

export function durationText(duration: Duration): string {
  return `${duration}s`;
}

export function amountText(amount: Amount, unit?: string): string {
  const digits = String(Number(amount) / 1e6);
  return unit ? `${digits} ${unit}` : digits;
}

export function intervalText({ start, end }: Interval): string {
  return `from ${instantText(start)} to ${instantText(end)}`;
}

export function rangeText({ min, max }: Range, text: (value: number) => string = durationText): string {
  if (min === max) return `exactly ${text(min)}`;
  return max === Infinity ? `at least ${text(min)}` : `${text(min)} to ${text(max)}`;
}

/** Names the first few, so that a crowded resource does not give a page of ids. */
export function listText(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, 5).join(', ');
  return distinct.length > 5 ? `${shown} and ${distinct.length - 5} more` : shown;
}
