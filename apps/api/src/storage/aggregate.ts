import { setImmediate } from 'node:timers/promises';
import { fork, type StoredEvent } from '#domain';
import {
  backOff,
  type Change,
  type Recorded,
  type StoreEvent,
  StoreUnavailableError,
  type Stream,
  VersionConflictError,
} from '#store';
import { commandConflicts } from '../operations/metrics.js';

const GROUP_SIZE = 256;
const APPEND_ATTEMPTS = 4;

/** What a command comes to: a change to record, if any, and what to answer once that is durable. */
export interface Verdict<Answer> {
  change?: Change;
  answer: (events: Recorded[]) => Answer;
}

export interface Job<State, Answer> {
  /** Must leave the state alone. It runs again if another process writes first. */
  decide: (state: State) => Verdict<Answer>;
  /** Whether the verdict still stands after another process has recorded an event. By default it does not. */
  survives?: (event: StoreEvent) => boolean;
}

interface Waiting<State> extends Job<State, unknown> {
  resolve: (answer: never) => void;
  reject: (error: unknown) => void;
}

type Ruling<State> = Verdict<unknown> & { job: Waiting<State> };

/**
 * The fold of one stream, kept up to date, and the way to add to it. Commands wait their turn and are committed in
 * groups. `state` only ever holds durable, whole changes.
 */
export class Aggregate<State extends { version: number }> {
  private readonly waiting: Waiting<State>[] = [];
  private readonly listeners = new Set<(events: Recorded[]) => void>();
  private committing = false;
  private failure?: Error;

  constructor(
    readonly stream: Stream,
    readonly state: State,
    private readonly evolve: (state: State, event: StoredEvent) => void,
  ) {}

  /** Returns the way to stop listening. */
  listen(listener: (events: Recorded[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Throws if an event could not be folded, as the state is then of no use. */
  check(): void {
    if (this.failure) throw this.failure;
  }

  async catchUp(): Promise<void> {
    this.check();
    for await (const events of this.stream.readChanges(this.state.version)) this.apply(events);
  }

  /** Folds other processes' events as they come, until the signal aborts. */
  async follow(signal: AbortSignal): Promise<void> {
    try {
      for await (const events of this.stream.subscribe(this.state.version, signal)) this.apply(events);
    } catch (error) {
      this.failure ??= error as Error;
      throw error;
    }
  }

  /** The events from one version to another, both included. */
  async read(from: number, to: number): Promise<Recorded[]> {
    const pages: Recorded[][] = [];
    if (from <= to) for await (const page of this.stream.read({ from, to })) pages.push(page);
    return pages.flat();
  }

  commit<Answer>(job: Job<State, Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ ...job, resolve, reject });
      if (!this.committing) void this.drain();
    });
  }

  private apply(batch: Recorded[]): void {
    this.check();
    const events = batch.filter(({ version }) => version > this.state.version);
    if (events.length === 0) return;
    try {
      for (const event of events) this.evolve(this.state, event);
    } catch (error) {
      this.failure = error as Error;
      throw error;
    }
    for (const listener of this.listeners) listener(events);
  }

  private async drain(): Promise<void> {
    this.committing = true;
    while (this.waiting.length > 0) {
      // Lets in the commands that have already reached the process.
      await setImmediate();
      const group = this.waiting.splice(0, GROUP_SIZE);
      await this.commitGroup(group).catch((error) => group.forEach((job) => job.reject(error)));
    }
    this.committing = false;
  }

  private async commitGroup(group: Waiting<State>[]): Promise<void> {
    for (let first = true; ; first = false) {
      this.check();
      const read = this.state.version;
      const rulings = this.decideAll(group);
      group = rulings.map(({ job }) => job);
      const changes = rulings.flatMap(({ change }) => change ?? []);
      if (changes.length === 0 && first) {
        // With nothing to append, nothing would show that the refusals rest on a state that is behind.
        await this.catchUp();
        if (this.state.version > read) continue;
      }
      const recorded = changes.length === 0 ? [] : await this.record(read, changes, rulings);
      if (!recorded) continue;
      let next = 0;
      for (const { job, change, answer } of rulings) {
        job.resolve(answer(recorded.slice(next, (next += change?.events.length ?? 0))) as never);
      }
      return;
    }
  }

  /** Each command sees the effect of those before it. One that throws fails alone. */
  private decideAll(group: Waiting<State>[]): Ruling<State>[] {
    const draft = fork(this.state);
    return group.flatMap((job, index) => {
      let verdict: Verdict<unknown>;
      try {
        verdict = job.decide(draft);
      } catch (error) {
        job.reject(error);
        return [];
      }
      if (verdict.change && index < group.length - 1) {
        const { events, ...cause } = verdict.change;
        for (const event of events) this.evolve(draft, { ...event, ...cause, version: draft.version + 1 });
      }
      return [{ ...verdict, job }];
    });
  }

  /** Returns nothing if the group must be decided again. */
  private async record(read: number, changes: Change[], rulings: Ruling<State>[]): Promise<Recorded[] | undefined> {
    let stands = true;
    const unlisten = this.listen((events) => {
      // A refusal may be due to the very events that were missing.
      stands &&= rulings.every(({ job, change }) => change && job.survives && events.every(job.survives));
    });
    try {
      for (let expected = read; stands; expected = this.state.version) {
        const recorded = await this.append(expected, changes);
        if (recorded) {
          this.apply(recorded);
          return recorded;
        }
        commandConflicts.inc();
        await this.catchUp();
      }
      return undefined;
    } finally {
      unlisten();
    }
  }

  /** An append whose reply was lost may have been written, and sending the very same one again finds out. */
  private async append(expected: number, changes: Change[]): Promise<Recorded[] | undefined> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.stream.append(expected, changes);
      } catch (error) {
        if (error instanceof VersionConflictError) return undefined;
        if (!(error instanceof StoreUnavailableError) || attempt === APPEND_ATTEMPTS) throw error;
        await backOff(attempt);
      }
    }
  }
}
