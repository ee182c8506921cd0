import { Worker } from 'node:worker_threads';
import type { LaneCalls, LaneData, LaneMessage, Standing } from './messages.js';

/** One thread of a search. It takes one call at a time. */
export class Lane {
  private readonly worker: Worker;
  private readonly died: Promise<never>;
  private answer: ((reply: unknown) => void) | undefined;

  constructor(workerData: LaneData, memoryMegabytes: number | undefined, report: (standing: Standing) => void) {
    const resourceLimits = memoryMegabytes === undefined ? undefined : { maxOldGenerationSizeMb: memoryMegabytes };
    this.worker = new Worker(new URL('./worker.js', import.meta.url), { workerData, resourceLimits });
    this.worker.on('message', (message: LaneMessage) =>
      'standing' in message ? report(message.standing) : this.answer?.(message.reply),
    );
    this.died = new Promise((_, reject) => {
      this.worker.on('error', reject).on('exit', () => reject(new Error('A thread of the search has ended.')));
    });
    // A death between calls is met by the next one.
    this.died.catch(() => undefined);
  }

  call<Name extends keyof LaneCalls>(
    name: Name,
    ...args: Parameters<LaneCalls[Name]>
  ): Promise<ReturnType<LaneCalls[Name]>> {
    const reply = new Promise((resolve) => (this.answer = resolve));
    this.worker.postMessage([name, ...args]);
    return Promise.race([reply as Promise<ReturnType<LaneCalls[Name]>>, this.died]);
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
