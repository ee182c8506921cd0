import type { Occurrence } from '#schema';

/** The last second of the year 9999, which is as far as a timeline can spell. */
const FURTHEST = 253_402_300_799;

function isInterval(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || !('start' in value && 'end' in value)) return false;
  return [value.start, value.end].every((edge) => Number.isInteger(edge) && Math.abs(Number(edge)) <= FURTHEST);
}

/** Why an occurrence cannot be read at all. Its type is not trusted, as it may have come from a damaged store. */
export function shapeFault(record: Occurrence): string | undefined {
  if (!isInterval(record)) return 'has no start and end in whole seconds';
  if (typeof record.id !== 'string') return 'has no id';
  if (record.end < record.start) return 'ends before it starts';
  if (record.boundTo !== undefined && !(record.boundTo instanceof Map)) return 'has a boundTo that is not a map';
  if (record.kind === 'sequence') {
    const listed = record.items instanceof Map && [...record.items.values()].every(Array.isArray);
    return listed ? undefined : 'does not list the occurrences of its items';
  }
  if (!Array.isArray(record.choices)) return 'has no list of choices';
  const { fragments = [] } = record;
  return Array.isArray(fragments) && fragments.every(isInterval) ? undefined : 'has a fragment with no start and end';
}
