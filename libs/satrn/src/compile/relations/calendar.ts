/** Slots that follow the wall clock. All zone arithmetic happens here, before the search. */
import type { CalendarCycle, Zone } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { fixedPoint, type Point, pointOf, shifted } from '../../core/points.js';
import { atLeast, atMost, type Lit, small, TRUE } from '../../core/variables.js';
import { StepObstacles } from '../../ledger/obstacles.js';
import { Steps } from '../../ledger/steps.js';
import { choose } from '../../primitives/choice.js';
import { lookUp, risingTable } from '../../primitives/lookup.js';
import type { Compilation } from '../compilation.js';

const DAY = 86_400;

/** Dates count days since 1970, which began on a Thursday. */
const weekdayOf = (date: number): number => (((date + 3) % 7) + 7) % 7;
const dateOf = (zone: Zone, instant: number): number => Math.floor(zone.toWall(instant) / DAY);

/** The days from slot 0 to slot k, if slot 0 is on the weekday at position `phase` of the cycle's. */
function daysTo({ days, weekdays }: CalendarCycle, phase: number, k: number): number {
  if (weekdays === undefined) return k * days;
  const position = phase + k;
  return Math.floor(position / weekdays.length) * days + weekdays[position % weekdays.length] - weekdays[phase];
}

/** `first` is the start of occurrence 0, which is present if the guard is true. */
export function calendarSlots(
  compilation: Compilation,
  cycle: CalendarCycle & { variance: number },
  first: Point,
  guard: Lit,
  count: number,
  rule: Rule,
): Point[] {
  return cycle.at === undefined
    ? slotsAfter(compilation, cycle, first, guard, count, rule)
    : slotsAt(compilation, cycle, cycle.at, count, rule);
}

/** The search picks the date of slot 0, and each slot is looked up from that. */
function slotsAt(
  { problem, ledger, bounds }: Compilation,
  cycle: CalendarCycle & { variance: number },
  at: number,
  count: number,
  rule: Rule,
): Point[] {
  const { zone } = ledger.world;
  const { weekdays } = cycle;
  const from = ledger.instantOf(bounds.start - cycle.variance);
  const to = ledger.instantOf(Math.max(bounds.start, bounds.end) + cycle.variance);
  const dates: number[] = [];
  // The margin of a week leaves at least one date, however short the window.
  for (let date = dateOf(zone, from) - 1; date <= dateOf(zone, to) + 7; date++) {
    if (weekdays?.includes(weekdayOf(date)) ?? true) dates.push(date);
  }
  problem.store.steps += dates.length;
  const anchor = problem.index(0, dates.length - 1, rule);
  const slot = (k: number): Point => {
    // Where weeks are skipped, a later first slot can have an earlier second one.
    const table = risingTable(dates.length, cycle.days > 7 ? (weekdays?.length ?? 1) : 1, (index) => {
      const date = dates[index];
      const phase = weekdays?.indexOf(weekdayOf(date)) ?? 0;
      return ledger.timeOf(zone.fromWall((date + daysTo(cycle, phase, k)) * DAY + at));
    });
    const view = problem.time(table.leastFrom(0), table.greatestTo(dates.length - 1), rule);
    lookUp(problem.store, anchor, view, table, rule);
    return pointOf(view);
  };
  const reach = to + (daysTo(cycle, 0, count) + 10) * DAY;
  const even = (weekdays?.length ?? 1) === 1 && zone.changes(from - 3 * DAY, reach).length === 0;
  const slots = [slot(0)];
  for (let k = 1; k < count; k++) slots.push(even ? shifted(slots[0], small(daysTo(cycle, 0, k) * DAY)) : slot(k));
  return slots;
}

