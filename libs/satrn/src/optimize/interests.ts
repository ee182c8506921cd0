import type { Activity, Amount, Interval, Request, Requirement, Sequence } from '#schema';
import type { Capacity } from '../ledger/capacity.js';
import { ensure, type Ledger, ONE_UNIT } from '../ledger/ledger.js';

/** Where a request could use a resource, judging by its window and the conditions that go with that use. */
export interface Interest {
  readonly capacity: Capacity;
  readonly amount: Amount;
  readonly stretches: readonly Interval[];
  readonly conditional: boolean;
}

const MOST_STRETCHES = 64;
const MOST_REQUIREMENTS = 2000;

/** A guess at which freed room is worth offering to the request. Nothing but the speed of the search depends on it. */
export function interestsOf(ledger: Ledger, request: Request): Interest[] {
  const found = new Map<Capacity, Interest[]>();
  const seen = new Set<Activity | Sequence>();
  const window = [{ start: ledger.timeOf(request.window.start), end: ledger.timeOf(request.window.end) }];
  let budget = MOST_REQUIREMENTS;

  const note = (capacity: Capacity, amount: Amount, stretches: readonly Interval[]): void => {
    if (amount > capacity.greatest || amount % capacity.unit !== 0n) return;
    ensure(found, capacity, () => []).push({ capacity, amount, stretches, conditional: stretches !== window });
  };
  const all = (requires: readonly Requirement[], outer: readonly Interval[]): void => {
    const stretches = requires.reduce((allowed, requirement) => narrowed(ledger, allowed, requirement), outer);
    for (const requirement of requires) {
      if (budget-- < 0) return;
      if (requirement.kind === 'hold') note(ledger.capacity(requirement.resource), requirement.amount, stretches);
      if (requirement.kind === 'equipment') note(ledger.equipment(requirement.equipment), ONE_UNIT, stretches);
      if (requirement.kind === 'oneOf') for (const option of requirement.requires) all([option], stretches);
      else if ('requires' in requirement) all(requirement.requires, stretches);
    }
  };
  const visit = (model: Activity | Sequence): void => {
    if (seen.has(model)) return;
    seen.add(model);
    if (model.kind === 'activity') return all(model.requires, window);
    for (const { items } of model.scenarios) for (const item of items) if (!item.existing) visit(item.model);
  };
  visit(request.model);
  // A task that has no conditions of its own mostly stays near one that has.
  return [...found.values()].flatMap((interests) => {
    const telling = interests.filter(({ conditional }) => conditional);
    return telling.length > 0 ? telling : interests.slice(0, 1);
  });
}

function narrowed(ledger: Ledger, allowed: readonly Interval[], requirement: Requirement): readonly Interval[] {
  if (requirement.kind !== 'require' && requirement.kind !== 'avoid') return allowed;
  const states = ledger.condition(requirement.resource);
  const obstacles = states.obstaclesTo({ kind: requirement.kind, state: states.names.indexOf(requirement.state) });
  const left: Interval[] = [];
  for (const { start, end } of allowed) {
    for (let time = start; time < end; time = obstacles.to) {
      const blocked = obstacles.first(time, end);
      const until = blocked ? obstacles.from : end;
      if (until > time) left.push({ start: time, end: until });
      if (left.length > MOST_STRETCHES) return allowed;
      if (!blocked) break;
    }
  }
  // A state that never comes by itself may still be induced.
  return left.length === 0 ? allowed : left;
}
