/** The entry point of a worker thread. It takes one order at a time, and has its own connection to the store. */
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { type EventStore, openStore, PlanStates, StoreFullError, StoreUnavailableError } from '#store';
import { PlanDesk } from './plan-desk.js';
import { type Answer, type Casualty, type Order, READY, type WorkerData } from './turn.js';
import { WarmPlans } from './warm-plans.js';

const { settings, solving } = workerData as WorkerData;
const port = parentPort as MessagePort;
const desks = new WarmPlans<PlanDesk>();
let store: EventStore | undefined;

async function connect(): Promise<EventStore> {
  if (!store) {
    store = await openStore(settings);
    port.postMessage(READY);
  }
  return store;
}

async function openDesk(plan: string): Promise<PlanDesk> {
  const connected = await connect();
  const state = await new PlanStates(connected, plan).recent();
  return new PlanDesk(connected, plan, { effort: settings.effort, solving, state });
}

async function takeTurn(plan: string, casualty: Casualty | undefined): Promise<Answer> {
  try {
    const desk = desks.take(plan) ?? (await openDesk(plan));
    const report = await desk.takeTurn(casualty);
    return { ...report, forgotten: desks.keep(plan, desk), loadMilliseconds: desk.loadMilliseconds };
  } catch (error) {
    // The desk is not put back, as its state may be half way through a change.
    const passing = error instanceof StoreUnavailableError || error instanceof StoreFullError;
    return { error: String(error), passing, forgotten: [plan], loadMilliseconds: 0 };
  }
}

// If this fails, the first turn tries again and reports why.
await connect().catch(() => undefined);

for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
  if (order.kind === 'forget') desks.take(order.plan);
  else port.postMessage(await takeTurn(order.plan, order.casualty));
}
