import { type Item, type Occurrence, occurrenceId, type Performance, type Scenario, type Sequence } from '#schema';
import { Rule } from '../core/explanation.js';
import { Wish } from '../core/goals.js';
import { FALSE, holds, type Lit } from '../core/variables.js';
import { SpanObstacles } from '../ledger/obstacles.js';
import { choose } from '../primitives/choice.js';
import type { Compilation } from './compilation.js';
import { Hull } from './hull.js';
import { unfold } from './items.js';
import type { Restriction } from './pins.js';
import { compileRelation, shapeItems } from './relations/index.js';
import { requireSequenceRules } from './sequence-rules.js';
import type { Binding, Edges, Node, Part, Site } from './site.js';
import { Stage } from './stage.js';
import { type BodyBuilder, TaskNode } from './task.js';

/** Compiles one possible occurrence. `only` holds a requested sequence to one of its scenarios. */
export function compileOccurrence(compilation: Compilation, site: Site, body?: BodyBuilder, only?: Scenario): Node {
  const { model } = site;
  compilation.spend();
  const node =
    model.kind === 'activity'
      ? new TaskNode(compilation, site, model, body)
      : new PerformanceNode(compilation, site, model, only === undefined ? model.scenarios : [only]);
  const forbidden = compilation.ledger.forbiddenTo(model);
  if (forbidden !== undefined && forbidden.size > 0) {
    const rule = new Rule({ kind: 'avoided', site, forbidden });
    compilation.keepClear(node.edges, site.guard, new SpanObstacles(forbidden, 0, 0), rule);
  }
  compilation.pins?.restrict(compilation, node);
  return node;
}

class PerformanceNode implements Node {
  readonly present: Lit;
  readonly edges: Edges;
  readonly span: Edges;
  bindings: Binding[] | null = null;
  private readonly stages: Stage[];
  private readonly windows: readonly Lit[];
  private readonly chosenWindow: number | undefined;

  constructor(
    compilation: Compilation,
    readonly site: Site,
    sequence: Sequence,
    scenarios: readonly Scenario[],
  ) {
    const { problem } = compilation;
    const { guard } = site;
    const picks = choose(problem, scenarios.length, guard, new Rule({ kind: 'scenarios', site }));
    problem.prefer(site, Wish.Scenario, picks, guard);
    const stages = scenarios.map((scenario, i) => stageOf(compilation, site, scenario, picks[i]));
    const span = new Hull(compilation, site, guard, (edge) => stages.flatMap((stage) => outermostIn(stage, edge)));
    const hooked = scenarios.some(({ hook }) => hook !== undefined);

    this.present = guard;
    this.stages = stages;
    this.span = span;
    this.edges = hooked
      ? new Hull(compilation, site, guard, () => stages.flatMap((stage) => seenOf(stage, span)))
      : span;
    this.windows = requireSequenceRules(compilation, site, sequence, span);
    this.chosenWindow = site.parent === null ? compilation.bounds.window : undefined;
  }

  picksFor({ scenario, window }: Restriction): Lit[] {
    const picks = window === undefined || this.site.parent === null ? [] : [this.windows[window] ?? FALSE];
    if (scenario !== undefined)
      picks.push(this.stages.find((stage) => stage.scenario.name === scenario)?.guard ?? FALSE);
    return picks;
  }

  read(id: string): Performance {
    const { scenario, unfolded } = this.stages.find(({ guard }) => holds(guard))!;
    const items = new Map<string, Occurrence[]>();
    let start = Infinity;
    let end = -Infinity;
    for (const item of scenario.items) {
      if (item.existing) continue;
      const occurrences: Occurrence[] = [];
      for (const node of unfolded.get(item)!.parts) {
        if (!holds(node.present)) continue;
        const occurrence = node.read(occurrenceId(id, item.name, occurrences.length));
        const bound = node.bindings?.filter(({ guard }) => holds(guard));
        if (bound?.length) occurrence.boundTo = new Map(bound.map(({ item: name, instance }) => [name, instance.id]));
        if (occurrence.start < start) start = occurrence.start;
        if (occurrence.end > end) end = occurrence.end;
        occurrences.push(occurrence);
      }
      items.set(item.name, occurrences);
    }
    const performance: Performance = { kind: 'sequence', id, model: this.site.model.name, start, end, items };
    const window = this.windows.length > 0 ? this.windows.findIndex(holds) : this.chosenWindow;
    if (scenario.name !== undefined) performance.scenario = scenario.name;
    if (window !== undefined) performance.window = window;
    return performance;
  }
}

function stageOf(compilation: Compilation, site: Site, scenario: Scenario, guard: Lit): Stage {
  const { without } = compilation;
  const { items } = scenario;
  const relations = without ? scenario.relations.filter((relation) => !without.has(relation)) : scenario.relations;
  const stage = new Stage(compilation, site, without ? { ...scenario, relations } : scenario, guard, compileOccurrence);
  for (let i = 0; i < relations.length; i++) shapeItems(stage, relations[i]);
  for (const item of items) if (!item.existing && !stage.shapes?.get(item)?.fillsGaps) unfold(stage, item);
  for (let i = 0; i < relations.length; i++) compileRelation(stage, relations[i]);
  const presences: Lit[] = [];
  for (const { present } of stage.unfolded.values()) {
    if (present === guard) return stage;
    presences.push(present);
  }
  compilation.problem.clause([guard.not, ...presences], new Rule({ kind: 'empty', site }));
  return stage;
}

/** What relations see of a performance that follows this scenario: the hooked item if it is present, else the span. */
function seenOf(stage: Stage, span: Edges): Part[] {
  const hook = stage.scenario.hook && stage.of(stage.scenario.hook);
  if (hook === undefined) return [{ present: stage.guard, edges: span }];
  if (hook.present === stage.guard) return [hook];
  return [hook, { present: stage.compilation.problem.and(stage.guard, hook.present.not), edges: span }];
}

/** The items that may start first, or end last. Leaving out those that a plain chain rules out spares much search. */
function outermostIn(stage: Stage, edge: 'start' | 'end'): Part[] {
  const { scenario, unfolded, guard } = stage;
  const position = new Map(scenario.items.map((item, index) => [item, index]));
  const inner = new Set<Item | undefined>();
  for (const relation of scenario.relations) {
    if (relation.kind === 'fragmentable') inner.add(relation.filler);
    if (relation.kind !== 'sequential') continue;
    if (relation.items.every((item) => !item.existing)) inner.add(relation.standby);
    for (let i = 1; i < relation.items.length && relation.separation.min >= 0; i++) {
      const [a, b] = [relation.items[i - 1], relation.items[i]];
      // Going by the order of the list keeps a loop of items from ruling out all its members.
      if (a.existing || b.existing || position.get(a)! > position.get(b)!) continue;
      const [outer, other] = edge === 'start' ? [a, b] : [b, a];
      if (stage.of(outer).present === guard && stage.of(other).edges === stage.of(other).span) inner.add(other);
    }
  }
  return [...unfolded].filter(([item]) => !inner.has(item)).map(([, { present, span }]) => ({ present, edges: span }));
}
