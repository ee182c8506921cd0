import type { Relation, Scenario } from '../models/model.js';
import { RELATION_KINDS } from './relations/kinds.js';

/** One line on the canvas, between the ids of two items. */
export interface Link {
  id: string;
  source: string;
  target: string;
  relation: Relation;
  label: string;
  directed: boolean;
  dashed: boolean;
  /** How far it bows out, so that links between the same two items stay apart. */
  bend: number;
}

/** A relation links each of its items to the next, and its first to the item that fills its gaps. */
export function linksOf({ items, relations }: Scenario): Link[] {
  const ids = new Map(items.map(({ name, id }) => [name, id]));
  const order = new Map(items.map(({ id }, index) => [id, index]));
  const runsForward = ({ source, target }: Link): boolean => Number(order.get(source)) < Number(order.get(target));
  const byPair = new Map<string, Link[]>();
  for (const relation of relations) {
    const { directed, dashed = false, label } = RELATION_KINDS[relation.kind];
    const filling = relation.standby ?? relation.filler;
    const lines = relation.items
      .slice(1)
      .map((to, index) => ({ from: relation.items[index], to, label: label(relation), directed, dashed }));
    if (filling)
      lines.push({
        from: relation.items[0],
        to: filling,
        label: relation.standby ? 'standby' : 'filler',
        directed: false,
        dashed: true,
      });
    lines.forEach(({ from, to, ...look }, index) => {
      const [source, target] = [ids.get(from), ids.get(to)];
      if (!source || !target || source === target) return;
      const pair = JSON.stringify([source, target].sort());
      byPair.set(pair, [
        ...(byPair.get(pair) ?? []),
        { ...look, id: `${relation.id} ${index}`, source, target, relation, bend: 0 },
      ]);
    });
  }
  return [...byPair.values()].flatMap((links) =>
    links.map((link, index) => ({
      ...link,
      bend: (index - (links.length - 1) / 2) * (runsForward(link) ? 1 : -1),
    })),
  );
}
