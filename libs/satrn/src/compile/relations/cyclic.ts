import type { Spacing } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { Wish } from '../../core/goals.js';
import { type Point, shifted, timeOf } from '../../core/points.js';
import { holds } from '../../core/variables.js';
import type { Compilation } from '../compilation.js';
import type { Node } from '../site.js';
import { calendarSlots } from './calendar.js';

type Cycle = Extract<Spacing, { variance: number }>;

/** Each occurrence starts within the variance of its slot, and as near to it as it can. */
export function compileCycle(compilation: Compilation, cycle: Cycle, nodes: readonly Node[], rule: Rule): void {
  if (nodes.length === 0) return;
  const { problem } = compilation;
  const { variance } = cycle;
  const first = nodes[0].edges.start(true);
  const slots: Point[] =
    cycle.kind === 'elapsed'
      ? nodes.map((_, k) => shifted(first, k * cycle.every))
      : calendarSlots(compilation, cycle, first, nodes[0].present, nodes.length, rule);

  nodes.forEach(({ present, edges, site }, k) => {
    const [start, slot] = [edges.start(true), slots[k]];
    if (variance === 0 || start.view === slot.view)
      return problem.separate(slot, start, 0 - variance, variance, present, rule);
    const deviation = problem.time(0, variance, rule);
    problem.precedeBy(slot, start, deviation.neg, present, rule);
    problem.precedeBy(start, slot, deviation.neg, present, rule);
    problem.derivations.push(() => (deviation.value = holds(present) ? Math.abs(timeOf(start) - timeOf(slot)) : 0));
    problem.wish(site, Wish.Slot, deviation.neg, present);
  });
}
