import { Worker } from 'node:worker_threads';
import type { Run, RunEnding, RunProgress } from '#domain';
import type { Config } from '#service';
import { HURRY, type JobData, type JobMessage } from './messages.js';

/** The thread of one optimisation, as the scheduler sees it. */
export class Job {
  progress: RunProgress | undefined;
  ending: RunEnding | undefined;
  private readonly worker: Worker;

  constructor(
    readonly run: Run,
    { dataFolder, eventStoreUrl, namespace, workers, workerMemoryMegabytes }: Config,
    onEnd: () => void,
  ) {
    const end = (ending: RunEnding): void => {
      this.ending ??= ending;
      onEnd();
    };
    const crash = (cause: string): void => end({ status: 'failed', message: `The optimiser crashed: ${cause}` });
    this.worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: {
        settings: { dataFolder, eventStoreUrl, namespace, workers, workerMemoryMegabytes },
        run,
      } satisfies JobData,
      resourceLimits: { maxOldGenerationSizeMb: workerMemoryMegabytes },
    });
    this.worker.on('message', (message: JobMessage) => {
      if ('ending' in message) end(message.ending);
      else this.progress = message.progress;
    });
    this.worker.on('error', (error: Error) => crash(error.message));
    this.worker.on('exit', (code) => crash(`its thread ended with status ${code}.`));
  }

  hurry(): void {
    this.worker.postMessage(HURRY);
  }

  /** Its lanes end with it. Safe at any moment, as a branch is written whole or not at all. */
  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
