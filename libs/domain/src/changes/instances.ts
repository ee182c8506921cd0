import { eventInstanceId, formatInstant, type Interval, type Occurrence, type World } from '#schema';

export type InstanceMap = (id: string) => string;

export function rebind(occurrence: Occurrence, map: InstanceMap): Occurrence {
  const boundTo = occurrence.boundTo && {
    boundTo: new Map([...occurrence.boundTo].map(([item, id]) => [item, map(id)])),
  };
  if (occurrence.kind === 'activity') return { ...occurrence, ...boundTo };
  const items = [...occurrence.items].map(([item, list]) => [item, list.map((inner) => rebind(inner, map))] as const);
  return { ...occurrence, ...boundTo, items: new Map(items) };
}

export function* occurrencesIn(occurrence: Occurrence): Generator<Occurrence> {
  yield occurrence;
  if (occurrence.kind === 'sequence')
    for (const list of occurrence.items.values()) for (const inner of list) yield* occurrencesIn(inner);
}

/** Stands in the place of a lost instance's index, so that it is known again if it comes back. */
const lostLabel = ({ start, end }: Interval): string => `lost ${formatInstant(start)} to ${formatInstant(end)}`;

/**
 * Says which instance of the world `to` each instance of the world `from` is. Ids are in the names of `to`, and
 * `formerName` gives the name that an event has in `from`.
 */
export function instanceMap(from: World, to: World, formerName: (name: string) => string): InstanceMap {
  const indexes = new Map<string, Map<string, string>>();
  return (id) => {
    const [, name, label] = /^(.*)\[([^[]+)\]$/s.exec(id) ?? [];
    if (name === undefined) return id;
    const known = indexes.get(name) ?? pairUp(from.events.get(formerName(name)) ?? [], to.events.get(name) ?? []);
    indexes.set(name, known);
    const now = known.get(label) ?? label;
    return /^\d+$/.test(now) ? eventInstanceId(name, Number(now)) : `${name}[${now}]`;
  };
}

/** An instance is the one with its times; else, if as many changed as came, the next of those; else one that it overlaps. */
function pairUp(before: readonly Interval[], after: readonly Interval[]): Map<string, string> {
  const pairs = new Map(after.map((instance, index) => [lostLabel(instance), String(index)]));
  const free = new Map<string, number[]>();
  after.forEach((instance, index) => free.set(lostLabel(instance), [...(free.get(lostLabel(instance)) ?? []), index]));
  const changed = before.flatMap((instance, index) => {
    const same = free.get(lostLabel(instance))?.shift();
    if (same !== undefined) pairs.set(String(index), String(same));
    return same === undefined ? index : [];
  });
  const fresh = [...free.values()].flat().sort((a, b) => a - b);
  changed.forEach((index, rank) => {
    const { start, end } = before[index];
    const heir =
      changed.length === fresh.length
        ? fresh[rank]
        : fresh.find((other) => after[other].start < end && start < after[other].end);
    pairs.set(String(index), heir === undefined ? lostLabel(before[index]) : String(heir));
  });
  return pairs;
}
