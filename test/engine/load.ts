import { formatFault, type Plan, readPlan, type Result, timelineToJson } from '#schema';

/** Reads a document under a name of no meaning, so that the name cannot supply a word that a case expects. */
export function load(content: string, format: 'json' | 'yaml' = 'json'): { plan?: Plan; faults: string[] } {
  const outcome = readPlan([{ name: `_.${format}`, content }]);
  return outcome.ok ? { plan: outcome.plan, faults: [] } : { faults: outcome.faults.map(formatFault) };
}

export function textOf(results: readonly Result[]): string {
  return JSON.stringify(timelineToJson(results));
}
