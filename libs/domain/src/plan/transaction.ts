import type { Reason } from '#schema';
import { type Actor, Viewer } from '../members/viewer.js';
import { evolve, type PlanEvent, schemaVersionOf } from './evolve.js';
import { type Refusal, Refused } from './refusal.js';
import type { PlanState } from './state.js';
import { fork } from './table.js';

/** All that a decider needs from the world outside. */
export interface CommandContext {
  actor: Actor;
  at: string;
  commandId: string;
  /** Returns random letters and digits that it never returned before. */
  newId(): string;
  /** May give what `findBroken` would, if that was worked out elsewhere. */
  findBroken?(transaction: Transaction): ReadonlyMap<string, Reason[]> | undefined;
}

export type NewEvent = PlanEvent & { schemaVersion: number };
export type Decided = { events: NewEvent[]; refusal?: undefined } | { refusal: Refusal };

/** Emits a command's events, or calls `refuse`. It may be run again, on a later state. */
export type Decider = (transaction: Transaction) => void;

/** One command in the making. Each event takes effect on `state` at once, so the next step sees it. */
export class Transaction {
  readonly events: NewEvent[] = [];
  readonly state: PlanState;

  constructor(
    readonly before: PlanState,
    readonly context: CommandContext,
  ) {
    this.state = fork(before);
  }

  /** The actor's rights as they now stand. */
  get viewer(): Viewer {
    return new Viewer(this.state, this.context.actor);
  }

  emit(event: PlanEvent): void {
    const { actor, at, commandId } = this.context;
    const versioned = { ...event, schemaVersion: schemaVersionOf(event.type) };
    this.events.push(versioned);
    evolve(this.state, { ...versioned, version: this.state.version + 1, actor: actor.user, at, commandId });
  }

  /** The underscore tells an id that we made from one that an author wrote. */
  newId(): string {
    return `_${this.context.newId()}`;
  }
}

/** Runs a decider. The state is left as it was. */
export function decide(state: PlanState, context: CommandContext, decider: Decider): Decided {
  const transaction = new Transaction(state, context);
  try {
    decider(transaction);
    return { events: transaction.events };
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.refusal };
    throw error;
  }
}
