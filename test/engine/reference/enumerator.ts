import {
  type Activity,
  eventInstanceId,
  type ExistingItem,
  type Fragmentable,
  type Item,
  type Occurrence,
  occurrenceId,
  type Performance,
  placementId,
  type Relation,
  type Request,
  type Scenario,
  type ScheduledItem,
  type Sequence,
  type World,
} from '#schema';
import type { Verifier } from '#verify';
import { canHave, everythingIn, gapItemOf, ruleCounting, scheduledItems } from './models.js';
import { everyTask } from './tasks.js';

/** The timeline so far. The verifier holds the same placements. */
export interface Setting {
  world: World;
  verifier: Verifier;
  placements: readonly Occurrence[];
}

export interface Enumeration {
  placements: Occurrence[];
  /** False if the budget ran out, so that there may be more. */
  complete: boolean;
}

type Assignment = ReadonlyMap<Item, readonly Occurrence[]>;

class OutOfBudget extends Error {}

/** Every valid placement of a request, found by trying them all and asking the verifier at most `budget` times. */
export function enumerate(setting: Setting, request: Request, budget: number): Enumeration {
  const placements: Occurrence[] = [];
  try {
    for (const placement of new Enumerator(setting, request, budget).placements()) placements.push(placement);
    return { placements, complete: true };
  } catch (error) {
    if (error instanceof OutOfBudget) return { placements, complete: false };
    throw error;
  }
}

/**
 * It knows what a placement is made of, but no rule: the verifier is the judge. To keep the count down, each part is
 * put to the verifier as a request of its own, and dropped if it breaks a rule that nothing else could mend.
 */
class Enumerator {
  /** What a part may break and yet belong to a valid whole. Parts have no proper ids, and no say in their count. */
  private readonly mendable = new Set(['id', 'repeat', 'performance-separation']);
  private serial = 0;

  constructor(
    private readonly setting: Setting,
    private readonly request: Request,
    private budget: number,
  ) {
    if (canHave(request.model, 'produce')) this.mendable.add('level');
    if (canHave(request.model, 'induce')) this.mendable.add('condition');
  }

  *placements(): Generator<Occurrence> {
    for (const candidate of this.candidates(this.request.model)) {
      const placement = labelled(candidate, placementId(this.request.id));
      if (this.brokenRules(this.request.model, placement).length === 0) yield placement;
    }
  }

  private brokenRules(model: Activity | Sequence, occurrence: Occurrence): string[] {
    if (--this.budget < 0) throw new OutOfBudget();
    return this.setting.verifier.check({ ...this.request, model }, occurrence).map(({ rule }) => rule);
  }

  private viable(model: Activity | Sequence, occurrence: Occurrence): boolean {
    return this.brokenRules(model, occurrence).every((rule) => this.mendable.has(rule));
  }

  /** Judges some of a scenario's items, of which the `open` one may yet get more occurrences. */
  private viablePart(sequence: Sequence, scenario: Scenario, assigned: Assignment, open?: Item): boolean {
    const relations = scenario.relations.flatMap((rule) => decidedPart(rule, assigned, open) ?? []);
    const part = { items: scenario.items.filter((item) => item.existing || assigned.has(item)), relations };
    // Under a name of its own, as what avoids the sequence sees the whole's hook and not this part.
    const model: Sequence = {
      kind: 'sequence',
      name: `part of ${sequence.name}`,
      scenarios: [part],
      windows: [],
      public: false,
    };
    const performance = this.performanceOf(model, part, assigned);
    return !performance || this.viable(model, performance);
  }

  private *candidates(model: Activity | Sequence, rule?: Fragmentable): Generator<Occurrence> {
    if (model.kind === 'activity') {
      const { world } = this.setting;
      const { start, end } = this.request.window;
      const bounds = { start: Math.max(start, world.start), end: Math.min(end, world.end) };
      for (const task of everyTask(model, bounds, rule)) yield { ...task, id: `#${this.serial++}` };
      return;
    }
    const windows = model.windows.length > 0 ? [...model.windows.keys()] : [undefined];
    for (const scenario of model.scenarios) {
      const singles = new Map(
        scheduledItems(scenario).map((item) => [item, this.occurrencesOf(model, scenario, item)]),
      );
      // The item with the fewest ways goes first. Covers, and then standbys and fillers, follow what they depend on.
      const turn = (item: Item) => {
        const counting = ruleCounting(scenario, item);
        return !counting ? 0 : counting.kind === 'coverage' ? 1 : 2;
      };
      const items = [...singles].sort(([a, ofA], [b, ofB]) => turn(a) - turn(b) || ofA.length - ofB.length);
      for (const assigned of this.assignments(model, scenario, items, new Map())) {
        const performance = this.performanceOf(model, scenario, assigned);
        if (performance) yield* windows.map((window) => ({ ...performance, window }));
      }
    }
  }