/** Slot 0 is the first start, and the others have its wall-clock time. */
function slotsAfter(
  compilation: Compilation,
  cycle: CalendarCycle,
  first: Point,
  guard: Lit,
  count: number,
  rule: Rule,
): Point[] {
  const { problem, ledger, bounds } = compilation;
  const { weekdays } = cycle;
  const phases = weekdays === undefined ? [TRUE] : choose(problem, weekdays.length, guard, rule);
  if (weekdays !== undefined) {
    const steps = weekdaySteps(compilation);
    const fit = compilation.fit({ start: first, end: shifted(first, 1), length: fixedPoint(1) });
    phases.forEach((phase, i) =>
      fit.add({ guard: phase, obstacles: new StepObstacles(steps, weekdays[i], weekdays[i], true), rule }),
    );
  }
  const slots = [first];
  for (let k = 1; k < count; k++) {
    const cases = phases.flatMap((phase, i) =>
      distances(compilation, daysTo(cycle, i, k)).map((stretch) => ({ phase, ...stretch })),
    );
    if (cases.length === 1) {
      slots.push(shifted(first, cases[0].distance));
      continue;
    }
    const all = cases.map(({ distance }) => distance);
    const [least, most] = [Math.min(...all), Math.max(...all)];
    const slot = pointOf(problem.time(bounds.start + least, Math.max(bounds.start, bounds.end) + most, rule));
    problem.separate(first, slot, least, most, guard, rule);
    for (const { phase, from, to, distance } of cases) {
      compilation.spend();
      const since = from === null ? TRUE : atLeast(first.view, ledger.timeOf(from) - first.offset);
      const until = to === null ? TRUE : atMost(first.view, ledger.timeOf(to) - 1 - first.offset);
      const applies = problem.and(phase === TRUE ? guard : phase, problem.and(since, until));
      problem.separate(first, slot, distance, distance, applies, rule);
    }
    slots.push(slot);
  }
  return slots;
}

function weekdaySteps({ ledger, bounds, problem }: Compilation): Steps {
  const { zone } = ledger.world;
  const [from, to] = [ledger.instantOf(bounds.start), ledger.instantOf(bounds.end) + 1];
  const cuts = zone.changes(from, to);
  // Where a clock change repeats midnight, a date begins twice.
  const midnights = (date: number, change: number): number => date * DAY - (zone.toWall(change) - change);
  for (const change of [...cuts]) cuts.push(midnights(dateOf(zone, change) + 1, change));
  for (let date = dateOf(zone, from); date <= dateOf(zone, to); date++) cuts.push(zone.fromWall(date * DAY));
  const steps = new Steps(0, ledger.horizon + 1);
  for (const cut of [from, ...cuts].sort((a, b) => a - b)) {
    steps.paint(ledger.timeOf(cut), ledger.horizon + 2, weekdayOf(dateOf(zone, cut)));
  }
  problem.store.steps += 4 * cuts.length;
  return steps;
}

/** For each stretch of instants in the request's window, how long it is until the same time so many days later. */
function distances(
  { ledger, bounds }: Compilation,
  days: number,
): { from: number | null; to: number | null; distance: number }[] {
  const { zone } = ledger.world;
  const [from, to] = [ledger.instantOf(bounds.start), ledger.instantOf(bounds.end) + 1];
  const offsetAt = (instant: number): number => zone.toWall(instant) - instant;
  const here = zone.changes(from, to);
  const offsets = new Set([from, ...here].map(offsetAt));
  const cuts = [...here];
  for (const change of zone.changes(from + (days - 2) * DAY, to + (days + 2) * DAY)) {
    const wall = change + Math.max(offsetAt(change - 1), offsetAt(change));
    for (const offset of offsets) cuts.push(wall - days * DAY - offset);
  }
  const distanceAt = (instant: number): number => small(zone.fromWall(zone.toWall(instant) + days * DAY) - instant);
  const stretches: ReturnType<typeof distances> = [{ from: null, to: null, distance: distanceAt(from) }];
  for (const cut of cuts.filter((each) => each > from && each < to).sort((a, b) => a - b)) {
    const last = stretches[stretches.length - 1];
    if (distanceAt(cut) === last.distance) continue;
    last.to = cut;
    stretches.push({ from: cut, to: null, distance: distanceAt(cut) });
  }
  return stretches;
}
