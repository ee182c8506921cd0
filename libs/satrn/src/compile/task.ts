import type { Activity, Amount, Interval, Task } from '#schema';
import { Wish } from '../core/goals.js';
import { earliest, type Piece, type Point, shifted, timeOf } from '../core/points.js';
import { atLeast, FALSE, holds, type Lit, TRUE, ZERO } from '../core/variables.js';
import { ONE_UNIT } from '../ledger/ledger.js';
import type { Options } from '../primitives/choice.js';
import type { Compilation } from './compilation.js';
import type { Stint } from './demands.js';
import { lengthByCases, lengthByLimits } from './lengths.js';
import type { Restriction } from './pins.js';
import { type Need, Requirements } from './requirements.js';
import type { Binding, Edges, Node, Site } from './site.js';

/** A task from its first start to its last end, and the stints in which it does its `length` of work. */
export interface Body extends Piece {
  readonly stints: readonly Stint[];
}

export type BodyBuilder = (compilation: Compilation, site: Site, length: Point) => Body;

/** A stint of the given length anywhere in the request's window. */
export function stintOf(compilation: Compilation, site: Site, present: Lit, length: Point): Stint {
  const { problem } = compilation;
  const window = compilation.windowRule(site);
  const rigid = length.view === ZERO;
  const start = compilation.moment(rigid ? length.offset : 0, present, window);
  const end = rigid ? shifted(start, length.offset) : compilation.moment(0, present, window);
  if (!rigid) {
    problem.measure(start, end, length, TRUE, null);
    problem.derivations.push(() => (length.view.value = timeOf(end) - timeOf(start)));
  }
  const active = earliest(length) > 0 ? present : problem.and(present, atLeast(length.view, 1 - length.offset));
  return { site, start, end, length, active, fit: null, whole: null };
}

export const unbroken: BodyBuilder = (compilation, site, length) => {
  const stint = stintOf(compilation, site, site.guard, length);
  const { start, end } = stint;
  if (end.view !== start.view) compilation.problem.wish(site, Wish.Edge, end.view.neg, site.guard);
  return { start, end, length, stints: [stint] };
};

export class TaskNode implements Node, Edges {
  readonly present: Lit;
  readonly edges: Edges = this;
  readonly span: Edges = this;
  bindings: Binding[] | null = null;
  readonly length: Point;
  readonly body: Body;
  readonly groups: readonly Options[];

  constructor(
    private readonly compilation: Compilation,
    readonly site: Site,
    activity: Activity,
    build: BodyBuilder = unbroken,
  ) {
    const { needs, groups, cases, stated } = new Requirements(compilation, site, activity.requires);
    this.present = site.guard;
    this.groups = groups;
    this.length = cases ? lengthByCases(compilation, site, cases) : lengthByLimits(compilation, site, stated);
    const { taste, ledger } = compilation;
    if (taste !== undefined && !site.derived) {
      const counts = ({ requirement: each }: Need): boolean =>
        each.kind === 'hold' && ledger.capacity(each.resource) === taste.generous;
      const longest = taste.lavish || (taste.generous !== null && needs.some(counts));
      compilation.problem.wish(site, Wish.Length, longest ? this.length.view : this.length.view.neg, site.guard);
    }
    this.body = build(compilation, site, this.length);
    const { view } = this.body.start;
    compilation.problem.wish(site, Wish.Start, compilation.taste?.late ? view : view.neg, site.guard);
    for (const stint of this.body.stints) for (let i = 0; i < needs.length; i++) this.require(needs[i], stint);
  }

  start(): Point {
    return this.body.start;
  }

  end(): Point {
    return this.body.end;
  }

  picksFor({ choices = [] }: Restriction): Lit[] {
    // A group is met if its guard is the task's or one of the options taken on the way to it.
    const taken = [this.present];
    for (const { guard, picks } of this.groups) {
      if (taken.length <= choices.length && taken.includes(guard))
        taken.push(picks[choices[taken.length - 1]] ?? FALSE);
    }
    return taken.length <= choices.length ? [FALSE] : taken;
  }

  read(id: string): Task {
    const choices: number[] = [];
    for (const { guard, picks } of this.groups) if (holds(guard)) choices.push(picks.findIndex(holds));
    const { start, end } = this.intervalOf(this.body);
    const task: Task = { kind: 'activity', id, model: this.site.model.name, start, end, choices };
    const { stints } = this.body;
    if (stints.length > 1 && holds(stints[1].active)) {
      task.fragments = stints.filter(({ active }) => holds(active)).map((stint) => this.intervalOf(stint));
    }
    return task;
  }

  private intervalOf({ start, end }: Piece): Interval {
    const { ledger } = this.compilation;
    return { start: ledger.instantOf(timeOf(start)), end: ledger.instantOf(timeOf(end)) };
  }

  private require({ requirement, guard: chosen, among }: Need, stint: Stint): void {
    const { compilation, site, body } = this;
    const { demands, ledger, problem } = compilation;
    if ('amount' in requirement && requirement.amount === 0n) return;
    if (requirement.kind === 'take' || requirement.kind === 'produce') {
      const { resource, kind, amount } = requirement;
      if (stint === body.stints[0]) demands.flow(site, chosen, among, body, ledger.level(resource), kind, amount);
      return;
    }
    const { active } = stint;
    const guard = chosen === site.guard ? active : active === site.guard ? chosen : problem.and(chosen, active);
    if (body.stints.length > 1) compilation.spend();
    switch (requirement.kind) {
      case 'equipment':
        return demands.hold(stint, guard, among, ledger.equipment(requirement.equipment), ONE_UNIT);
      case 'hold':
        demands.hold(stint, guard, among, ledger.capacity(requirement.resource), requirement.amount);
        return ledger
          .integratorsOf(requirement.resource)
          ?.forEach((name) => this.drain(stint, guard, name, requirement.amount));
      case 'drain':
        return this.drain(stint, guard, requirement.resource, requirement.amount);
      case 'require':
      case 'avoid':
      case 'induce': {
        const states = ledger.condition(requirement.resource);
        return demands.stance(stint, guard, states, {
          kind: requirement.kind,
          state: states.names.indexOf(requirement.state),
        });
      }
    }
  }

  private drain(stint: Stint, guard: Lit, resource: string, rate: Amount): void {
    const { demands, ledger } = this.compilation;
    demands.flow(this.site, guard, null, stint, ledger.level(resource), 'drain', rate);
  }
}
