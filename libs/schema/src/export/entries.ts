import type { Activity, Duration, Interval, Plan, Sequence } from '../plan.js';
import type { Occurrence, Result, Scheduled, Task } from '../timeline.js';
import { chosenIn, type Chosen } from './needs.js';

/** An occurrence with its place in its request and, as far as its model is known, what it needs. */
export interface Entry<Of extends Occurrence = Occurrence> extends Chosen {
  request: string;
  occurrence: Of;
  /** The request's own placement is at depth 0, and has no item. */
  depth: number;
  item?: string;
  /** The item of the requested sequence that it is, or is inside. */
  branch?: string;
  /** The request's id or the item's name, numbered from 1 if the item occurs several times. */
  label: string;
}

const NOTHING_KNOWN: Chosen = { needs: [], options: [] };

/** Each performance comes before what it holds, and that is in order of time. */
export function entriesOf({ request, placement }: Scheduled, model?: Activity | Sequence): Entry[] {
  const entries: Entry[] = [];
  const visit = (place: Omit<Entry, keyof Chosen>, of?: Activity | Sequence): void => {
    const { occurrence, depth } = place;
    if (occurrence.kind === 'activity') {
      entries.push({ ...place, ...(of?.kind === 'activity' ? chosenIn(of, occurrence.choices) : NOTHING_KNOWN) });
      return;
    }
    entries.push({ ...place, ...NOTHING_KNOWN });
    const scenario =
      of?.kind === 'sequence' ? of.scenarios.find(({ name }) => name === occurrence.scenario) : undefined;
    const models = new Map(scenario?.items.map((item) => [item.name, item.existing ? undefined : item.model]));
    const children = [...occurrence.items].flatMap(([item, all]) =>
      all.map((child, index) => {
        const label = all.length > 1 ? `${item} #${index + 1}` : item;
        return { request, occurrence: child, depth: depth + 1, item, branch: place.branch ?? item, label };
      }),
    );
    children.sort((a, b) => a.occurrence.start - b.occurrence.start);
    for (const child of children) visit(child, models.get(child.item));
  };
  visit({ request, occurrence: placement, depth: 0, label: request }, model);
  return entries;
}

/** Every task on a timeline, request by request. */
export function tasksOf(plan: Plan, results: readonly Result[]): Entry<Task>[] {
  const models = new Map(plan.requests.map(({ id, model }) => [id, model]));
  return results
    .flatMap((result) => (result.status === 'scheduled' ? entriesOf(result, models.get(result.request)) : []))
    .filter((entry): entry is Entry<Task> => entry.occurrence.kind === 'activity');
}

/** The times at which it runs: a broken task's fragments, or else the whole. */
export function piecesOf(occurrence: Occurrence): readonly Interval[] {
  return occurrence.kind === 'activity' && occurrence.fragments?.length ? occurrence.fragments : [occurrence];
}

export function lengthOf(occurrence: Occurrence): Duration {
  return piecesOf(occurrence).reduce((sum, { start, end }) => sum + end - start, 0);
}
