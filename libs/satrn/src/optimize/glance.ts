/**
 * Most attempts to put a request on a full timeline fail, and most options of the rest are taken. A glance finds that
 * out for far less than compiling costs. It looks at each task alone, and now and then it is wrong, so nothing but the
 * speed of the search may depend on it.
 */
import type { Activity, Interval, Requirement, Scenario, ScheduledItem } from '#schema';
import { small } from '../core/variables.js';
import { ensure, type Ledger, ONE_UNIT } from '../ledger/ledger.js';
import { type Obstacles, StepObstacles } from '../ledger/obstacles.js';
import { conditionKey } from './providers.js';
import { amountOf, lengthOf, pickIn, type Way, waysOf } from './ways.js';

/** Something that a task must be clear of, from `before` its start to `after` its end. */
interface Bar {
  readonly obstacles: Obstacles;
  readonly before: number;
  readonly after: number;
}

interface Option {
  closed: boolean;
  /** The last look that found room for a way through it. */
  seen: number;
}

interface Route {
  readonly length: number;
  readonly bars: readonly Bar[];
  readonly options: readonly Option[];
}

/** An activity that every placement has `count` times, one after another. */
interface Demand {
  readonly count: number;
  readonly routes: readonly Route[];
  readonly options: readonly Option[];
  readonly conditional: boolean;
}

/** An item that is locked to the options of another and, on one `side`, may touch it. */
interface Partner {
  readonly activity: Activity;
  readonly group: string;
  readonly ways: readonly Way[];
  readonly side: 'before' | 'after' | null;
}

const MOST_DEMANDS = 12;

export class Glance {
  private readonly options = new Map<Activity, Map<Requirement, Option>>();
  private demands: Demand[] = [];
  private looks = 0;

  /** `offers` has the conditions that the request may change for itself. */
  constructor(
    private readonly ledger: Ledger,
    subject: Activity | Scenario,
    private readonly offers: ReadonlySet<string>,
  ) {
    if ('items' in subject) this.addScenario(subject, 1);
    else this.addActivity(subject, 1, []);
    // A task that has no conditions of its own mostly finds room near one that has.
    if (this.demands.some(isConditional)) this.demands = this.demands.filter(isConditional);
  }

  /** Whether each task has room somewhere in the window. If so, `isClosed` then tells the options that have none. */
  look(window: Interval): boolean {
    for (const { options } of this.demands) for (const option of options) option.closed = false;
    for (const { count, routes, options } of this.demands) {
      const look = ++this.looks;
      let room = 0;
      for (const route of routes) {
        const fits = countFits(route, window, Math.max(1, count - room));
        if (fits > 0) for (const option of route.options) option.seen = look;
        room += fits;
      }
      if (room < count) return false;
      for (const option of options) option.closed ||= option.seen !== look;
    }
    return true;
  }

  isClosed(activity: Activity, option: Requirement): boolean {
    return this.options.get(activity)?.get(option)?.closed === true;
  }

  private addScenario(scenario: Scenario, times: number): void {
    for (const item of scenario.items) {
      if (item.existing || !isWhole(item, scenario) || this.demands.length >= MOST_DEMANDS) continue;
      const { model, spacing } = item;
      const count = spacing.kind === 'separation' && spacing.range.min >= 0 ? times * item.count.min : times;
      if (model.kind === 'activity') this.addActivity(model, count, partnersOf(item, scenario));
      else if (model.scenarios.length === 1) this.addScenario(model.scenarios[0], count);
    }
  }

  private addActivity(activity: Activity, count: number, partners: readonly Partner[]): void {
    const ways = waysOf(activity);
    if (ways === null) return;
    const routes = ways.map((way) => this.routeOf(activity, way, partners));
    const options = [...new Set(routes.flatMap((route) => route.options))];
    const conditional = ways.some(({ needs }) => needs.some(({ kind }) => kind === 'require' || kind === 'avoid'));
    this.demands.push({ count, routes, options, conditional });
  }

