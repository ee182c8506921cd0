import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { decide, emptyPlan, evolve, planStream, pushDocument, requestsInOrder, resultOf } from '#domain';
import { schedule, Timeline } from '#satrn';
import { readPlan } from '#schema';
import { type EventStore, openStore } from '#store';
import { PlanDesk } from './plan-desk.js';

let dataFolder: string;
let store: EventStore;

beforeEach(async () => {
  dataFolder = mkdtempSync(join(tmpdir(), 'satrn-'));
  store = await openStore({ dataFolder });
});

afterEach(async () => {
  jest.restoreAllMocks();
  await store.close();
  rmSync(dataFolder, { recursive: true });
});

/** A plan of three hours, in which each request needs one of the crew for an hour. */
function read(requests: string[], { crew = 1, duration = '1h' } = {}) {
  const content = JSON.stringify({
    satrn: 1,
    plan: { start: '2030-01-01T00:00:00Z', end: '2030-01-01T03:00:00Z' },
    resources: { crew: { kind: 'nondepletable', capacity: crew } },
    activities: { work: { duration, requires: [{ use: 'crew' }] } },
    requests: requests.map((id) => ({ id, activity: 'work' })),
  });
  return readPlan([{ name: 'plan.json', content }]);
}

async function load() {
  const state = emptyPlan();
  for await (const events of store.stream(planStream('p')).read()) for (const event of events) evolve(state, event);
  return state;
}

async function push({ document }) {
  const state = await load();
  const cause = { at: new Date().toISOString(), commandId: randomUUID() };
  const context = { ...cause, actor: { user: 'ada', admin: true }, newId: () => randomUUID().slice(-12) };
  const options = { plan: 'p', document, faults: [], files: [], maxQueuedPerTeam: 100 };
  const { events } = decide(state, context, (transaction) => pushDocument(transaction, options));
  await store.stream(planStream('p')).append(state.version, [{ ...cause, actor: 'ada', events }]);
  return cause.commandId;
}

/** `meanwhile` happens between the desk's first solves and their commit. */
function openDesk(meanwhile?: () => Promise<unknown>) {
  const stream = store.stream(planStream('p'));
  const append = stream.append.bind(stream);
  jest.spyOn(stream, 'append').mockImplementationOnce(async (...parameters) => {
    await meanwhile?.();
    return append(...parameters);
  });
  return new PlanDesk({ stream: () => stream }, 'p', { solving: new Int32Array(1) });
}

async function drain(desk: PlanDesk, casualty?) {
  const turns = [];
  do turns.push(await desk.takeTurn(casualty));
  while (turns.at(-1).waiting > 0);
  return turns.flatMap((turn) => turn.decisions);
}

async function results() {
  const state = await load();
  return [...requestsInOrder(state)].map((record) => resultOf(state, record));
}

const hourOf = ({ status, placement }) => (placement ? (placement.start / 3600) % 24 : status);
const hours = async () => (await results()).map(hourOf);

test('requests are decided as the engine alone would, each under the id of its command', async () => {
  const desk = openDesk();
  const first = await push(read(['a', 'b']));
  const decisions = await drain(desk);
  const whole = read(['a', 'b', 'c', 'd']);
  const second = await push(whole);
  decisions.push(...(await drain(desk)));

  expect(await hours()).toEqual([0, 1, 2, 'rejected']);
  expect([...schedule(whole.plan)]).toMatchObject(JSON.parse(JSON.stringify(await results())));
  expect(decisions.map(({ commandId }) => commandId)).toEqual([first, first, second, second]);
});

test('a model edit that lands before the commit costs no second solve', async () => {
  const solve = jest.spyOn(Timeline.prototype, 'decide');
  await push(read(['a', 'b']));
  await drain(openDesk(() => push(read(['a', 'b'], { duration: '2h' }))));
  expect(await hours()).toEqual([0, 1]);
  expect(solve).toHaveBeenCalledTimes(2);
});

test('a change to the world before the commit has the requests decided again', async () => {
  await push(read(['a', 'b']));
  await drain(openDesk(() => push(read(['a', 'b'], { crew: 2 }))));
  expect(await hours()).toEqual([0, 0]);
});

test('a scheduler that is overtaken records nothing, and goes on from what the other recorded', async () => {
  await push(read(['a', 'b']));
  // Its effort limit makes the other's events differ from this one's.
  const other = new PlanDesk(store, 'p', { effort: 1_000_000, solving: new Int32Array(1) });
  const desk = openDesk(() => drain(other));
  expect(await drain(desk)).toEqual([]);
  await push(read(['a', 'b', 'c']));
  await drain(desk);
  expect(await hours()).toEqual([0, 1, 2]);
});

test('a request that crashes the engine fails, and the queue moves on', async () => {
  const { decide: solve } = Timeline.prototype;
  jest.spyOn(Timeline.prototype, 'decide').mockImplementation(function (request, options) {
    if (request.id === 'b') throw new RangeError('Maximum call stack size exceeded');
    return solve.call(this, request, options);
  });
  await push(read(['a', 'b', 'c']));
  const decisions = await drain(openDesk());
  expect(decisions[1]).toMatchObject({ status: 'failed', fault: expect.stringContaining('call stack') });
  expect(await hours()).toEqual([0, 'undecided', 1]);
});

test('a placement that the verifier refuses is never recorded', async () => {
  // An engine that forgets its bookings puts everything at the start.
  jest.spyOn(Timeline.prototype, 'book').mockImplementation(() => undefined);
  await push(read(['a', 'b']));
  expect(await drain(openDesk())).toMatchObject([
    { status: 'scheduled' },
    { status: 'failed', fault: expect.stringContaining('The verifier refused') },
  ]);
});

test('a request that brought a worker down fails without another try', async () => {
  const solve = jest.spyOn(Timeline.prototype, 'decide');
  await push(read(['a', 'b', 'c']));
  await drain(openDesk(), { position: 1, message: 'Out of memory.' });
  expect(solve.mock.calls.map(([request]) => request.id)).toEqual(['a', 'c']);
  expect((await results())[1].reasons).toMatchObject([{ code: 'failed', message: 'Out of memory.' }]);
});
