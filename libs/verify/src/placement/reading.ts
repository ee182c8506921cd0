import type { Interval, Occurrence, World } from '#schema';
import type { Report } from '../violation.js';
import type { Footprint, Instance } from './footprint.js';

/** What is at hand while one placement is read. */
export interface Reading {
  world: World;
  /** Finds an event's instance, or an occurrence in an earlier request. */
  earlier: (id: string) => Instance | undefined;
  footprint: Footprint;
  report: Report;
}

/** An occurrence that has been read. Its own interval is the one that relations see. */
export interface Placed extends Instance {
  record: Occurrence;
  span: Interval;
  /** A task's fragments, or else the span. */
  pieces: readonly Interval[];
  /** The option taken in each named `oneOf`, at any depth. */
  options: readonly { group: string; position: number }[];
}
