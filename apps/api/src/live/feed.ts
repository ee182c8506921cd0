import { type Actor, type PlanState, Viewer } from '#domain';
import { Latch, type Recorded } from '#store';
import { codedError } from '../graphql/errors.js';
import { subscribers } from '../operations/metrics.js';
import type { Aggregate } from '../storage/aggregate.js';

/** The most events in one message. */
const PAGE = 500;
/** At least this many of the latest events are in memory. Subscribers who are further behind read the store. */
const RECENT = 2000;
/**
 * A message costs about the same whether it has one event or ten, so each subscriber earns the next round a short
 * delay. A few subscribers get every event at once, and hundreds do not take the processor from the editors.
 */
const PAUSE_MILLISECONDS_EACH = 0.125;
const LONGEST_PAUSE_MILLISECONDS = 250;

/** Hands a plan's events to its subscribers. Each takes them at its own pace, so nothing piles up for a slow one. */
export class Feed {
  private readonly latches = new Set<Latch>();
  private recent: Recorded[] = [];
  /** Subscribers are given events up to this version, so that those who keep up all get the same message. */
  private released: number;
  private releasedAt = 0;
  private due = false;
  private readonly messages = new Map<string, object>();

  constructor(private readonly aggregate: Aggregate<PlanState>) {
    this.released = aggregate.state.version;
    aggregate.listen((events) => this.take(events));
  }

  get subscribers(): number {
    return this.latches.size;
  }

  wake(): void {
    for (const latch of this.latches) latch.open();
  }

  /** Yields a message for each run of events after a version. People with the same rights get the same object. */
  async *messagesAfter(
    version: number,
    actor: Actor,
    stopped: AbortSignal,
    compose: (events: Recorded[], viewer: Viewer) => object,
  ): AsyncGenerator<object, void> {
    const latch = new Latch();
    let after = version;
    for await (const viewer of this.watch(actor, stopped, latch)) {
      if (after >= this.released) continue;
      const to = Math.min(this.released, after + PAGE);
      const key = `${after} ${to} ${viewer.rights}`;
      let message = this.messages.get(key);
      if (!message) {
        const events = this.fromMemory(after, to);
        message = compose(events ?? (await this.aggregate.read(after + 1, to)), viewer);
        if (events) this.messages.set(key, message);
      }
      yield message;
      after = to;
      if (after < this.released) latch.open();
    }
  }

  /** Yields at once, and then whenever the plan grows or the latch opens. It throws when the actor's rights change. */
  async *watch(actor: Actor, stopped: AbortSignal, latch: Latch): AsyncGenerator<Viewer, void> {
    const { state } = this.aggregate;
    let member = state.members.get(actor.user);
    const viewer = new Viewer(state, actor);
    const forget = (): void => void (this.latches.delete(latch) && subscribers.dec());
    this.latches.add(latch);
    subscribers.inc();
    stopped.addEventListener('abort', forget);
    try {
      for (; !stopped.aborted; await latch.wait(stopped)) {
        this.aggregate.check();
        const changed =
          member !== (member = state.members.get(actor.user)) && new Viewer(state, actor).rights !== viewer.rights;
        if (changed || viewer.roles.length === 0) {
          throw codedError(
            'ACCESS_CHANGED',
            'Your roles or teams in this plan have changed. Read it again, if you still may.',
          );
        }
        yield viewer;
      }
    } finally {
      forget();
    }
  }

  private take(events: Recorded[]): void {
    if (this.recent.length + events.length > 2 * RECENT) this.recent = this.recent.concat(events).slice(-RECENT);
    else this.recent.push(...events);
    if (this.latches.size === 0) return this.release();
    if (this.due) return;
    this.due = true;
    const pause = Math.min(LONGEST_PAUSE_MILLISECONDS, this.latches.size * PAUSE_MILLISECONDS_EACH);
    const wait = this.releasedAt + pause - performance.now();
    const release = (): void => {
      this.due = false;
      this.release();
    };
    if (wait > 0) setTimeout(release, wait);
    else setImmediate(release);
  }

  private release(): void {
    this.released = this.aggregate.state.version;
    this.releasedAt = performance.now();
    this.messages.clear();
    this.wake();
  }

  private fromMemory(after: number, to: number): Recorded[] | undefined {
    const first = this.recent.at(0)?.version ?? Infinity;
    return after + 1 >= first ? this.recent.slice(after + 1 - first, to + 1 - first) : undefined;
  }
}
