import { type PlanState, type Viewer, worldOf } from '#domain';
import { eventInstanceId, type Interval, type Resource, type World } from '#schema';
import { type Bar, type Piece, stacked } from './bars.js';
import {
  type Change,
  levelSeries,
  loadChanges,
  loadSeries,
  MILLION,
  type Series,
  stepSeries,
  stretches,
  type Valued,
} from './series.js';
import { visibleWork, type VisibleRequest, type VisibleTask } from './visible-work.js';

export const LANE_KINDS = ['event', 'condition', 'nondepletable', 'depletable', 'equipment', 'request'] as const;
export type LaneKind = (typeof LANE_KINDS)[number];

export interface LaneContent {
  bars: Bar[];
  value?: Series;
  capacity?: Series;
}

export interface Lane {
  kind: LaneKind;
  name: string;
  unit?: string;
  states?: string[];
  /** A lane with a span is shown only in ranges that meet it. */
  span?: Interval;
  /** Over the whole plan. It is worked out when first asked for, as few lanes are on a screen. */
  content(): LaneContent;
}

/** What tasks ask of one resource or one piece of equipment. */
class Load {
  readonly pieces: Piece[] = [];
  readonly changes: Change[] = [];
  readonly induced: Valued<string>[] = [];
}

class Loads {
  private readonly loads = { resource: new Map<string, Load>(), equipment: new Map<string, Load>() };

  constructor(work: readonly VisibleRequest[]) {
    for (const { tasks } of work) for (const task of tasks) this.add(task);
  }

  on(kind: 'resource' | 'equipment', name: string): Load {
    let load = this.loads[kind].get(name);
    if (!load) this.loads[kind].set(name, (load = new Load()));
    return load;
  }

  private add({ pieces, needs }: VisibleTask): void {
    for (const need of needs) {
      if (need.kind === 'duration' || need.kind === 'require' || need.kind === 'avoid') continue;
      const load =
        need.kind === 'equipment' ? this.on('equipment', need.equipment) : this.on('resource', need.resource);
      const amount = 'amount' in need ? Number(need.amount) : MILLION;
      if (load.pieces.at(-1) !== pieces.at(-1)) load.pieces.push(...pieces);
      if ('state' in need) load.induced.push(...pieces.map(({ start, end }) => ({ start, end, value: need.state })));
      else if (need.kind === 'take') load.changes.push({ at: pieces[0].start, taken: amount });
      else if (need.kind === 'produce') load.changes.push({ at: pieces[pieces.length - 1].end, added: amount });
      else for (const piece of pieces) load.changes.push(...loadChanges(piece, amount));
    }
  }
}

function once<Value>(work: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= work());
}

function contentOf(resource: Resource, loads: Loads, world: World): LaneContent {
  const { pieces, changes, induced } = loads.on('resource', resource.name);
  if (resource.kind === 'condition') {
    const periods = resource.periods.map(({ start, end, state }) => ({ start, end, value: state }));
    const bands = stretches(resource.default, [...periods, ...induced], world);
    return { bars: stacked(bands.map(({ start, end, value }) => ({ start, end, label: value }))) };
  }
  const periods = resource.kind === 'nondepletable' ? resource.periods : [];
  const limits = periods.map(({ start, end, capacity }) => ({ start, end, value: Number(capacity) }));
  const capacity =
    resource.capacity === undefined ? undefined : stepSeries(stretches(Number(resource.capacity), limits, world));
  if (resource.kind === 'nondepletable') return { bars: stacked(pieces), value: loadSeries(changes, world), capacity };
  const drains = resource.integrates === undefined ? [] : loads.on('resource', resource.integrates).changes;
  return { bars: stacked(pieces), value: levelSeries(resource, changes.concat(drains), world), capacity };
}

function buildLanes(viewer: Viewer): Lane[] {
  const world = worldOf(viewer.state);
  const work = visibleWork(viewer);
  const loads = once(() => new Loads(work));
  const events = [...world.events].map(([name, instances]): Lane => {
    const pieces = (): Piece[] =>
      instances.map(({ start, end }, index) => ({ start, end, label: eventInstanceId(name, index) }));
    return { kind: 'event', name, content: once(() => ({ bars: stacked(pieces()) })) };
  });
  const resources = [...world.resources.values()].map((resource): Lane => ({
    kind: resource.kind,
    name: resource.name,
    ...(resource.kind === 'condition' ? { states: resource.states } : { unit: resource.unit }),
    content: once(() => contentOf(resource, loads(), world)),
  }));
  const equipment = [...world.equipment].map(([name, count]): Lane => {
    const content = (): LaneContent => {
      const { pieces, changes } = loads().on('equipment', name);
      const capacity = stepSeries(stretches(count * MILLION, [], world));
      return { bars: stacked(pieces), value: loadSeries(changes, world), capacity };
    };
    return { kind: 'equipment', name, content: once(content) };
  });
  const requests = work.map((request): Lane => ({
    kind: 'request',
    name: request.id,
    span: request,
    content: () => ({ bars: stacked(request.tasks.flatMap(({ pieces }) => pieces)) }),
  }));
  return [...events, ...resources, ...equipment, ...requests];
}

const built = new WeakMap<PlanState, { stamp: string; lanes: Map<string, Lane[]> }>();

/** Every lane of a plan. People with the same rights share them until what they show changes. */
export function lanesOf(viewer: Viewer): Lane[] {
  const { state } = viewer;
  // For those who see a part, any edit may hand a model to another team.
  const stamp = `${state.timelineVersion} ${state.worldVersion}`;
  const key = viewer.seesAll ? '' : `${state.version} ${viewer.rights}`;
  let cache = built.get(state);
  if (cache?.stamp !== stamp) built.set(state, (cache = { stamp, lanes: new Map<string, Lane[]>() }));
  for (const other of cache.lanes.keys())
    if (other && !other.startsWith(`${state.version} `)) cache.lanes.delete(other);
  const lanes = cache.lanes.get(key) ?? buildLanes(viewer);
  cache.lanes.set(key, lanes);
  return lanes;
}
