import { Counter } from 'prom-client';
import { PLAN_STREAM_PREFIX, planStream } from '#domain';
import type { Logger } from '#service';
import { type EventStore, Latch, StoreUnavailableError } from '#store';
import { givesWork, planOf } from './calls.js';
import { Loop } from './loop.js';
import type { Look } from './request-queue.js';

const calls = new Counter({
  name: 'satrn_queue_calls_total',
  help: 'Calls to look at a plan, by where they came from.',
  labelNames: ['source'],
});

/** A version at which nothing waited in a plan, and the last such that went into the plan's checkpoint. */
interface Mark {
  idle: number;
  saved: number;
}

/**
 * Finds the work that no message told of: what waited when a scheduler died, or was lost with a topic. Each plan has a
 * checkpoint, so that a sweep reads only new events and loads no plan that is idle.
 */
export class Sweeper {
  private readonly marks = new Map<string, Mark>();
  private readonly looking = new Map<string, Promise<unknown>>();
  private readonly due = new Latch();
  private readonly loop: Loop;
  private look: Look = () => Promise.resolve(undefined);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly store: EventStore,
    private readonly owns: (plan: string) => boolean,
    private readonly periodMilliseconds: number,
    private readonly logger: Logger,
  ) {
    this.loop = new Loop('the sweep', logger);
  }

  start(look: Look): void {
    this.look = look;
    this.timer = setInterval(this.due.open, this.periodMilliseconds);
    this.loop.start(async (signal, working) => {
      for (; !signal.aborted; await this.due.wait(signal)) {
        await this.sweep(signal);
        working();
      }
    });
  }

  sweepSoon(): void {
    this.due.open();
  }

  /** Passes a call on to the scheduler, and notes how far it gets. */
  call(plan: string, source: 'store' | 'kafka' | 'sweep'): void {
    calls.inc({ source });
    const looked = this.look(plan);
    if (this.looking.get(plan) === looked) return;
    this.looking.set(plan, looked);
    void looked.then((version) => {
      if (this.looking.get(plan) === looked) this.looking.delete(plan);
      const mark = this.marks.get(plan) ?? { idle: 0, saved: 0 };
      if (version) this.marks.set(plan, { ...mark, idle: Math.max(mark.idle, version) });
    });
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    await this.loop.stop();
  }

  private async sweep(signal: AbortSignal): Promise<void> {
    for (const plan of (await this.store.streams(PLAN_STREAM_PREFIX)).map(planOf)) {
      if (signal.aborted) return;
      if (!this.owns(plan)) {
        this.marks.delete(plan);
      } else if (!this.looking.has(plan)) {
        await this.check(plan).catch((err: unknown) => {
          if (err instanceof StoreUnavailableError) throw err;
          this.logger.error({ plan, err }, 'the sweep cannot read a plan');
        });
      }
    }
  }

  private async check(plan: string): Promise<void> {
    const checkpoint = `idle-${plan}`;
    const stream = this.store.stream(planStream(plan));
    let { idle, saved } = this.marks.get(plan) ?? { idle: 0, saved: 0 };
    if (idle === 0) {
      idle = saved = Number((await this.store.loadCheckpoint(checkpoint)) ?? 0);
    }
    for await (const events of stream.readSealed({ from: idle + 1 })) {
      if (events.some((event) => givesWork(event.type))) return this.call(plan, 'sweep');
      idle = events[events.length - 1].version;
    }
    if (idle > saved) await this.store.saveCheckpoint(checkpoint, String(idle));
    this.marks.set(plan, { idle, saved: idle });
  }
}
