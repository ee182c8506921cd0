import { EventStoreDBClient, jsonEvent } from '@eventstore/db-client';
import { DamagedStreamError, EventStore, StoreRefusedError, StoreUnavailableError, VersionConflictError } from '#store';
import { EventStoreDbLog } from '../../libs/store/src/eventstoredb/eventstoredb-log.js';
import { type AppendFault, EventStoreDbStandIn } from '../eventstoredb/stand-in.js';
import { useCleanUp } from '../testing/clean-up.js';
import { until } from '../testing/until.js';
import { all, change, count, dataOf, gather } from './helpers.js';

const { later, temporaryFolder } = useCleanUp();
const LARGE = 'x'.repeat(2_500_000);
let server: EventStoreDbStandIn;

beforeEach(async () => {
  server = await new EventStoreDbStandIn().start();
  later(() => server.stop());
});

async function connect({ url = server.url, callMilliseconds = 20_000, outageMilliseconds = 60_000 } = {}) {
  const log = await EventStoreDbLog.open(url, 'satrn', { callMilliseconds, outageMilliseconds });
  const store = new EventStore(log, temporaryFolder());
  later(() => store.close());
  return store;
}

/** Writes as another program would. Credentials keep the client off BatchAppend. */
const writeDirectly = (stream: string, data: Record<string, unknown>) =>
  EventStoreDBClient.connectionString(server.url).appendToStream(stream, jsonEvent({ type: 'Other', data }), {
    credentials: { username: '', password: '' },
  });

const partStreams = () => server.log.names().filter((name) => name.startsWith('satrn.parts-'));

test.each<AppendFault>(['lose-reply', 'time-out', 'silence', 'refuse'])(
  'when every append first meets "%s", each is still written once',
  async (fault) => {
    const stream = (await connect({ callMilliseconds: fault === 'silence' ? 500 : 20_000 })).stream('a');
    let appends = 0;
    server.appendFault = () => (appends++ % 2 === 0 ? fault : undefined);
    await stream.append(0, [change(1, 2)]);
    await stream.append(2, [change(LARGE)]);
    expect(await dataOf(stream.read())).toEqual([1, 2, LARGE]);
  },
);

test('BatchAppend is never used, though the server offers it', async () => {
  const store = await connect();
  await store.stream('a').append(0, [change(1)]);
  await store.saveCheckpoint('reader', await store.position());
  expect(server.calls.batchAppend).toBe(0);
});

test('a conflict is noticed even if the connection string says not to throw', async () => {
  const stale = (await connect({ url: `${server.url}&throwOnAppendFailure=false` })).stream('a');
  await stale.append(0, [change(1)]);
  await (await connect()).stream('a').append(1, [change(2)]);
  await expect(stale.append(1, [change(3)])).rejects.toThrow(VersionConflictError);
});

test('a writer that dies between parts leaves the stream as it was', async () => {
  const [dying, other] = [await connect({ outageMilliseconds: 0 }), await connect()];
  await other.stream('a').append(0, [change(1)]);
  const subscriber = gather((signal) => other.stream('a').subscribe(0, signal));
  let appends = 0;
  server.appendFault = () => (++appends === 2 ? 'refuse' : undefined);
  await expect(dying.stream('a').append(1, [change(LARGE)])).rejects.toThrow(StoreUnavailableError);
  expect(partStreams()).toHaveLength(1);

  await other.stream('a').append(1, [change(2)]);
  await until(() => subscriber.items().length === 2);
  await subscriber.stop();
  expect(subscriber.items().map((event) => event.data)).toEqual([1, 2]);
});

test('a writer that appends between parts wins, and the parts are discarded', async () => {
  const [slow, quick] = [await connect(), await connect()];
  await quick.stream('a').append(0, [change(1)]);
  let appends = 0;
  server.appendFault = async () => void (++appends === 2 && (await quick.stream('a').append(1, [change(2)])));
  await expect(slow.stream('a').append(1, [change(LARGE)])).rejects.toThrow(VersionConflictError);
  expect(partStreams()).toEqual([]);
  await slow.stream('a').append(2, [change(LARGE)]);
  expect(await dataOf(quick.stream('a').read())).toEqual([1, 2, LARGE]);
});

