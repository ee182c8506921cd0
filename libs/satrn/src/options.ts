import type { Instant } from '#schema';

/** Fixes by hand the time of an occurrence, the options of a task, or both. */
export interface Pin {
  /** The id that the occurrence has, or would have, in the placement. */
  task: string;
  start?: Instant;
  end?: Instant;
  /** As in a task's `choices`. A shorter list leaves the rest open. */
  choices?: readonly number[];
}

export interface DecideOptions {
  /** The most steps to spend on one request. */
  effort?: number;
  pins?: readonly Pin[];
  /** Nothing may start before this, because the timeline is frozen up to it. */
  notBefore?: Instant;
}

/** Changes whenever the same request on the same timeline may get another answer. */
export const ENGINE_VERSION = '1';

/** About two seconds of work. */
export const DEFAULT_EFFORT = 40_000_000;

/** A request that could unfold into more tasks than this is not tried. */
export const MOST_TASKS = 100_000;
