import { Boxes, Clock, CloudSun, Cpu, Gauge, ListChecks, type LucideIcon, Split } from 'lucide-react';
import type { Requirement } from '../models/model.js';
import { rangeText } from '../models/words.js';
import { phrase } from '../ui/words.js';

export const ICONS: Record<Requirement['kind'], LucideIcon> = {
  ALL_OF: ListChecks,
  ONE_OF: Split,
  DURATION: Clock,
  EQUIPMENT: Cpu,
  USE: Gauge,
  PRODUCE: Boxes,
  REQUIRE: CloudSun,
  AVOID: CloudSun,
  INDUCE: CloudSun,
};

export function requirementText(requirement: Requirement, unit?: string | null): string {
  const { kind, resource, amount, rate, state, name } = requirement;
  const quantity = rate ?? amount;
  const what = quantity ? phrase([quantity, unit, 'of', resource, rate && 'an hour'], ' ') : resource;
  switch (kind) {
    case 'ALL_OF':
      return 'All of';
    case 'ONE_OF':
      return name ? `One of (${name})` : 'One of';
    case 'DURATION':
      return `Takes ${rangeText(requirement.duration)}`;
    case 'EQUIPMENT':
      return `${requirement.equipment} in ${requirement.mode} mode`;
    case 'USE':
      return `Uses ${what}`;
    case 'PRODUCE':
      return `Produces ${what}`;
    case 'REQUIRE':
      return `Needs ${resource} to be ${state}`;
    case 'AVOID':
      return `Needs ${resource} not to be ${state}`;
    case 'INDUCE':
      return `Makes ${resource} ${state}`;
  }
}
