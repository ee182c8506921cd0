import { randomUUID } from 'node:crypto';
import { evolveRuns, OPTIMIZATION_STREAM, type Run, type RunEvent, type RunProgress, type RunsState } from '#domain';
import { VersionConflictError } from './errors.js';
import type { EventStore } from './event-store.js';
import type { Cause, Recorded } from './event.js';
import type { Stream } from './stream.js';

/** What a running optimisation last said. `beat` differs each time, which shows that its scheduler lives. */
interface Pulse {
  beat: number;
  claim?: number;
  progress?: RunProgress;
}

/** The runs of the optimiser, as APIs and schedulers share them. Pulses are checkpoints, so they leave no history. */
export class Optimizations {
  private readonly state: RunsState = { version: 0, runs: new Map() };
  private readonly stream: Stream<RunEvent>;

  constructor(private readonly store: EventStore) {
    this.stream = store.stream(OPTIMIZATION_STREAM);
  }

  /** As far as they have been read. */
  get runs(): ReadonlyMap<string, Run> {
    return this.state.runs;
  }

  async catchUp(): Promise<void> {
    for await (const events of this.stream.readChanges(this.state.version)) this.apply(events);
  }

  /** Reads on until the signal aborts. */
  async follow(signal: AbortSignal, onChange: () => void): Promise<void> {
    for await (const events of this.stream.subscribe(this.state.version, signal)) {
      this.apply(events);
      onChange();
    }
  }

  /** Decides on the latest runs, and again if another process writes first. Returns the event, if there was one. */
  async record(
    cause: Pick<Cause, 'actor'> & Partial<Cause>,
    decide: () => RunEvent | undefined,
  ): Promise<Recorded<RunEvent> | undefined> {
    for (;;) {
      await this.catchUp();
      const event = decide();
      if (!event) return undefined;
      const change = { ...cause, commandId: cause.commandId ?? randomUUID(), at: new Date().toISOString() };
      try {
        const recorded = await this.stream.append(this.state.version, [{ ...change, events: [event] }]);
        this.apply(recorded);
        return recorded[0];
      } catch (error) {
        if (!(error instanceof VersionConflictError)) throw error;
      }
    }
  }

  async pulseOf({ id, claim }: Run): Promise<Pulse | undefined> {
    const text = await this.store.loadCheckpoint(`optimization-${id}`);
    const pulse = text === undefined ? undefined : (JSON.parse(text) as Pulse);
    return pulse?.claim === claim ? pulse : undefined;
  }

  savePulse({ id, claim }: Run, pulse: Omit<Pulse, 'claim'>): Promise<void> {
    return this.store.saveCheckpoint(`optimization-${id}`, JSON.stringify({ ...pulse, claim }));
  }

  /** Several readers may bring the same events. */
  private apply(events: readonly Recorded[]): void {
    for (const event of events) if (event.version > this.state.version) evolveRuns(this.state, event);
  }
}
