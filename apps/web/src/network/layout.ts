import { Graph, layout } from '@dagrejs/dagre';
import type { Scenario } from '../models/model.js';
import { linksOf } from './links.js';

export interface Point {
  x: number;
  y: number;
}

export const NODE = { width: 176, height: 72 };
const STEP = { x: NODE.width + 110, y: NODE.height + 50 };

/** Past this, layering takes too long, and nobody could follow the lines anyway. */
const MOST_LAYERED = 200;

/** Lays the items out by id, in the direction that makes the better use of a wide canvas. */
export function automaticLayout(scenario: Scenario): Map<string, Point> {
  const { items } = scenario;
  // Only a link that has a direction says which item comes first.
  const links = linksOf(scenario).filter(({ directed }) => directed);
  if (items.length > MOST_LAYERED || links.length === 0) {
    const columns = Math.ceil(Math.sqrt(items.length));
    return new Map(
      items.map(({ id }, index) => [id, { x: (index % columns) * STEP.x, y: Math.floor(index / columns) * STEP.y }]),
    );
  }
  // Lines that fan in to one item need a longer run to stay clear of each other.
  const fan = Math.max(...items.map(({ id }) => links.filter(({ target }) => target === id).length));
  const [across, down] = (['LR', 'TB'] as const).map((rankdir) => {
    const graph = new Graph().setGraph({
      rankdir,
      nodesep: rankdir === 'LR' ? 44 : 90,
      ranksep: rankdir === 'LR' ? 90 + 40 * Math.min(fan, 8) : 64,
    });
    // Dagre puts first what it is given last.
    for (const { id } of items.toReversed()) graph.setNode(id, { ...NODE });
    for (const { source, target } of links.toReversed()) graph.setEdge(source, target, {});
    layout(graph);
    const points = items.map(({ id }): [string, Point] => {
      const { x, y } = graph.node(id) as Point;
      return [id, { x: Math.round(x - NODE.width / 2), y: Math.round(y - NODE.height / 2) }];
    });
    const size = Math.max(...points.map(([, { x, y }]) => Math.max(x + NODE.width, 1.4 * (y + NODE.height))));
    return { points, size };
  });
  return new Map((across.size <= Math.max(900, down.size) ? across : down).points);
}

const isFree = (place: Point, taken: readonly Point[]): boolean =>
  taken.every(({ x, y }) => Math.abs(x - place.x) >= NODE.width + 20 || Math.abs(y - place.y) >= NODE.height + 20);

/** Each item where it was put, or else where the automatic layout has it, unless another was put there. */
export function placesOf(scenario: Scenario): Map<string, Point> {
  const places = new Map(scenario.items.flatMap(({ id, position }) => (position ? [[id, position] as const] : [])));
  if (places.size === scenario.items.length) return places;
  const put = [...places.values()];
  const loose = [...automaticLayout(scenario)].filter(([id]) => !places.has(id));
  for (const [id, place] of loose) if (isFree(place, put)) places.set(id, place);
  for (const [id] of loose) if (!places.has(id)) places.set(id, freePlace([...places.values()]));
  return places;
}

/** The first free place, reading in rows of three. */
export function freePlace(taken: readonly Point[]): Point {
  for (let index = 0; ; index++) {
    const place = { x: (index % 3) * STEP.x, y: Math.floor(index / 3) * STEP.y };
    if (isFree(place, taken)) return place;
  }
}
