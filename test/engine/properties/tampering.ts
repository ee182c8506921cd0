import type { Activity, Occurrence, Performance, Request, Scenario, Sequence, Task, World } from '#schema';
import type { Random } from '../generator/random.js';
import { everythingIn, ruleCounting, scheduledItems } from '../reference/models.js';
import { waysThrough } from '../reference/tasks.js';

/** A changed copy of a valid placement, and a rule that the change is certain to break. */
export interface Tampered {
  what: string;
  rule: string;
  placement: Occurrence;
}

type Change = [what: string, rule: string, changed: Occurrence];

export function* tamperings(world: World, request: Request, placement: Occurrence): Generator<Tampered> {
  const [early, late] = [world.start - 1 - placement.start, request.window.end + 1 - placement.end];
  yield { what: 'moved before the plan', rule: 'plan-bounds', placement: shifted(placement, early) };
  yield { what: 'moved past its window', rule: 'request-window', placement: shifted(placement, late) };
  if (everythingIn(placement).some(({ boundTo }) => boundTo?.size)) {
    const unbound = mapped(placement, (occurrence) => ({ ...occurrence, boundTo: undefined }));
    yield { what: 'unbound', rule: 'binding', placement: unbound };
  }
  for (const [model, target] of withModels(request.model, placement)) {
    const changes: Change[] = [
      ['given another model', 'model', { ...target, model: `not ${target.model}` }],
      ['moved by half a second', 'shape', { ...target, start: target.start + 0.5 }],
      ["given an event's id", 'id', { ...target, id: 'pass[0]' }],
      ...(model.kind === 'activity'
        ? taskChanges(model, target as Task)
        : performanceChanges(model, target as Performance)),
    ];
    for (const [what, rule, changed] of changes) {
      if (rule !== 'id' || world.events.has('pass'))
        yield { what: `${target.id} ${what}`, rule, placement: swapped(placement, target, changed) };
    }
  }
}

function* taskChanges(activity: Activity, task: Task): Generator<Change> {
  yield ['given a choice too many', 'choices', { ...task, choices: [...task.choices, 0] }];
  if (task.choices.length > 0)
    yield ['given no such option', 'choices', { ...task, choices: task.choices.with(-1, 9) }];
  const way = waysThrough(activity.requires).find(
    ({ choices }) => String(choices.map(({ position }) => position)) === String(task.choices),
  );
  const lasting = (length: number) => ({ ...task, end: task.start + length, fragments: undefined });
  for (const { min, max } of way.lengths) {
    if (min > 0) yield ['cut a second too short', 'duration', lasting(min - 1)];
    if (max < Infinity) yield ['made a second too long', 'duration', lasting(max + 1)];
  }
  const middle = task.start + 1;
  if (middle < task.end) {
    const fragments = [
      { start: task.start, end: middle },
      { start: middle, end: task.end },
    ];
    yield ['broken with no interruption', 'fragmentable', { ...task, fragments }];
  }
}

function* performanceChanges(sequence: Sequence, performance: Performance): Generator<Change> {
  const having = (name: string, list: readonly Occurrence[]) => ({
    ...performance,
    items: new Map(performance.items).set(name, list),
  });
  yield ['said to end a second later', 'span', { ...performance, end: performance.end + 1 }];
  yield ['given an unknown item', 'item', having('stranger', everythingIn(performance).slice(-1))];
  if (performance.scenario) yield ['given no such scenario', 'scenario', { ...performance, scenario: 'other' }];
  if (sequence.windows.length > 0)
    yield ['given no such window', 'window', { ...performance, window: sequence.windows.length }];
  const scenario = scenarioOf(sequence, performance);
  for (const item of scheduledItems(scenario)) {
    const list = performance.items.get(item.name) ?? [];
    if (list.length === 0) continue;
    const counting = ruleCounting(scenario, item);
    if (counting?.kind === 'coverage') continue;
    const rule = !counting ? 'repeat' : counting.kind === 'fragmentable' ? 'filler' : 'standby';
    const most = counting ? list.length : item.count.max;
    yield [`given one ${item.name} too many`, rule, having(item.name, Array(most + 1).fill(list[0]))];
    if (counting) yield [`given a late ${item.name}`, rule, having(item.name, list.with(0, shifted(list[0], 1)))];
    else if (item.count.min > 1) yield [`given too few ${item.name}`, rule, having(item.name, list.slice(0, 1))];
  }
}

