import { createContext, use } from 'react';
import type { Item, Relation, Scenario } from '../models/model.js';
import { useFaults, useWorkbench } from '../models/workbench.js';

export interface Network {
  sequence: string;
  scenario: Scenario;
  openItem: (item: Item) => void;
  /** Opens a relation, or a new one between the items named. */
  openRelation: (subject: Relation | string[]) => void;
}

export const NetworkContext = createContext<Network | undefined>(undefined);

export const useNetwork = (): Network => use(NetworkContext) as Network;

/** What is wrong with an item or a relation: its faults, and the reasons of a rejection that blame it. */
export function useTrouble(element: Item | Relation): string[] {
  const { sequence, scenario } = useNetwork();
  const { reasons } = useWorkbench();
  const blaming = reasons.filter(({ element: id, about, within }) => {
    if (id === element.id) return true;
    if (!('model' in element)) return false;
    const here = (within?.at(-1) ?? sequence) === sequence;
    if (!here) return within?.includes(element.model);
    // Another scenario may have an item of the same name.
    const inScenario = id === null || [...scenario.items, ...scenario.relations].some((part) => part.id === id);
    return inScenario && about.includes(element.name);
  });
  return [...useFaults(element.id), ...blaming.map(({ message }) => message)];
}
