import { randomUUID } from 'node:crypto';
import {
  applyEdits,
  Booked,
  decide,
  type Decider,
  emptyPlan,
  evolve,
  planStream,
  pushDocument,
  readPush,
  recordDecision,
  recordOf,
  requestOf,
  SCHEDULER,
  submitRequest,
} from '#domain';
import { DEFAULT_EFFORT, ENGINE_VERSION, Timeline } from '#satrn';
import type { Change, EventStore } from '#store';

export const MODELS = 1000;
export const EDITORS = 50;
/** One event in this many submits a request, and another decides it. */
export const REQUEST_EVERY = 100;

const GROUP = 2000;

function documentText(): string {
  const activities = Array.from({ length: MODELS }, (_, n) => [
    `task-${n}`,
    { id: `task-${n}`, duration: '30m', requires: [{ use: `crew-${n % 10}` }] },
  ]);
  const resources = Array.from({ length: 10 }, (_, n) => [`crew-${n}`, { kind: 'nondepletable' }]);
  return JSON.stringify({
    satrn: 1,
    plan: { start: '2027-01-01', end: '2028-01-01' },
    resources: Object.fromEntries(resources) as object,
    activities: Object.fromEntries(activities) as object,
  });
}

/** Writes a plan as people would, each edit a command of its own, but straight into the store. */
export async function writeLongPlan(store: EventStore, plan: string, events: number): Promise<void> {
  const [stream, state] = [store.stream(planStream(plan)), emptyPlan()];
  const changes: Change[] = [];
  let stored = 0;
  const run = (user: string, decider: Decider): void => {
    const cause = { at: new Date().toISOString(), commandId: randomUUID() };
    const decided = decide(state, { ...cause, actor: { user, admin: true }, newId: randomUUID }, decider);
    if (decided.refusal) throw new Error(decided.refusal.message);
    for (const event of decided.events) evolve(state, { ...event, ...cause, actor: user, version: state.version + 1 });
    changes.push({ ...cause, actor: user, events: decided.events });
  };

  const reading = readPush([{ name: 'plan.json', content: documentText() }], undefined);
  if ('refusal' in reading) throw new Error(reading.refusal.message);
  const options = { ...reading, plan, files: [], maxQueuedPerTeam: Infinity };
  run('planner', (transaction) => pushDocument(transaction, options));
  const booked = new Booked(state, { version: ENGINE_VERSION, effort: DEFAULT_EFFORT, Timeline });

  for (let step = 0; state.version < events; step++) {
    const [user, model] = [`editor-${step % EDITORS}`, `task-${(step * 7) % MODELS}`];
    if (state.version % REQUEST_EVERY === 0) {
      const id = `request-${step}`;
      run(user, (transaction) => submitRequest(transaction, { id, kind: 'activity', model }, options));
      const result = booked.place(requestOf(state, recordOf(state, id)));
      const basis = { readVersion: state.version, engineVersion: ENGINE_VERSION, effortLimit: DEFAULT_EFFORT };
      run(SCHEDULER.user, (transaction) => recordDecision(transaction, result, basis));
    } else {
      const edit = { verb: 'change', id: model, kind: 'activity', fields: { description: `Note ${step}` } } as const;
      run(user, (transaction) => applyEdits(transaction, state.version, [edit]));
    }
    if (changes.length < GROUP && state.version < events) continue;
    await stream.append(stored, changes.splice(0));
    stored = state.version;
  }
}
