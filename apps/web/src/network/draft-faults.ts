import { type ActivityDoc, type Lookup, Resolver, type ScenarioDoc, type SequenceDoc } from '#schema';
import type { Schema } from '../api/graphql.js';
import { faultText } from '../api/refusal.js';
import type { Catalog } from '../plan/catalog.js';

export interface DraftScenario {
  items: Schema<'ItemInput'>[];
  relations: Schema<'RelationInput'>[];
}

const CHECKED_FIELDS = new Set<unknown>([
  'min',
  'max',
  'separation',
  'startSeparation',
  'endSeparation',
  'by',
  'overlap',
]);

/** A document has no nulls, and spells `LOCK_IN` as `lockIn`. */
function asDocument(scenario: DraftScenario): ScenarioDoc {
  const text = JSON.stringify(scenario, (key, value: unknown) => {
    if (value === null) return undefined;
    if (key === 'existing') return value === 'EACH' ? 'each' : true;
    return key === 'kind'
      ? (value as string).toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase())
      : value;
  });
  return JSON.parse(text) as ScenarioDoc;
}

const anyName = <Doc>(standIn: (name: string) => Doc): Lookup<Doc> => ({ get: standIn, keys: () => [] });

/**
 * The faults that a scenario would have, by the server's own rules, found while a dialog is still open. The models that
 * it uses are stand-ins, so a lock-in's group, which lies inside them, is left for the server to check.
 */
function faultsOf({ start, end, timeZone }: Catalog, { items, relations }: DraftScenario): string[] {
  const scenario = asDocument({ items, relations: relations.filter(({ kind }) => kind !== 'LOCK_IN') });
  const task: ScenarioDoc = { items: [{ name: 'task', kind: 'activity', model: 'task' }], relations: [] };
  const draft = '\0';
  const resolver = new Resolver({
    plan: { start, end, timeZone },
    resources: new Map(),
    equipment: new Map(),
    events: anyName((name) => ({ name, periods: [] })),
    activities: anyName((name): ActivityDoc => ({ name, requires: [] })),
    sequences: anyName((name): SequenceDoc => ({ name, scenarios: [name === draft ? scenario : task] })),
  });
  // The fields of a range speak for themselves.
  const faults = resolver
    .faultsOf('sequence', draft)
    .filter(({ code, path }) => code !== 'min-over-max' && !(code === 'bad-value' && CHECKED_FIELDS.has(path.at(-1))));
  return faults.map(faultText);
}

/** What a change would make wrong that is not wrong already. */
export function newFaults(catalog: Catalog, before: DraftScenario, after: DraftScenario): string[] {
  const known = new Set(faultsOf(catalog, before));
  return [...new Set(faultsOf(catalog, after))].filter((fault) => !known.has(fault));
}
