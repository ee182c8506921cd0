/** The entry point of a workshop's thread. It takes one job at a time, and has its own connection to the store. */
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type EventStore, openStore } from '#store';
import { Bench } from './bench.js';
import { JOBS, type Jobs } from './jobs.js';
import { mishapOf, type Reply, type WorkerSettings } from './messages.js';

const settings = workerData as WorkerSettings;
const port = parentPort as MessagePort;
let store: EventStore | undefined;
let bench: Bench | undefined;

async function work({ job, plan, input }: { job: keyof Jobs; plan: string; input: never }): Promise<Reply> {
  try {
    store ??= await openStore(settings);
    if (bench?.plan !== plan) bench = new Bench(store, plan, settings.effort);
    return { output: await JOBS[job](bench, input) };
  } catch (error) {
    return { error: mishapOf(error) };
  }
}

for await (const [order] of on(port, 'message')) port.postMessage(await work(order as Parameters<typeof work>[0]));
