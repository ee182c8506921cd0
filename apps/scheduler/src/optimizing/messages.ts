/** What the scheduler and the thread of an optimisation say to each other. */
import type { Run, RunEnding, RunProgress } from '#domain';
import type { Config } from '#service';

export interface JobData {
  settings: Pick<Config, 'dataFolder' | 'eventStoreUrl' | 'namespace' | 'workers' | 'workerMemoryMegabytes'>;
  run: Run;
}

/** Tells the thread to land the best that it has. */
export const HURRY = 'hurry';

export type JobMessage = { progress: RunProgress } | { ending: RunEnding };
