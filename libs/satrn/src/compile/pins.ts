import { Rule } from '../core/explanation.js';
import { fixedPoint } from '../core/points.js';
import { FALSE, type Lit } from '../core/variables.js';
import type { Pin } from '../options.js';
import type { Compilation } from './compilation.js';
import type { Node, Site } from './site.js';
import { TaskNode } from './task.js';

/** What a planner has fixed by hand. Several scenarios may each have an occurrence with a pin's id. */
export class Pins {
  private readonly presences = new Map<Pin, Lit[]>();
  private readonly byId = new Map<string, Pin[]>();

  constructor(pins: readonly Pin[]) {
    for (const pin of pins) {
      this.presences.set(pin, []);
      this.byId.set(pin.task, [...(this.byId.get(pin.task) ?? []), pin]);
    }
  }

  apply({ problem, ledger }: Compilation, node: Node): void {
    const { site, present, span } = node;
    for (const pin of this.byId.get(site.id) ?? []) {
      const rule = new Rule({ kind: 'pin', site, pin });
      this.presences.get(pin)!.push(present);
      for (const edge of ['start', 'end'] as const) {
        const instant = pin[edge];
        if (instant !== undefined)
          problem.separate(fixedPoint(ledger.timeOf(instant)), span[edge](true), 0, 0, present, rule);
      }
      // A group is met if its guard is the task's or one of the options taken on the way to it.
      const taken = [present];
      const choices = [...(pin.choices ?? [])];
      for (const { guard, picks } of node instanceof TaskNode ? node.groups : []) {
        if (choices.length > 0 && taken.includes(guard)) taken.push(picks[choices.shift()!] ?? FALSE);
      }
      for (const pick of choices.length > 0 ? [FALSE] : taken) problem.implies(present, pick, rule);
    }
  }

  /** What is pinned must be scheduled. */
  finish({ problem }: Compilation, site: Site): void {
    for (const [pin, presences] of this.presences) problem.clause(presences, new Rule({ kind: 'pin', site, pin }));
  }
}