test('a stream whose first append never arrived is not listed', async () => {
  const store = await connect({ outageMilliseconds: 0 });
  server.appendFault = (stream) => (stream === 'satrn-a' ? 'refuse' : undefined);
  await expect(store.stream('a').append(0, [change(1)])).rejects.toThrow(StoreUnavailableError);
  expect(await store.streams()).toEqual([]);
});

test.each(['quietly', 'with an error'] as const)('a subscription that is dropped %s misses nothing', async (how) => {
  const [reader, writer] = [await connect(), (await connect()).stream('a')];
  const subscriber = gather((signal) => reader.subscribeAll(undefined, signal));
  for (const version of count(5, 0)) {
    await until(() => server.subscribers === 1);
    await writer.append(2 * version, [change('before')]);
    server.dropSubscriptions(how);
    await writer.append(2 * version + 1, [change('after')]);
  }
  await until(() => subscriber.items().length >= 10);
  await subscriber.stop();
  expect(subscriber.items().map((notice) => notice.version)).toEqual(count(10));
  await until(() => server.subscribers === 0);
});

test('through a restart the store says that it is not connected, and appends and subscriptions go on', async () => {
  const store = await connect();
  const subscriber = gather((signal) => store.stream('a').subscribe(0, signal));
  await store.stream('a').append(0, [change(1)]);
  await until(() => server.subscribers === 1);
  server.stop();
  await until(() => !store.connected);
  const append = store.stream('a').append(1, [change(2)]);
  await server.start();
  await append;
  await until(() => store.connected && subscriber.items().length === 2);
  await subscriber.stop();
  expect(subscriber.items().map((event) => event.data)).toEqual([1, 2]);
});

test('a read that gets no answer is tried again', async () => {
  const store = await connect({ callMilliseconds: 500 });
  await store.stream('a').append(0, [change(1)]);
  server.silentReads = 1;
  expect(await dataOf(store.stream('a').read())).toEqual([1]);
});

test('a follower sends the store on to the leader', async () => {
  const follower = await new EventStoreDbStandIn().start();
  later(() => follower.stop());
  follower.leader = server;
  await (await connect({ url: follower.url })).stream('a').append(0, [change(1)]);
  expect(server.log.names()).toContain('satrn-a');
});

test('reading a recent event takes few calls, however long the stream', async () => {
  const stream = (await connect()).stream('a');
  await stream.append(0, [change(...count(5000))]);
  for (const version of count(3, 5).map((n) => n * 1000)) await stream.append(version, [change(...count(1000))]);
  const before = server.calls.read;
  expect((await stream.get(7500)).version).toBe(7500);
  expect(server.calls.read - before).toBe(2);
});

test("a stranger's event damages one stream and no other", async () => {
  const store = await connect();
  await store.stream('a').append(0, [change(1)]);
  const subscriber = gather((signal) => store.stream('b').subscribe(0, signal));
  await writeDirectly('satrn-a', {});
  await expect(all(store.stream('a').read())).rejects.toThrow(DamagedStreamError);
  await store.stream('b').append(0, [change(1)]);
  await until(() => subscriber.items().length === 1);
  await subscriber.stop();
  expect(await (await connect()).streams()).toEqual(['a', 'b']);
});

test('a store from a newer release is refused', async () => {
  await writeDirectly('satrn.layout', { layout: 2 });
  await expect(connect()).rejects.toThrow(/newer release of Satrn/);
});

test('a faulty connection string is refused without quoting its password', async () => {
  const error = await connect({ url: 'esdb://admin:hunter2@127.0.0.1:port' }).catch((caught) => caught);
  expect(error).toBeInstanceOf(StoreRefusedError);
  expect(error.message).toBe('EVENTSTORE_URL cannot be used: expected port number.');
});
