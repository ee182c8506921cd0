import type { Amount, Interval, ModelName, Sequence } from '#schema';

/** A task, a performance or an event's instance. The interval is the one that relations see. */
export interface Instance extends Interval {
  id: string;
  model: ModelName;
}

/** Something that a task or performance does over an interval, and the id of that occurrence. */
export interface Claim extends Interval {
  by: string;
}

export interface Hold extends Claim {
  name: string;
  amount: Amount;
}

/** A `take` or `produce` happens at `start`, and is given one second so that it can be found by time. */
export interface Flow extends Claim {
  kind: 'take' | 'produce' | 'drain';
  name: string;
  amount: Amount;
}

export interface StateClaim extends Claim {
  name: string;
  state: string;
}

export interface Need extends StateClaim {
  kind: 'require' | 'avoid';
}

/** The interval includes the margins. */
export interface KeepOut extends Claim {
  model: ModelName;
}

/** The interval is the span. */
export interface Showing extends Claim {
  sequence: Sequence;
  window?: number;
}

export interface Pick {
  by: string;
  sequence: string;
  item: string;
  instance: string;
}

/** All that one placement puts on the timeline: what the rules between requests are about. */
export class Footprint {
  readonly instances: Instance[] = [];
  readonly resourceHolds: Hold[] = [];
  readonly equipmentHolds: Hold[] = [];
  readonly flows: Flow[] = [];
  readonly induced: StateClaim[] = [];
  readonly needs: Need[] = [];
  readonly keepOuts: KeepOut[] = [];
  readonly showings: Showing[] = [];
  readonly picks: Pick[] = [];
}

export function modelKey({ kind, name }: ModelName): string {
  return `${kind} ${name}`;
}
