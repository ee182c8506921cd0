import { formatFault, readPlan } from '../index.js';

export const HEADER = 'satrn: 1\nplan: { start: 2027-03-01T00:00:00Z, end: 2027-04-01T00:00:00Z }\n';

/** Reads a file that is `HEADER` and then `body`, unless the body has a header of its own. */
export function read(body: string, name = 'plan.yaml') {
  return readPlan([{ name, content: /^\W*satrn\b/.test(body) ? body : HEADER + body }]);
}

export function valid(body: string, name?: string) {
  const outcome = read(body, name);
  if (!outcome.ok) throw new Error(outcome.faults.map(formatFault).join('\n'));
  return outcome;
}

export function faultsOf(body: string, name?: string) {
  const outcome = read(body, name);
  return outcome.ok ? [] : outcome.faults;
}

export const at = (iso: string) => Date.parse(iso) / 1000;
