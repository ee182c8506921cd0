import { CalendarClock, Cpu, Gauge, ListTree, type LucideIcon, Workflow } from 'lucide-react';
import type { Schema } from '../api/graphql.js';
import type { Shelf } from '../plan/catalog.js';

interface ShelfWords {
  title: string;
  one: string;
  about: string;
  icon: LucideIcon;
  permission: Schema<'Permission'>;
}

export const SHELVES: Record<Shelf, ShelfWords> = {
  activities: {
    title: 'Activities',
    one: 'activity',
    icon: ListTree,
    permission: 'EDIT_TASKS',
    about: 'An activity is one task: how long it takes, and the people, equipment and conditions that it needs.',
  },
  sequences: {
    title: 'Sequences',
    one: 'sequence',
    icon: Workflow,
    permission: 'EDIT_TASKS',
    about: 'A sequence says how activities, other sequences and events stand to each other in time.',
  },
  equipment: {
    title: 'Equipment',
    one: 'equipment',
    icon: Cpu,
    permission: 'EDIT_VEHICLE',
    about: 'Equipment has modes, which say what it draws. Scientists ask for a mode, and need not think in watts.',
  },
  resources: {
    title: 'Resources',
    one: 'resource',
    icon: Gauge,
    permission: 'EDIT_VEHICLE',
    about: 'Resources are what tasks hold (crew, power), use up (water) or need in some state (daylight).',
  },
  events: {
    title: 'Events',
    one: 'event',
    icon: CalendarClock,
    permission: 'EDIT_VEHICLE',
    about: 'An event happens at known times, whatever is scheduled: a launch, a docking, a ground contact.',
  },
};
