/** The entry point of an optimisation's thread. It reads the plan, leads the lanes and lands the result. */
import { availableParallelism } from 'node:os';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { refuseAsInvalid, Refused, type RunEnding, scopeOf } from '#domain';
import { faultOfGoal, REPRODUCIBLE_LANES, search } from '#lanes';
import { openStore } from '#store';
import { hasLanded, land, latest, patiently } from './landing.js';
import type { JobData, JobMessage } from './messages.js';

const began = performance.now();
const { settings, run } = workerData as JobData;
const port = parentPort as MessagePort;
const send = (message: JobMessage): void => port.postMessage(message);
const hurry = new AbortController();
port.on('message', () => hurry.abort());

async function optimize(): Promise<RunEnding> {
  const store = await openStore(settings);
  try {
    // An earlier attempt may have died between landing and saying so.
    if (await patiently(() => hasLanded(store, run))) return { status: 'done' };
    const state = await patiently(() => latest(store, run.plan));
    const scope = scopeOf(state);
    const fault = faultOfGoal(run.goal, scope.world);
    if (fault) refuseAsInvalid(fault);

    const { limit } = run;
    const pace =
      'steps' in limit
        ? { limit, lanes: REPRODUCIBLE_LANES }
        : {
            limit: { deadline: began + limit.seconds * 1000 },
            lanes: Math.min(settings.workers, availableParallelism()),
          };
    const { results, ...progress } = await search(
      { ...scope, objective: run.goal, seed: run.seed },
      {
        ...pace,
        signal: hurry.signal,
        onProgress: (progress) => send({ progress }),
        background: true,
        memoryMegabytes: settings.workerMemoryMegabytes,
      },
    );
    const fixed = scope.fixed.map(({ request, placement }) => ({
      request: request.id,
      status: 'scheduled' as const,
      placement,
    }));
    await patiently(() => land(store, run, state, [...fixed, ...results]));
    return { status: 'done', progress };
  } catch (error) {
    if (error instanceof Refused) return { status: 'failed', message: error.refusal.message };
    throw error;
  } finally {
    await store.close();
  }
}

send({ ending: await optimize() });
