import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Refusal } from '#domain';
import { Environment } from '../environment.js';
import { codedError, Refused } from '../graphql/errors.js';
import type { Jobs } from './jobs.js';
import { errorFrom, type Reply, type WorkerSettings } from './messages.js';

const MOST_WORKERS = Math.max(2, Math.min(4, availableParallelism()));
const IDLE_MILLISECONDS = 5 * 60_000;

interface Idle {
  worker: Worker;
  plan: string;
  timer: NodeJS.Timeout;
}

/** How long a job may hold its thread, and what it is refused with after that. */
interface Patience {
  seconds: number;
  refusal: Refusal;
}

/** Threads for all that reads a whole plan or runs the engine, so that the main one goes on answering. */
@Injectable()
export class Workshop implements OnModuleDestroy {
  private readonly workers = new Set<Worker>();
  private readonly idle: Idle[] = [];
  private readonly waiting: (() => void)[] = [];
  stopping = false;

  constructor(private readonly environment: Environment) {}

  async onModuleDestroy(): Promise<void> {
    this.stopping = true;
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }

  async run<Name extends keyof Jobs>(
    job: Name,
    plan: string,
    input: Parameters<Jobs[Name]>[1],
    patience?: Patience,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const worker = await this.hire(plan);
    const reply = await this.ask(worker, { job, plan, input }, patience);
    const timer = setTimeout(() => this.dismiss(worker), IDLE_MILLISECONDS).unref();
    this.idle.push({ worker, plan, timer });
    this.waiting.shift()?.();
    if ('error' in reply) throw errorFrom(reply.error);
    return reply.output as Awaited<ReturnType<Jobs[Name]>>;
  }

  /** A worker that has had the plan still holds its state. */
  private async hire(plan: string): Promise<Worker> {
    while (this.idle.length === 0 && this.workers.size >= MOST_WORKERS)
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    const [found] = this.idle.splice(
      this.idle.findIndex((idle) => idle.plan === plan),
      1,
    );
    clearTimeout(found?.timer);
    return found?.worker ?? this.start();
  }

  private start(): Worker {
    const { dataFolder, eventStoreUrl, namespace, effort, workerMemoryMegabytes } = this.environment.config;
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: { dataFolder, eventStoreUrl, namespace, effort } satisfies WorkerSettings,
      resourceLimits: { maxOldGenerationSizeMb: workerMemoryMegabytes },
    });
    worker.on('error', (err) => this.environment.logger.error({ err }, 'a worker thread failed'));
    worker.on('exit', () => this.dismiss(worker));
    this.workers.add(worker);
    return worker;
  }

  private dismiss(worker: Worker): void {
    const index = this.idle.findIndex((idle) => idle.worker === worker);
    if (index >= 0) clearTimeout(this.idle.splice(index, 1)[0].timer);
    if (!this.workers.delete(worker)) return;
    void worker.terminate();
    this.waiting.shift()?.();
  }

  private ask(worker: Worker, order: object, patience: Patience | undefined): Promise<Reply> {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<Reply>((resolve, reject) => {
      const died = (): void =>
        reject(
          this.stopping
            ? codedError('UNAVAILABLE', 'The server is stopping. Send it again, with the same id.')
            : new Error('A worker thread ended in the middle of a job.'),
        );
      worker.once('exit', died).once('message', (reply: Reply) => {
        worker.off('exit', died);
        resolve(reply);
      });
      worker.postMessage(order);
      if (!patience) return;
      timer = setTimeout(() => {
        this.dismiss(worker);
        reject(new Refused(patience.refusal));
      }, patience.seconds * 1000);
    }).finally(() => clearTimeout(timer));
  }
}
