import { Droplets } from 'lucide-react';
import type { Schema } from '../api/graphql.js';
import type { Offer } from '../editing/palette.js';
import type { Catalog } from '../plan/catalog.js';
import { ICONS } from './words.js';

export type NewRequirement = Omit<Schema<'RequirementInput'>, 'id' | 'requires'>;

export const publishedModes = ({ modes }: Catalog['equipment'][number]): string[] =>
  modes.filter(({ current }) => current).map(({ name }) => name);

/** Only a mode may name a restricted resource. */
export const usableResources = ({ resources }: Catalog, inMode: boolean): Catalog['resources'] =>
  resources.filter(({ restricted }) => inMode || !restricted);

export function offersFor(catalog: Catalog, inMode: boolean): Record<string, Offer<NewRequirement>[]> {
  const offer = (label: string, payload: NewRequirement, icon = ICONS[payload.kind]): Offer<NewRequirement> => ({
    label,
    payload,
    icon,
  });
  const resources = (wanted: Schema<'ResourceKind'>): Catalog['resources'] =>
    usableResources(catalog, inMode).filter(({ kind }) => kind === wanted);
  return {
    Structure: [
      offer('One of', { kind: 'ONE_OF' }),
      offer('All of', { kind: 'ALL_OF' }),
      offer('Duration', { kind: 'DURATION' }),
    ],
    'Crew and resources': resources('NONDEPLETABLE').map(({ name }) => offer(name, { kind: 'USE', resource: name })),
    Equipment: catalog.equipment
      .filter((equipment) => publishedModes(equipment).length > 0)
      .map((equipment) =>
        offer(equipment.name, { kind: 'EQUIPMENT', equipment: equipment.name, mode: publishedModes(equipment)[0] }),
      ),
    Conditions: resources('CONDITION').map(({ name, states }) =>
      offer(name, { kind: 'REQUIRE', resource: name, state: states?.[0] }),
    ),
    Supplies: resources('DEPLETABLE').map(({ name }) => offer(name, { kind: 'USE', resource: name }, Droplets)),
  };
}

/** A group, or a resource with no unit such as a person, is complete as it is. */
export function needsDetails(catalog: Catalog, { kind, resource }: NewRequirement): boolean {
  if (kind !== 'USE') return kind !== 'ALL_OF' && kind !== 'ONE_OF';
  return catalog.resources.some((each) => each.name === resource && (each.unit || each.kind === 'DEPLETABLE'));
}
