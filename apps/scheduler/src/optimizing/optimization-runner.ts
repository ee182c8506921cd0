import { Inject, Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { afterDeath, type Run, type RunEvent, SCHEDULER } from '#domain';
import { Loop } from '#queue';
import type { Config, Logger } from '#service';
import { EventStore, Latch, Optimizations } from '#store';
import { CONFIG, LOGGER } from '../tokens.js';
import { Job } from './job.js';

const BEAT_MILLISECONDS = 500;
const LEAST_SILENCE_MILLISECONDS = 5000;
/** How long a stop waits for the store to take its run back. Otherwise the run is found by its silence. */
const RELEASE_MILLISECONDS = 2000;

/**
 * Runs optimisations, one at a time, on threads that no request waits for. Schedulers claim them in the store, so any
 * idle one takes the next, whoever decides that plan's requests. A run that falls silent goes back into the queue.
 */
@Injectable()
export class OptimizationRunner implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly log: Optimizations;
  private readonly due = new Latch();
  private readonly following: Loop;
  private readonly tending: Loop;
  /** For each claim of another scheduler, its last beat and when this one first saw that. Clocks need not agree. */
  private heard = new Map<number | undefined, { beat?: number; since: number }>();
  private job: Job | undefined;
  private beat = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    store: EventStore,
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {
    this.log = new Optimizations(store);
    this.following = new Loop('the subscription to optimisations', logger);
    this.tending = new Loop('the running of optimisations', logger);
  }

  onApplicationBootstrap(): void {
    this.following.start((signal, working) => {
      working();
      return this.log.follow(signal, this.due.open);
    });
    this.tending.start(async (signal, working) => {
      // Nobody could be heard while the store was away.
      this.heard.clear();
      for (; !signal.aborted; await this.due.wait(signal)) {
        await this.tend();
        working();
      }
    });
  }

  async onModuleDestroy(): Promise<void> {
    const patience = new Promise((resolve) => setTimeout(resolve, RELEASE_MILLISECONDS).unref());
    const released = this.release().catch((err: unknown) =>
      this.logger.warn({ err }, 'cannot give back an optimisation'),
    );
    await Promise.race([released, patience]);
  }

  private async release(): Promise<void> {
    await Promise.all([this.following.stop(), this.tending.stop()]);
    if (!this.job) return;
    const { run } = this.job;
    await this.job.stop();
    await this.recordIfStill(run, { type: 'OptimizationReleased', data: { id: run.id } });
  }

  private async tend(): Promise<void> {
    if (this.job) await this.tendJob(this.job);
    const runs = (status: Run['status']): Run[] => [...this.log.runs.values()].filter((run) => run.status === status);
    await this.listenTo(runs('running').filter(({ claim }) => claim !== this.job?.run.claim));
    const [next] = runs('queued');
    if (next && !this.job) await this.claim(next);
    clearTimeout(this.timer);
    if (runs('running').length > 0) this.timer = setTimeout(this.due.open, BEAT_MILLISECONDS).unref();
  }

  private async tendJob(job: Job): Promise<void> {
    const { run, ending, progress } = job;
    const now = this.current(run);
    if (now && !ending) {
      if (now.hurried) job.hurry();
      return this.log.savePulse(run, { beat: ++this.beat, progress });
    }
    await job.stop();
    if (ending) await this.recordIfStill(run, { type: 'OptimizationEnded', data: { ...ending, id: run.id } });
    this.logger[ending?.status === 'failed' ? 'error' : 'info'](
      { plan: run.plan, optimization: run.id, ...ending },
      'an optimisation ended',
    );
    this.job = undefined;
  }

  private async listenTo(others: readonly Run[]): Promise<void> {
    const before = this.heard;
    this.heard = new Map();
    for (const run of others) {
      const beat = (await this.log.pulseOf(run))?.beat;
      const last = before.get(run.claim);
      const since = last && last.beat === beat ? last.since : performance.now();
      this.heard.set(run.claim, { beat, since });
      if (performance.now() - since > Math.max(LEAST_SILENCE_MILLISECONDS, this.config.sweepMilliseconds))
        await this.recordIfStill(run, afterDeath(run));
    }
  }

  private async claim(run: Run): Promise<void> {
    const claimed = await this.recordIfStill(run, { type: 'OptimizationClaimed', data: { id: run.id } });
    if (claimed === undefined) return this.due.open();
    this.logger.info({ plan: run.plan, optimization: run.id }, 'an optimisation began');
    this.job = new Job({ ...run, status: 'running', claim: claimed }, this.config, this.due.open);
  }

  /** The run as it is now, unless it has ended or changed hands. */
  private current({ id, status, claim }: Run): Run | undefined {
    const now = this.log.runs.get(id);
    return now?.status === status && now.claim === claim ? now : undefined;
  }

  /** Returns the event's version, if it was recorded. */
  private async recordIfStill(run: Run, event: RunEvent): Promise<number | undefined> {
    return (await this.log.record({ actor: SCHEDULER.user }, () => this.current(run) && event))?.version;
  }
}
