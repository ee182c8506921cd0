/** What happened. `data` must survive JSON. */
export interface StoreEvent {
  type: string;
  /** The version of this type's `data`; 1 if left out. */
  schemaVersion?: number;
  data: unknown;
}

/** Who did something, when and why. */
export interface Cause {
  actor: string;
  /** As `Date.toISOString` writes it. If a clock is behind, the time of the event before is recorded instead. */
  at: string;
  commandId: string;
  reason?: string;
}

/** The events of one command. They take effect together or not at all. */
export interface Change<Event extends StoreEvent = StoreEvent> extends Cause {
  events: readonly Event[];
}

export interface Envelope extends Cause {
  /** Counts a stream's events from 1, with no gaps. An empty stream is at version 0. */
  version: number;
  schemaVersion: number;
  /** How many events of the same change follow. A state is whole only after an event at which this is 0. */
  remaining: number;
  /** The hash of the event before. */
  previous: string;
  hash: string;
}

export type Recorded<Event extends StoreEvent = StoreEvent> = Event & Envelope;

/** An event as it is stored and exported. `text` is what was hashed, so it is copied and never written afresh. */
export interface SealedEvent {
  version: number;
  type: string;
  hash: string;
  text: string;
}

/** A place in the order of all streams' events. It means something only to the store that gave it. */
export type Position = string;

/** Says that a stream has grown to `version`, by events of these types. */
export interface Notice {
  position: Position;
  stream: string;
  version: number;
  types: readonly string[];
}
