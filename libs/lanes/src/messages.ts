/** What a search and one of its threads say to each other. */
import type { OptimizeInput, Score } from '#satrn';
import type { Result, Scheduled, World } from '#schema';

export interface LaneData {
  /** A zone has methods, so it crosses by name. */
  input: Omit<OptimizeInput, 'world'> & { world: Omit<World, 'zone'> & { zone: string } };
  /** One cell, which is not 0 once the search is to stop. A busy thread reads no messages. */
  stop: Int32Array;
  background: boolean;
}

/** A part of the run, from one share of it to another. */
export type Leg = { from: number; to: number } & ({ steps: number } | { milliseconds: number });

export interface Standing {
  share: number;
  steps: number;
  score: Score;
}

export interface LaneCalls {
  /** Makes the first timeline. */
  open(): { score: Score; milliseconds: number };
  run(leg: Leg): Standing;
  placements(): Scheduled[];
  adopt(placements: Scheduled[]): void;
  results(): { results: Result[]; score: Score };
}

export type LaneMessage = { standing: Standing } | { reply: unknown };
