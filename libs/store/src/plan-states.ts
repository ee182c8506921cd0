/** A plan's state at any version, from the nearest snapshot. Snapshots are a cache: without them it is only slower. */
import { deserialize, serialize } from 'node:v8';
import {
  emptyPlan,
  evolve,
  FOLD_VERSION,
  PLAN_EVENT_TYPES,
  type PlanState,
  planStream,
  type StoredEvent,
} from '#domain';
import { DamagedStreamError } from './errors.js';
import type { EventStore } from './event-store.js';
import type { Recorded } from './event.js';
import type { Snapshots } from './snapshots.js';

/** No state is further than this from a snapshot, unless one command has more events. */
export const SNAPSHOT_INTERVAL = 10_000;

const LAYOUT = JSON.stringify([FOLD_VERSION, Object.keys(emptyPlan()), PLAN_EVENT_TYPES]);

/** Most of a busy plan's state is there to decide commands, and the past takes none. */
function forReading(state: PlanState): PlanState {
  return { ...state, receipts: new Map(), receiptRing: new Map(), undoStacks: new Map() };
}

export class PlanStates {
  private readonly latest: Snapshots;
  private readonly past: Snapshots;
  private readonly name: string;

  constructor(
    private readonly store: Pick<EventStore, 'stream' | 'snapshots'>,
    plan: string,
  ) {
    this.name = planStream(plan);
    this.latest = store.snapshots(this.name, `latest ${LAYOUT}`);
    this.past = store.snapshots(this.name, `past ${LAYOUT}`);
  }

  /** The latest snapshot of the whole state, or an empty plan. Catch it up before use. */
  recent(): Promise<PlanState> {
    return restore(this.latest);
  }

  /** The whole state as it is now. */
  async current(): Promise<PlanState> {
    return this.catchUp(await this.recent());
  }

  /** Brings a state up to date, in place. */
  async catchUp(state: PlanState, each?: (last: Recorded) => Promise<void>): Promise<PlanState> {
    for await (const events of this.store.stream(this.name).readChanges(state.version)) {
      for (const event of events) this.evolve(state, event);
      await each?.(events[events.length - 1]);
    }
    return state;
  }

  /** The state after an event. It knows no command ids and no undo stacks. */
  async at(version: number): Promise<PlanState> {
    const state = await restore(this.past, version);
    if (state.version === version) return state;
    for await (const page of this.store.stream(this.name).read({ from: state.version + 1, to: version }))
      for (const event of page) this.evolve(state, event);
    return state;
  }

  /** Writes the snapshots that are due. Returns the version of the latest. */
  async saveSnapshots(): Promise<number> {
    const state = await this.recent();
    let [saved, hash] = [state.version, ''];
    const first = saved;
    await this.catchUp(state, async (last) => {
      hash = last.hash;
      if (state.version - saved < SNAPSHOT_INTERVAL) return;
      saved = state.version;
      await this.past.save({ version: saved, hash, state: serialize(forReading(state)) });
    });
    if (saved === first) return saved;
    if (saved < state.version)
      await this.past.save({ version: state.version, hash, state: serialize(forReading(state)) });
    await this.latest.save({ version: state.version, hash, state: serialize(state) }, 2);
    return state.version;
  }

  private evolve(state: PlanState, event: Recorded): void {
    evolveStored(this.name, state, event);
  }
}

/** Like `evolve`, but an event that makes no sense where it stands is named as damaged. */
export function evolveStored(stream: string, state: PlanState, event: StoredEvent): void {
  try {
    evolve(state, event);
  } catch (error) {
    if ((error as Error).name === 'NewerEventError') throw error;
    throw new DamagedStreamError(stream, event.version, `it cannot be applied (${(error as Error).message})`);
  }
}

async function restore(snapshots: Snapshots, atMost?: number): Promise<PlanState> {
  const snapshot = await snapshots.load(atMost);
  try {
    return snapshot ? (deserialize(snapshot.state) as PlanState) : emptyPlan();
  } catch {
    // A later version of Node may have written it.
    return emptyPlan();
  }
}
