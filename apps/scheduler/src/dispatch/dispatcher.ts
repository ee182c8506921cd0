import { Inject, Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import type { RequestQueue } from '#queue';
import type { Config, Logger } from '#service';
import { backOff } from '#store';
import type { Answer, Casualty } from '../deciding/turn.js';
import { Reporter } from '../operations/reporter.js';
import { CONFIG, LOGGER, QUEUE } from '../tokens.js';
import { type Death, Solver } from './solver.js';
import { SolverPool } from './solver-pool.js';

/** How often plans that wait for a thread are considered again. */
const RECONSIDER_MILLISECONDS = 25;
const SHRINK_MILLISECONDS = 10_000;
/** How long a stop waits for turns to end, before it abandons them. */
const DRAIN_MILLISECONDS = 2000;

/** A plan that has, or may have, requests waiting. */
interface Job {
  plan: string;
  done: Promise<number | undefined>;
  finish(idleVersion?: number): void;
  readySince: number;
  /** A call came after its last turn began. */
  called: boolean;
  failures: number;
  /** The request that its last thread died on. */
  suspect?: number;
  casualty?: Casualty;
}

/** Gives plans turns on worker threads, in rotation. A plan has one turn at a time, so its requests keep their order. */
@Injectable()
export class Dispatcher implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly jobs = new Map<string, Job>();
  /** In the order of their turns. */
  private readonly ready = new Set<Job>();
  private readonly turns = new Set<Promise<void>>();
  private readonly pool: SolverPool<Solver>;
  private timer: NodeJS.Timeout | undefined;
  private soon: NodeJS.Immediate | undefined;
  private stopping = false;

  constructor(
    @Inject(CONFIG) config: Config,
    @Inject(QUEUE) private readonly queue: RequestQueue,
    @Inject(LOGGER) private readonly logger: Logger,
    private readonly reporter: Reporter,
  ) {
    this.pool = new SolverPool(config.workers, () => new Solver(config));
  }

  onApplicationBootstrap(): void {
    this.pool.warmUp(2);
    this.reporter.countThreads(() => this.pool.threads);
    setInterval(() => this.pool.shrink(), SHRINK_MILLISECONDS).unref();
    this.queue.start((plan) => this.look(plan));
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    const patience = new Promise((resolve) => setTimeout(resolve, DRAIN_MILLISECONDS).unref());
    await Promise.all([this.queue.close(), Promise.race([Promise.all(this.turns), patience])]);
    await this.pool.stop();
  }

  private look(plan: string): Promise<number | undefined> {
    let job = this.jobs.get(plan);
    if (!job) {
      let finish!: Job['finish'];
      const done = new Promise<number | undefined>((resolve) => (finish = resolve));
      job = { plan, done, finish, readySince: 0, called: true, failures: 0 };
      this.jobs.set(plan, job);
      this.enqueue(job);
    }
    job.called = true;
    return job.done;
  }

  private enqueue(job: Job): void {
    job.readySince = performance.now();
    this.ready.add(job);
    // Many calls come at once, and one pass serves them all.
    this.soon ??= setImmediate(() => this.dispatch());
  }

  private dispatch(): void {
    clearTimeout(this.timer);
    clearImmediate(this.soon);
    this.soon = undefined;
    if (this.stopping) return;
    for (const job of this.ready) {
      const solver = this.pool.choose(job.plan, job.readySince);
      if (!solver) continue;
      this.ready.delete(job);
      job.called = false;
      const turn = solver.takeTurn(job.plan, job.casualty).then((answer) => {
        this.turns.delete(turn);
        if ('cause' in answer) this.afterDeath(job, answer);
        else this.afterTurn(job, answer, solver);
        this.dispatch();
      });
      this.turns.add(turn);
    }
    if (this.ready.size > 0) this.timer = setTimeout(() => this.dispatch(), RECONSIDER_MILLISECONDS);
  }

  private afterTurn(job: Job, answer: Answer, solver: Solver): void {
    const { plan } = job;
    this.pool.noteTurn(plan, answer.loadMilliseconds, answer.forgotten, solver);
    if ('error' in answer) {
      if (job.failures === 0) this.logger.error({ plan, error: answer.error }, 'cannot decide for a plan');
      // What will not pass by itself is left for the next sweep.
      return answer.passing ? this.retry(job) : this.finish(job);
    }
    job.failures = 0;
    this.reporter.turn(plan, answer);
    if (answer.waiting === 0 && !job.called) this.finish(job, answer.version);
    else if (this.queue.owns(plan)) this.enqueue(job);
    else this.handOver(job);
  }

  private afterDeath(job: Job, { cause, position, timedOut }: Death): void {
    if (this.stopping) return;
    this.logger.error({ plan: job.plan, cause }, 'a worker thread died');
    // A first death may be the fault of the other plans in that thread's memory.
    if (position !== undefined && (timedOut || position === job.suspect)) {
      job.casualty = { position, message: `The engine crashed: ${cause}.` };
    }
    job.suspect = position;
    this.retry(job);
  }

  private retry(job: Job): void {
    void backOff(job.failures++).then(() => this.enqueue(job));
  }

  private handOver(job: Job): void {
    this.pool.release(job.plan);
    this.finish(job);
  }

  private finish(job: Job, idleVersion?: number): void {
    this.jobs.delete(job.plan);
    this.reporter.left(job.plan);
    job.finish(idleVersion);
  }
}
