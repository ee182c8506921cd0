import {
  type Actor,
  type CommandContext,
  type Engine,
  type PlanState,
  type Proposal,
  Transaction,
  Viewer,
} from '#domain';
import { DEFAULT_EFFORT, ENGINE_VERSION, Timeline } from '#satrn';
import { type EventStore, PlanStates } from '#store';
import { randomId } from '../storage/ids.js';

export function contextFor(actor: Actor, commandId: string = randomId()): CommandContext {
  return { actor, at: new Date().toISOString(), commandId, newId: randomId };
}

/** What a worker has at hand for the jobs of one plan. */
export class Bench {
  readonly engine: Engine;
  readonly states: PlanStates;
  private warm: PlanState | undefined;

  constructor(
    readonly store: EventStore,
    readonly plan: string,
    effort = DEFAULT_EFFORT,
  ) {
    this.engine = { version: ENGINE_VERSION, effort, Timeline };
    this.states = new PlanStates(store, plan);
  }

  /** The plan as it is now. It must not be changed. */
  async latest(): Promise<PlanState> {
    const state = this.warm ?? (await this.states.recent());
    // A fold that fails half way leaves a state of no use.
    this.warm = undefined;
    return (this.warm = await this.states.catchUp(state));
  }

  /** Runs a decider, and gives its events for the main thread to record. */
  propose(state: PlanState, actor: Actor, decider: (transaction: Transaction) => void): Proposal {
    const transaction = new Transaction(state, contextFor(actor));
    decider(transaction);
    return { readVersion: state.version, rights: new Viewer(state, actor).rights, events: transaction.events };
  }
}
