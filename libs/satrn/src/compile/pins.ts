import type { Duration, Instant } from '#schema';
import { Rule } from '../core/explanation.js';
import { fixedPoint, type Point } from '../core/points.js';
import type { Lit } from '../core/variables.js';
import { ensure } from '../ledger/ledger.js';
import type { Pin } from '../options.js';
import type { Compilation } from './compilation.js';
import type { Node, Site } from './site.js';
import { TaskNode } from './task.js';

/** A planner's pin, or one by which an explanation asks "what if this, and the rest as it is?". */
export interface Restriction extends Pin {
  /** What an explanation's own pin is for. Only one that keeps things as they are shows among the reasons. */
  purpose?: 'ask' | 'keep';
  latestStart?: Instant;
  length?: Duration;
  longestSpan?: Duration;
  scenario?: string;
  window?: number;
}

/** Several scenarios may each have an occurrence with a pin's id. */
export class Pins {
  private readonly presences = new Map<Restriction, Lit[]>();
  private readonly byId = new Map<string, Restriction[]>();

  constructor(pins: readonly Restriction[]) {
    for (const pin of pins) {
      this.presences.set(pin, []);
      ensure(this.byId, pin.task, () => []).push(pin);
    }
  }

  restrict({ problem, ledger }: Compilation, node: Node): void {
    const { site, present, span } = node;
    const at = (instant: Instant): Point => fixedPoint(ledger.timeOf(instant));
    for (const pin of this.byId.get(site.id) ?? []) {
      const rule = new Rule({ kind: 'pin', site, pin });
      this.presences.get(pin)!.push(present);
      if (pin.start !== undefined) problem.separate(at(pin.start), span.start(true), 0, 0, present, rule);
      if (pin.end !== undefined) problem.separate(at(pin.end), span.end(true), 0, 0, present, rule);
      if (pin.latestStart !== undefined) problem.precede(span.start(true), at(pin.latestStart), 0, present, rule);
      if (pin.longestSpan !== undefined)
        problem.precede(span.end(false), span.start(false), 0 - pin.longestSpan, present, rule);
      if (pin.length !== undefined && node instanceof TaskNode) {
        problem.separate(fixedPoint(pin.length), node.length, 0, 0, present, rule);
      }
      for (const pick of node.picksFor(pin)) problem.implies(present, pick, rule);
    }
  }

  /** What is pinned must be scheduled. */
  finish({ problem }: Compilation, site: Site): void {
    for (const [pin, presences] of this.presences) problem.clause(presences, new Rule({ kind: 'pin', site, pin }));
  }
}
