import type { Activity, Request, Requirement, Sequence } from '#schema';

/** What a request may give to others and may need of them, as keys that match. */
export interface Dealings {
  readonly offers: ReadonlySet<string>;
  readonly wants: ReadonlySet<string>;
}

export const conditionKey = (resource: string): string => `condition ${resource}`;

export function dealingsOf(model: Request['model']): Dealings {
  const [offers, wants] = [new Set<string>(), new Set<string>()];
  const parts = new Set<Activity | Sequence | Requirement>([model]);
  for (const part of parts) {
    if ('requires' in part) for (const requirement of part.requires) parts.add(requirement);
    if ('state' in part) (part.kind === 'induce' ? offers : wants).add(conditionKey(part.resource));
    if ('amount' in part && part.kind !== 'hold')
      (part.kind === 'produce' ? offers : wants).add(`stock ${part.resource}`);
    if (part.kind === 'activity' || part.kind === 'sequence') offers.add(`${part.kind} ${part.name}`);
    if (part.kind !== 'sequence') continue;
    for (const item of part.scenarios.flatMap(({ items }) => items)) {
      if (item.existing) wants.add(`${item.model.kind} ${item.model.name}`);
      else parts.add(item.model);
    }
  }
  return { offers, wants };
}
