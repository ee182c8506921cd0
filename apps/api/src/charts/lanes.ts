import { type PlanState, teamOf, type Viewer, worldOf } from '#domain';
import { eventInstanceId, type Interval, type Resource, type World } from '#schema';
import { type Bar, barOf, stacked } from './bars.js';
import { type Load, Loads } from './loads.js';
import { levelSeries, loadSeries, MILLION, type Series, stepSeries, stretches } from './series.js';
import type { VisibleRequest } from './visible-work.js';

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

/** Works the content out again only once one of the loads has changed. */
function following(loads: readonly Load[], work: () => LaneContent): () => LaneContent {
  let last: { stamp: string; content: LaneContent } | undefined;
  return () => {
    const stamp = loads.map(({ revision }) => revision).join();
    if (last?.stamp !== stamp) last = { stamp, content: work() };
    return last.content;
  };
}

function eventLane(name: string, instances: readonly Interval[]): Lane {
  const bars = (): Bar[] => instances.map((instance, index) => barOf(instance, eventInstanceId(name, index)));
  return { kind: 'event', name, content: following([], () => ({ bars: stacked(bars()) })) };
}

function resourceLane(resource: Resource, loads: Loads, world: World): Lane {
  const { kind, name } = resource;
  const load = loads.on('resource', name);
  if (kind === 'condition') {
    const content = following([load], () => {
      const periods = resource.periods.map(({ start, end, state }) => ({ start, end, value: state }));
      const bands = stretches(resource.default, [...periods, ...load.induced], world);
      return { bars: bands.map((band) => barOf(band, band.value)) };
    });
    return { kind, name, states: resource.states, content };
  }
  const sources =
    kind === 'depletable' && resource.integrates !== undefined
      ? [load, loads.on('resource', resource.integrates)]
      : [load];
  const content = following(sources, () => {
    const limits = (kind === 'depletable' ? [] : resource.periods).map(({ start, end, capacity }) => ({
      start,
      end,
      value: Number(capacity),
    }));
    return {
      bars: stacked(load.bars),
      value:
        kind === 'depletable'
          ? levelSeries(
              resource,
              sources.map(({ changes }) => changes),
              world,
            )
          : loadSeries(load.changes, world),
      capacity:
        resource.capacity === undefined ? undefined : stepSeries(stretches(Number(resource.capacity), limits, world)),
    };
  });
  return { kind, name, unit: resource.unit, content };
}

function equipmentLane(name: string, count: number, load: Load, world: World): Lane {
  const capacity = stepSeries(stretches(count * MILLION, [], world));
  const content = following([load], () => ({
    bars: stacked(load.bars),
    value: loadSeries(load.changes, world),
    capacity,
  }));
  return { kind: 'equipment', name, content };
}

function requestLane(request: VisibleRequest): Lane {
  const bars = (): Bar[] =>
    request.tasks.flatMap(({ id, model, pieces }) => pieces.map((piece) => barOf(piece, model, id, request.id)));
  return { kind: 'request', name: request.id, span: request, content: () => ({ bars: stacked(bars()) }) };
}

/** The lanes of one world, for people with the same rights. They follow the timeline. */
class Board {
  private readonly loads = new Loads();
  private readonly worldLanes: Lane[];
  private shown?: { timelineVersion: number; lanes: Lane[] };

  constructor(
    world: World,
    readonly stamp: string,
  ) {
    this.worldLanes = [
      ...[...world.events].map(([name, instances]) => eventLane(name, instances)),
      ...[...world.resources.values()].map((resource) => resourceLane(resource, this.loads, world)),
      ...[...world.equipment].map(([name, count]) =>
        equipmentLane(name, count, this.loads.on('equipment', name), world),
      ),
    ];
  }

  lanesFor(viewer: Viewer): Lane[] {
    const { timelineVersion } = viewer.state;
    if (this.shown?.timelineVersion !== timelineVersion) {
      this.shown = { timelineVersion, lanes: this.worldLanes.concat(this.loads.update(viewer).map(requestLane)) };
    }
    return this.shown.lanes;
  }
}

/** A board is as large as the timeline, so only those of the rights that asked last are kept. */
const KEPT_BOARDS = 8;

const boards = new WeakMap<PlanState, Map<string, Board>>();

/** What others may see of the work also changes when a model goes to another team, or becomes a service. */
function stampOf({ state, seesAll }: Viewer): string {
  const models = seesAll ? [] : [...state.models.values()];
  return JSON.stringify([state.worldVersion, models.map(({ root }) => [root.id, teamOf(root), root.fields.public])]);
}

export function lanesOf(viewer: Viewer): Lane[] {
  const kept = boards.get(viewer.state) ?? new Map<string, Board>();
  const [rights, stamp] = [viewer.seesAll ? 'all' : viewer.rights, stampOf(viewer)];
  const known = kept.get(rights);
  const board = known?.stamp === stamp ? known : new Board(worldOf(viewer.state), stamp);
  kept.delete(rights);
  boards.set(viewer.state, kept.set(rights, board));
  for (const oldest of [...kept.keys()].slice(0, -KEPT_BOARDS)) kept.delete(oldest);
  return board.lanesFor(viewer);
}
