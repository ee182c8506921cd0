import type { Activity, Item, Occurrence, Relation, Requirement, Scenario, ScheduledItem, Sequence } from '#schema';

/** The standby or filler that a relation names. */
export function gapItemOf(relation: Relation): ScheduledItem | undefined {
  return ('standby' in relation && relation.standby) || ('filler' in relation && relation.filler) || undefined;
}

/** The relation that makes an item a standby, a filler or a cover, and so decides how often it occurs. */
export function ruleCounting(scenario: Scenario, item: Item): Relation | undefined {
  return scenario.relations.find(
    (rule) => gapItemOf(rule) === item || (rule.kind === 'coverage' && rule.items[0] === item),
  );
}

export function scheduledItems(scenario: Scenario): ScheduledItem[] {
  return scenario.items.filter((item) => !item.existing) as ScheduledItem[];
}

/** Whether any task that the model can schedule has a requirement of this kind. */
export function canHave(node: Activity | Sequence | Requirement, kind: Requirement['kind']): boolean {
  if (node.kind === 'sequence') return node.scenarios.flatMap(scheduledItems).some((item) => canHave(item.model, kind));
  return node.kind === kind || ('requires' in node && node.requires.some((inner) => canHave(inner, kind)));
}

/** The occurrence and all that it holds, at any depth. */
export function everythingIn(occurrence: Occurrence): Occurrence[] {
  if (occurrence.kind === 'activity') return [occurrence];
  return [occurrence, ...[...occurrence.items.values()].flat().flatMap(everythingIn)];
}