  private *assignments(
    sequence: Sequence,
    scenario: Scenario,
    [next, ...rest]: [ScheduledItem, Occurrence[]][],
    assigned: Assignment,
  ): Generator<Assignment> {
    if (!next) return yield assigned;
    const [item, singles] = next;
    const fits = (list: Occurrence[], open?: Item) =>
      this.viablePart(sequence, scenario, new Map(assigned).set(item, list), open);
    for (const list of this.lists(scenario, item, singles, assigned, (beginning) => fits(beginning, item))) {
      if (rest.length > 0 && !fits(list)) continue;
      yield* this.assignments(sequence, scenario, rest, new Map(assigned).set(item, list));
    }
  }

  /** Each single occurrence that the item could have, with each way to bind it. */
  private occurrencesOf(sequence: Sequence, scenario: Scenario, item: ScheduledItem): Occurrence[] {
    const rules = scenario.relations.filter((rule) => rule.items.some((named) => named === item));
    const fragmentable = rules.find((rule) => rule.kind === 'fragmentable');
    const related = rules.flatMap((rule): readonly Item[] => (rule.kind === 'avoid' ? [] : rule.items));
    let bindings = [new Map<string, string>()];
    for (const existing of new Set(related.filter((other) => other.existing))) {
      const ids = this.instancesOf(existing);
      if (ids.length > 0)
        bindings = bindings.flatMap((bound) => ids.map((id) => new Map(bound).set(existing.name, id)));
    }
    const found: Occurrence[] = [];
    for (const candidate of this.candidates(item.model, fragmentable)) {
      for (const boundTo of bindings) {
        const occurrence = boundTo.size > 0 ? { ...candidate, boundTo } : candidate;
        if (this.viablePart(sequence, scenario, new Map([[item, [occurrence]]]), item)) found.push(occurrence);
      }
    }
    return found;
  }

  private instancesOf({ model: { kind, name } }: ExistingItem): string[] {
    if (kind === 'event') return this.setting.world.events.get(name).map((_, index) => eventInstanceId(name, index));
    const booked = this.setting.placements.flatMap(everythingIn);
    return booked.filter((occurrence) => occurrence.kind === kind && occurrence.model === name).map(({ id }) => id);
  }

  /** Each list of occurrences of the item, of each length that it may have. */
  private *lists(
    scenario: Scenario,
    item: ScheduledItem,
    singles: Occurrence[],
    assigned: Assignment,
    fits: (beginning: Occurrence[]) => boolean,
  ): Generator<Occurrence[]> {
    const rule = ruleCounting(scenario, item);
    if (rule?.kind === 'fragmentable') {
      const interruptions = assigned.get(rule.items[0]).flatMap((task) => {
        const fragments = (task.kind === 'activity' && task.fragments) || [];
        return fragments.slice(1).map(({ start }, index) => ({ start: fragments[index].end, end: start }));
      });
      return yield* product(
        interruptions.map((gap) => singles.filter(({ start, end }) => start === gap.start && end === gap.end)),
      );
    }
    const { min, max } = !rule ? item.count : { min: 0, max: rule.kind === 'coverage' ? rule.maxSegments : 1 };
    function* extending(list: Occurrence[]): Generator<Occurrence[]> {
      if (list.length >= min) yield list;
      if (list.length === max || (list.length > 0 && !fits(list))) return;
      for (const next of singles) yield* extending([...list, next]);
    }
    yield* extending([]);
  }

  private performanceOf(sequence: Sequence, scenario: Scenario, assigned: Assignment): Performance | undefined {
    const children = [...assigned.values()].flat();
    if (children.length === 0) return undefined;
    return {
      kind: 'sequence',
      id: `#${this.serial++}`,
      model: sequence.name,
      scenario: scenario.name,
      start: Math.min(...children.map(({ start }) => start)),
      end: Math.max(...children.map(({ end }) => end)),
      items: new Map([...assigned].map(([{ name }, list]) => [name, list])),
    };
  }
}

/** As much of a relation as must hold already, whatever occurrences are still to come. */
function decidedPart(rule: Relation, assigned: Assignment, open?: Item): Relation | undefined {
  const settled = (item: Item) => item.existing || (assigned.has(item) && item !== open);
  const [first, ...others]: readonly Item[] = rule.items;
  const perOccurrence = ['fragmentable', 'oneToOne', 'avoid', 'coverage'].includes(rule.kind);
  if (!others.every(settled) || !(settled(first) || (perOccurrence && first === open))) return undefined;
  if (rule.kind === 'coverage' && first === open) return { ...rule, percent: 0n };
  const gapItem = gapItemOf(rule);
  return gapItem && !settled(gapItem)
    ? { ...rule, [rule.kind === 'fragmentable' ? 'filler' : 'standby']: undefined }
    : rule;
}

function* product<T>([options, ...rest]: T[][]): Generator<T[]> {
  if (!options) return yield [];
  for (const option of options) for (const others of product(rest)) yield [option, ...others];
}

function labelled(occurrence: Occurrence, id: string): Occurrence {
  if (occurrence.kind === 'activity') return { ...occurrence, id };
  const label = (name: string, list: readonly Occurrence[]) =>
    list.map((child, index) => labelled(child, occurrenceId(id, name, index)));
  return { ...occurrence, id, items: new Map([...occurrence.items].map(([name, list]) => [name, label(name, list)])) };
}