/** A small change at random, with the spans put right. The result may well be valid. */
export function nudged(random: Random, placement: Occurrence, step = 1): Occurrence {
  const target = random.pick(everythingIn(placement));
  const by = random.pick([-2 * step, -step, -1, 1, step, 2 * step]);
  const changed = random.chance(0.4)
    ? shifted(target, by)
    : target.kind === 'activity'
      ? nudgedTask(random, target, by)
      : nudgedPerformance(random, target);
  return mapped(swapped(placement, target, changed), (occurrence) => {
    const tasks = everythingIn(occurrence).filter(({ kind }) => kind === 'activity');
    if (tasks.length === 0) return occurrence;
    return {
      ...occurrence,
      start: Math.min(...tasks.map(({ start }) => start)),
      end: Math.max(...tasks.map(({ end }) => end)),
    };
  });
}

function nudgedTask(random: Random, task: Task, by: number): Task {
  const { start, end, choices } = task;
  const gap = Math.abs(by);
  return random.pick([
    { ...task, end: Math.max(start, end + by), fragments: undefined },
    { ...task, start: Math.min(end, start + by), fragments: undefined },
    { ...task, choices: choices.map((position) => random.pick([position, 0, 1])) },
    {
      ...task,
      end: end + gap,
      fragments: [
        { start, end: start + 1 },
        { start: start + 1 + gap, end: end + gap },
      ],
    },
  ]);
}

function nudgedPerformance(random: Random, performance: Performance): Performance {
  if (performance.window !== undefined && random.chance(0.5)) return { ...performance, window: random.int(0, 2) };
  const [name, list] = random.pick([...performance.items]);
  const again = list
    .slice(-1)
    .map((last) => mapped(shifted(last, last.end - last.start), (each) => ({ ...each, id: `${each.id}+` })));
  const changed = random.pick([list.slice(1), list.slice(0, -1), list.toReversed(), [...list, ...again]]);
  return { ...performance, items: new Map(performance.items).set(name, changed) };
}

function scenarioOf(sequence: Sequence, performance: Performance): Scenario {
  return sequence.scenarios.find(({ name }) => name === performance.scenario);
}

function* withModels(model: Activity | Sequence, occurrence: Occurrence): Generator<[Activity | Sequence, Occurrence]> {
  yield [model, occurrence];
  if (model.kind === 'activity' || occurrence.kind === 'activity') return;
  for (const item of scheduledItems(scenarioOf(model, occurrence))) {
    for (const child of occurrence.items.get(item.name) ?? []) yield* withModels(item.model, child);
  }
}

/** A copy with the change made to each occurrence, innermost first. */
function mapped(occurrence: Occurrence, change: (occurrence: Occurrence) => Occurrence): Occurrence {
  if (occurrence.kind === 'activity') return change(occurrence);
  const items = [...occurrence.items].map(
    ([name, list]) => [name, list.map((child) => mapped(child, change))] as const,
  );
  return change({ ...occurrence, items: new Map(items) });
}

function swapped(placement: Occurrence, target: Occurrence, changed: Occurrence): Occurrence {
  return mapped(placement, (occurrence) => (occurrence.id === target.id ? changed : occurrence));
}

function shifted(occurrence: Occurrence, by: number): Occurrence {
  const moved = ({ start, end }) => ({ start: start + by, end: end + by });
  return mapped(occurrence, (each) => ({
    ...each,
    ...moved(each),
    ...(each.kind === 'activity' && each.fragments && { fragments: each.fragments.map(moved) }),
  }));
}
