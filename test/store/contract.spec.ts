import { createHash, randomBytes } from 'node:crypto';
import { readdirSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { DamagedStreamError, type EventStore, openStore, VersionConflictError } from '#store';
import { EventStoreDbStandIn } from '../eventstoredb/stand-in.js';
import { useCleanUp } from '../testing/clean-up.js';
import { until } from '../testing/until.js';
import { all, AT, change, count, dataOf, gather } from './helpers.js';

const { later, temporaryFolder } = useCleanUp();
const realServer = process.env.EVENTSTORE_URL;
const MIB = 1024 * 1024;

async function standIn() {
  const server = await new EventStoreDbStandIn().start();
  later(() => server.stop());
  return server.url;
}

describe.each([
  ['SQLite', async () => undefined],
  realServer ? ['a real EventStoreDB', async () => realServer] : ['the stand-in for EventStoreDB', standIn],
])('the store on %s', (_name, database) => {
  let store: EventStore;
  let dataFolder: string;
  /** Another connection to the same database, as another process would have. */
  let connect: () => Promise<EventStore>;

  beforeEach(async () => {
    dataFolder = temporaryFolder();
    const options = {
      dataFolder,
      eventStoreUrl: await database(),
      namespace: `test_${randomBytes(6).toString('hex')}`,
    };
    connect = async () => {
      const opened = await openStore(options);
      later(() => opened.close());
      return opened;
    };
    store = await connect();
  });

  describe('appending', () => {
    test('a stream that was never written is empty', async () => {
      expect(await store.stream('a').version()).toBe(0);
      expect(await all(store.stream('a').read())).toEqual([]);
      expect(await all(store.stream('a').read({ backward: true }))).toEqual([]);
      expect(await store.streams()).toEqual([]);
    });

    test('several changes go in one commit, and read back as they were returned', async () => {
      const second = { ...change('z'), actor: 'bo', reason: 'a slip' };
      const recorded = await store.stream('a').append(0, [change('x', 'y'), second]);
      expect(recorded).toMatchObject([
        { version: 1, data: 'x', remaining: 1, actor: 'ada', schemaVersion: 1, at: AT },
        { version: 2, data: 'y', remaining: 0, previous: recorded[0].hash },
        { version: 3, data: 'z', remaining: 0, actor: 'bo', reason: 'a slip', commandId: second.commandId },
      ]);
      expect(await all((await connect()).stream('a').read())).toEqual(recorded);
    });

    test('the stored line and its hash are fixed for ever', async () => {
      await store.stream('a').append(0, [{ ...change({ b: 1, a: 'é' }), commandId: 'c1' }]);
      const text =
        `{"version":1,"previous":"${'0'.repeat(64)}","type":"Noted","schemaVersion":1,"actor":"ada",` +
        '"at":"2030-01-01T00:00:00.000Z","commandId":"c1","remaining":0,"data":{"b":1,"a":"é"}}';
      const hash = createHash('sha256').update(text).digest('hex');
      expect(await all(store.stream('a').readSealed())).toEqual([{ version: 1, type: 'Noted', hash, text }]);
    });

    test.each([0, 1, 3])('an append at version %d of a stream at 2 conflicts and writes nothing', async (version) => {
      await store.stream('a').append(0, [change(1, 2)]);
      await expect(store.stream('a').append(version, [change(3)])).rejects.toThrow(VersionConflictError);
      expect(await dataOf(store.stream('a').read())).toEqual([1, 2]);
    });

    test('of writers that race for a version, exactly one wins', async () => {
      const writers = [store, await connect(), await connect()];
      for (const version of count(5, 0)) {
        const outcomes = await Promise.allSettled(writers.map((w, n) => w.stream('a').append(version, [change(n)])));
        const winners = outcomes.filter((outcome) => outcome.status === 'fulfilled');
        expect(winners.map(({ value }) => value[0])).toEqual([await store.stream('a').get(version + 1)]);
      }
    });

    test.each([10, 2 * MIB])('an append of %d bytes is written once, however late it is repeated', async (size) => {
      const changes = [change('x'.repeat(size), 2)];
      const first = await store.stream('a').append(0, changes);
      await store.stream('a').append(2, [change(3)]);
      expect(await (await connect()).stream('a').append(0, changes)).toEqual(first);
      expect(await store.stream('a').version()).toBe(3);
    });

    test('a repeat with more events than the original conflicts', async () => {
      const original = change(1);
      await store.stream('a').append(0, [original]);
      await expect(store.stream('a').append(0, [original, change(2)])).rejects.toThrow(VersionConflictError);
    });

    test('time never runs backward in a stream', async () => {
      await store.stream('a').append(0, [change(1)]);
      const [late] = await store.stream('a').append(1, [{ ...change(2), at: '2029-12-31T23:59:00.000Z' }]);
      expect(late.at).toBe(AT);
    });

    test('any text survives, as data and as a name', async () => {
      const odd = ['\u0000', '\ud800', '"\\\n\u2028', '🛰'.repeat(400_000), { 2: 'b', 1: 'a' }];
      const names = ['$all', 'a b/ü', 'a%', 'a_'];
      for (const name of names) await store.stream(name).append(0, [change(...odd)]);
      for (const name of names) expect(await dataOf(store.stream(name).read())).toEqual(odd);
      expect(await store.streams()).toEqual(names);
      expect(await store.streams('a%')).toEqual(['a%']);
    });
  });

  test('any range reads in either direction, across small and very large appends', async () => {
    const stream = store.stream<{ type: string; data: string }>('a');
    let version = 0;
    for (const [events, size] of [
      [300, 1],
      [1500, 900],
      [1, 3 * MIB],
      [40, 1],
      [3, MIB / 2],
      [300, 1],
    ]) {
      await stream.append(version, [change(...Array(events).fill('x'.repeat(size)))]);
      version += events;
    }
    const reader = (await connect()).stream('a');
    expect((await all(reader.read())).map((event) => event.version)).toEqual(count(version));
    const edge = fc.oneof(fc.nat(version + 5), fc.constantFrom(1, 300, 301, 1800, 1801, 1802, 1844, 1845, version));
    await fc.assert(
      fc.asyncProperty(edge, fc.oneof(fc.nat(3), fc.nat(400)), fc.boolean(), async (from, length, backward) => {
        const expected = count(version).filter((each) => each >= from && each < from + length);
        const events = await all(reader.read({ from, to: from + length - 1, backward }));
        expect(events.map((event) => event.version)).toEqual(backward ? expected.reverse() : expected);
      }),
      { seed: 7, numRuns: 40 },
    );
  });

  describe('subscribing', () => {
    test('history runs into live events from other writers, with no gap and no repeat', async () => {
      const writer = (await connect()).stream('a');
      await writer.append(0, [change(1, 2, 3)]);
      const subscriber = gather((signal) => store.stream('a').subscribe(1, signal));
      for (const value of count(30, 4)) await writer.append(value - 1, [change(value)]);
      await store.stream('b').append(0, [change('elsewhere')]);
      await until(() => subscriber.items().length >= 32);
      await subscriber.stop();
      expect(subscriber.items().map((event) => event.data)).toEqual(count(32, 2));
    });

    test('a change arrives whole, however large', async () => {
      const subscriber = gather((signal) => store.stream('a').subscribe(0, signal));
      await store.stream('a').append(0, [change(...count(2500).map(() => 'x'.repeat(500)))]);
      await until(() => subscriber.batches.length > 0);
      await subscriber.stop();
      expect(subscriber.batches.map((batch) => batch.length)).toEqual([2500]);
    });

    test('aborting or closing ends subscriptions and leaves no listener', async () => {
      const subscribers = count(20).map(() => gather((signal) => store.stream('a').subscribe(0, signal)));
      const everything = gather((signal) => store.subscribeAll(undefined, signal));
      expect(store.subscriptions).toBe(20);
      await Promise.all(subscribers.slice(1).map((subscriber) => subscriber.stop()));
      expect(store.subscriptions).toBe(1);
      await store.close();
      await Promise.all([subscribers[0].done, everything.done]);
      expect(store.subscriptions).toBe(0);
    });

    test('a reader of all streams goes on from its checkpoint', async () => {
      expect(await store.loadCheckpoint('reader')).toBeUndefined();
      await store.stream('a').append(0, [change(1)]);
      await store.stream('b').append(0, [change(1)]);
      const first = gather((signal) => store.subscribeAll(undefined, signal));
      await until(() => first.items().length === 2);
      await first.stop();
      for (const { position } of first.items()) await store.saveCheckpoint('reader', position);

      const other = await connect();
      const checkpoint = await other.loadCheckpoint('reader');
      await store.stream('a').append(1, [change('x'.repeat(2 * MIB))]);
      const second = gather((signal) => other.subscribeAll(checkpoint, signal));
      await until(() => second.items().length > 0);
      await second.stop();
      expect(second.items()).toMatchObject([{ stream: 'a', version: 2, types: ['Noted'] }]);
    });
  });

  describe('restoring', () => {
    async function exported() {
      const source = await openStore({ dataFolder: temporaryFolder() });
      later(() => source.close());
      await source.stream('a').append(0, [change(1, 'x'.repeat(2 * MIB)), change(3)]);
      return all(source.stream('a').readSealed());
    }

    test('exported events go in byte for byte, under any name, and the chain goes on', async () => {
      const events = await exported();
      await store.stream('b').appendSealed(events.slice(0, 2));
      await store.stream('b').appendSealed(events.slice(2));
      expect(await all(store.stream('b').readSealed())).toEqual(events);
      expect(await store.stream('b').append(3, [change(4)])).toMatchObject([{ previous: events[2].hash }]);
    });

    test('an altered event, a gap and half a change are each refused', async () => {
      const [first, second, third] = await exported();
      const altered = { ...third, text: third.text.replace('ada', 'eve') };
      for (const events of [[first, second, altered], [first, third], [first]]) {
        await expect(store.stream('b').appendSealed(events)).rejects.toThrow(DamagedStreamError);
      }
      expect(await store.stream('b').version()).toBe(0);
    });
  });

  describe('snapshots', () => {
    async function saveThree() {
      const snapshots = store.snapshots('a', 'sum');
      for (const { version, hash } of await store.stream('a').append(0, [change(1), change(2), change(3)])) {
        await snapshots.save({ version, hash, state: Buffer.from(`state ${version}`) });
      }
      return snapshots;
    }

    test('the latest at or before a version is found', async () => {
      const snapshots = await saveThree();
      expect(String((await snapshots.load()).state)).toBe('state 3');
      expect(String((await snapshots.load(2)).state)).toBe('state 2');
      expect(await store.snapshots('a', 'another kind').load()).toBeUndefined();
    });

    test('one that is torn, or was made from other events, is passed over', async () => {
      const snapshots = await saveThree();
      await snapshots.save({ version: 4, hash: 'f'.repeat(64), state: Buffer.from('another history') });
      await store.stream('a').append(3, [change(4)]);
      const folder = join(dataFolder, 'snapshots');
      const third = readdirSync(folder, { recursive: true, encoding: 'utf8' }).find((file) => /[/\\]3-/.test(file));
      truncateSync(join(folder, third), 15);
      expect((await snapshots.load()).version).toBe(2);
      rmSync(folder, { recursive: true });
      expect(await snapshots.load()).toBeUndefined();
    });
  });
});