  private routeOf(activity: Activity, way: Way, partners: readonly Partner[]): Route {
    const options = way.picks.map((pick) => this.optionOf(activity, pick));
    const beside = partners.map((partner) => {
      const taken = pickIn(way, partner.group)?.[1];
      const ways = partner.ways.filter((each) => taken !== undefined && pickIn(each, partner.group)?.[1] === taken);
      for (const each of ways) options.push(this.optionOf(partner.activity, pickIn(each, partner.group)!));
      return { ...partner, ways };
    });
    const conditions: Bar[] = [];
    const holds: Bar[] = [];
    for (const need of way.needs) {
      if ('state' in need && !this.offers.has(conditionKey(need.resource))) {
        const states = this.ledger.condition(need.resource);
        const obstacles = states.obstaclesTo({ kind: need.kind, state: states.names.indexOf(need.state) });
        conditions.push({ obstacles, before: 0, after: 0 });
      } else if (need.kind === 'hold' || need.kind === 'equipment') {
        const held = need.kind !== 'equipment';
        const capacity = held ? this.ledger.capacity(need.resource) : this.ledger.equipment(need.equipment);
        const units = Number((held ? amountOf(way, need.resource) : ONE_UNIT) / capacity.unit);
        const [before, after] = (['before', 'after'] as const).map((side) =>
          held ? marginOf(beside, side, way, need.resource) : 0,
        );
        holds.push({ obstacles: new StepObstacles(capacity.free, small(units), Infinity, true), before, after });
      }
    }
    return { length: small(lengthOf(way)), bars: [...conditions, ...holds.reverse()], options };
  }

  private optionOf(activity: Activity, [group, index]: Way['picks'][number]): Option {
    const known = ensure(this.options, activity, () => new Map<Requirement, Option>());
    return ensure(known, group.requires[index], () => ({ closed: false, seen: 0 }));
  }
}

const isConditional = ({ conditional }: Demand): boolean => conditional;

/** How many times, up to `most`, the route fits into the window end to end. */
function countFits({ length, bars }: Route, window: Interval, most: number): number {
  if (length === 0) return most;
  let fits = 0;
  for (let start = window.start, at = 0; start + length <= window.end && fits < most;) {
    if (at === bars.length) {
      fits++;
      start += length;
      at = 0;
      continue;
    }
    const { obstacles, before, after } = bars[at++];
    if (!obstacles.first(start - before, start + length + after)) continue;
    start = obstacles.to + before;
    at = 0;
  }
  return fits;
}

/** For how long a partner on this side goes on holding as much of the resource. */
function marginOf(partners: readonly Partner[], side: Partner['side'], way: Way, resource: string): number {
  const holding = (each: Way): number => (amountOf(each, resource) >= amountOf(way, resource) ? lengthOf(each) : 0);
  const touching = partners.filter((partner) => partner.side === side && partner.ways.length > 0);
  return small(Math.max(0, ...touching.map(({ ways }) => Math.min(...ways.map(holding)))));
}

/** Whether the item always occurs, and in one piece. */
function isWhole(item: ScheduledItem, { relations }: Scenario): boolean {
  return (
    item.count.min > 0 &&
    !relations.some((relation) =>
      relation.kind === 'fragmentable' || relation.kind === 'coverage'
        ? relation.items[0] === item || ('filler' in relation && relation.filler === item)
        : 'standby' in relation && relation.standby === item,
    )
  );
}

function partnersOf(item: ScheduledItem, scenario: Scenario): Partner[] {
  const once = (each: ScheduledItem): boolean => each.count.max === 1 && isWhole(each, scenario);
  const touches = (a: ScheduledItem, b: ScheduledItem): boolean =>
    once(a) &&
    once(b) &&
    scenario.relations.some((relation) => {
      if (relation.kind !== 'sequential' || relation.separation.min !== 0 || relation.separation.max !== 0)
        return false;
      return relation.items.includes(a) && relation.items[relation.items.indexOf(a) + 1] === b;
    });
  return scenario.relations.flatMap((relation) => {
    if (relation.kind !== 'lockIn' || !relation.items.includes(item)) return [];
    return relation.items.flatMap((other) => {
      if (other === item || other.model.kind !== 'activity') return [];
      const side = touches(other, item) ? 'before' : touches(item, other) ? 'after' : null;
      return { activity: other.model, group: relation.group, ways: waysOf(other.model) ?? [], side };
    });
  });
}
