import { Worker } from 'node:worker_threads';
import type { Config } from '#service';
import { type Answer, type Casualty, NOT_SOLVING, type Order, READY, type WorkerData } from '../deciding/turn.js';

/** The thread is gone. */
export interface Death {
  cause: string;
  /** The place in the queue of the request that it had in hand, if any. */
  position?: number;
  timedOut: boolean;
}

/** One worker thread, as the dispatcher sees it. */
export class Solver {
  alive = true;
  /** When its present turn began, if it has one. */
  busySince: number | undefined;
  /** When the thread had finished starting. */
  readySince = Infinity;
  private readonly worker: Worker;
  private readonly solving = new Int32Array(new SharedArrayBuffer(4)).fill(NOT_SOLVING);
  private readonly solveMilliseconds: number;
  private settle: ((answer: Answer | Death) => void) | undefined;
  private death: Death | undefined;

  constructor({ dataFolder, eventStoreUrl, namespace, effort, workerMemoryMegabytes, solveMilliseconds }: Config) {
    this.solveMilliseconds = solveMilliseconds;
    this.worker = new Worker(new URL('../deciding/worker.js', import.meta.url), {
      workerData: {
        settings: { dataFolder, eventStoreUrl, namespace, effort },
        solving: this.solving,
      } satisfies WorkerData,
      resourceLimits: { maxOldGenerationSizeMb: workerMemoryMegabytes },
    });
    this.worker.on('message', (message: Answer | typeof READY) => {
      if (message === READY) this.readySince = performance.now();
      else if (this.alive) this.settle?.(message);
    });
    this.worker.on('error', (error: Error) => this.die(error.message));
    this.worker.on('exit', (code) => {
      const death = this.die(`its thread ended with status ${code}`);
      this.settle?.(death);
    });
  }

  /** Never rejects. */
  async takeTurn(plan: string, casualty: Casualty | undefined): Promise<Answer | Death> {
    this.busySince = performance.now();
    const watchdog = setTimeout(() => {
      this.die(`it gave no answer in ${this.solveMilliseconds / 1000} s (SATRN_SOLVE_SECONDS)`, true);
      void this.worker.terminate();
    }, this.solveMilliseconds);
    const answer = await new Promise<Answer | Death>((resolve) => {
      this.settle = resolve;
      this.worker.postMessage({ kind: 'turn', plan, casualty } satisfies Order);
    });
    clearTimeout(watchdog);
    this.settle = this.busySince = undefined;
    return answer;
  }

  forget(plan: string): void {
    this.worker.postMessage({ kind: 'forget', plan } satisfies Order);
  }

  /** Safe at any moment: a commit is all or nothing, and what was not committed is decided again. */
  async stop(): Promise<void> {
    this.die('it was stopped');
    await this.worker.terminate();
  }

  /** The first cause is the one that counts. */
  private die(cause: string, timedOut = false): Death {
    const position = Atomics.load(this.solving, 0);
    this.alive = false;
    return (this.death ??= { cause, position: position === NOT_SOLVING ? undefined : position, timedOut });
  }
}
