import type { Edit } from '../editing/outbox.js';
import type { Item, Scenario } from '../models/model.js';
import { RELATION_KINDS } from './relations/kinds.js';

/** Removes an item with every mention of it. A relation that has items enough without it stays. */
export function itemRemoval(scenario: Scenario, { id, name }: Item): Edit[] {
  const mentions = scenario.relations.flatMap((relation): Edit[] => {
    const { roles } = RELATION_KINDS[relation.kind];
    const items = relation.items.filter((item) => item !== name);
    if (items.length < (typeof roles === 'number' ? roles : roles.length))
      return [{ removeRelation: { id: relation.id } }];
    const changes = {
      ...(items.length < relation.items.length && { items }),
      ...(relation.standby === name && { standby: null }),
      ...(relation.filler === name && { filler: null }),
    };
    return Object.keys(changes).length > 0 ? [{ updateRelation: { ...changes, id: relation.id } }] : [];
  });
  const unhook: Edit[] = scenario.hook === name ? [{ setHook: { scenario: scenario.id, item: null } }] : [];
  return [...mentions, ...unhook, { removeItem: { id } }];
}
