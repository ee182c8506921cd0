import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openStore, StoreFullError, StoreUnavailableError } from '#store';
import { Aggregate } from './aggregate.js';

let dataFolder;
let store;
beforeEach(async () => {
  dataFolder = mkdtempSync(join(tmpdir(), 'satrn-test-'));
  store = await openStore({ dataFolder });
});
afterEach(async () => {
  await store.close();
  rmSync(dataFolder, { recursive: true });
});

/** A counter whose appends can be watched and interfered with. */
function counter(around = (append) => append()) {
  const stream = store.stream('counter');
  const append = stream.append.bind(stream);
  stream.append = (...args) => around(() => append(...args));
  return new Aggregate(stream, { version: 0, total: 0 }, (state, { version, data }) =>
    Object.assign(state, { version, total: data }),
  );
}

const increment = {
  decide: ({ total }) => ({
    change: {
      actor: 'a',
      at: new Date().toISOString(),
      commandId: crypto.randomUUID(),
      events: [{ type: 'Counted', data: total + 1 }],
    },
    answer: ([event]) => event.data,
  }),
};

test('commands that wait together share one append, and each sees those before it', async () => {
  let appends = 0;
  const aggregate = counter((append) => (appends++, append()));
  expect(await Promise.all([1, 2, 3].map(() => aggregate.commit(increment)))).toEqual([1, 2, 3]);
  expect(appends).toBe(1);
});

test('a command that throws fails alone', async () => {
  const aggregate = counter();
  const broken = { decide: () => JSON.parse('') };
  const outcomes = await Promise.allSettled([increment, broken, increment].map((job) => aggregate.commit(job)));
  expect(outcomes).toMatchObject([{ value: 1 }, { status: 'rejected' }, { value: 2 }]);
});

test('after another process has written, a command is decided again, unless it says that it need not be', async () => {
  const [ours, theirs] = [counter(), counter()];
  await theirs.commit(increment);
  expect(await ours.commit(increment)).toBe(2);
  await theirs.commit(increment);
  expect(await ours.commit({ ...increment, survives: () => true })).toBe(3);
  expect(ours.state.version).toBe(4);
});

test('a refusal never rests on a state that is behind', async () => {
  const [ours, theirs] = [counter(), counter()];
  const look = { decide: ({ total }) => ({ answer: () => total }), survives: () => true };
  await theirs.commit(increment);
  expect(await ours.commit(look)).toBe(1);
  await theirs.commit(increment);
  expect(await Promise.all([ours.commit(look), ours.commit({ ...increment, survives: () => true })])).toEqual([2, 3]);
});

test('an append whose reply is lost counts once', async () => {
  let lost = false;
  const aggregate = counter(async (append) => {
    const recorded = await append();
    if (lost) return recorded;
    lost = true;
    throw new StoreUnavailableError();
  });
  expect([await aggregate.commit(increment), await aggregate.stream.version()]).toEqual([1, 1]);
});

test('an append that fails leaves no trace in the state', async () => {
  let full = true;
  const aggregate = counter((append) => (full ? Promise.reject(new StoreFullError()) : append()));
  await expect(aggregate.commit(increment)).rejects.toThrow(StoreFullError);
  full = false;
  expect(await aggregate.commit(increment)).toBe(1);
});
