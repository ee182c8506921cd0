import type { Viewer } from '../members/viewer.js';
import type { PlanState } from './state.js';

/** What the store records beside an event's type and data. */
export interface Envelope {
  version: number;
  actor: string;
  at: string;
  commandId: string;
  reason?: string;
}

/** Which event did something, and for whom. */
export interface Stamp extends Pick<Envelope, 'version' | 'actor' | 'at'> {
  /** The event came from a pushed document. */
  pushed?: true;
}

/** The union of the events in a map from type to data. */
export type EventOf<Data> = { [Type in keyof Data]: { type: Type; data: Data[Type] } }[keyof Data];

/** All that there is to say about one type of event. */
export interface EventRule<Data> {
  evolve(state: PlanState, data: Data, stamp: Stamp): void;
  /** What someone who may not read everything sees of the data: all, a part, or nothing. */
  disclose(data: Data, viewer: Viewer, stamp: Stamp): object | undefined;
  /** The first turns data of schema version 1 into version 2, and so on. Only ever add to the end. */
  upcasts?: readonly ((data: never) => unknown)[];
}

export type EventRules<Data> = { [Type in keyof Data]: EventRule<Data[Type]> };

export const toAll = <Data extends object>(data: Data): Data => data;
export const toNone = (): undefined => undefined;
