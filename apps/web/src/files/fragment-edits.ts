import type { InstantDoc, PeriodDoc, PlanDocument } from '#schema';
import type { Schema } from '../api/graphql.js';
import type { Edit } from '../editing/outbox.js';
import type { Catalog } from '../plan/catalog.js';

/** The importers write times on the calendar, and none that is counted from an event. */
export const momentOf = (instant: InstantDoc | undefined): Schema<'MomentInput'> | null =>
  typeof instant === 'string' ? { time: instant } : null;

function inputsOf(
  periods: readonly (PeriodDoc & { state?: string; capacity?: string })[] = [],
): Schema<'PeriodInput'>[] {
  return periods.map(({ start, end, state, capacity }) => ({
    start: momentOf(start) ?? {},
    end: momentOf(end),
    state,
    capacity,
  }));
}

const additions = (parent: string, periods: Schema<'PeriodInput'>[]): Edit[] =>
  periods.map((period) => ({ addPeriod: { ...period, parent } }));

/** One batch that creates the imported events and resources, or adds their periods to those of the same name. */
export function editsOf({ events = [], resources = [] }: Partial<PlanDocument>, catalog: Catalog): Edit[] {
  const eventEdits = events.flatMap(({ name, periods }): Edit[] => {
    const known = catalog.events.find((event) => event.name === name);
    return known ? additions(known.id, inputsOf(periods)) : [{ createEvent: { name, periods: inputsOf(periods) } }];
  });
  const resourceEdits = resources.flatMap((resource): Edit[] => {
    if (resource.kind === 'depletable') return [];
    const { name } = resource;
    const periods = inputsOf(resource.periods);
    const known = catalog.resources.find((each) => each.name === name);
    if (resource.kind === 'nondepletable') {
      return known
        ? additions(known.id, periods)
        : [{ createResource: { name, kind: 'NONDEPLETABLE', capacity: resource.capacity, periods } }];
    }
    if (!known)
      return [
        { createResource: { name, kind: 'CONDITION', states: resource.states, default: resource.default, periods } },
      ];
    const states = [...new Set([...(known.states ?? []), ...periods.flatMap(({ state }) => state ?? [])])];
    return [{ updateResource: { id: known.id, states } }, ...additions(known.id, periods)];
  });
  return [...eventEdits, ...resourceEdits];
}
