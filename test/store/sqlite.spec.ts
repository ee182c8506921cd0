import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { EventStore, openStore, StoreFullError } from '#store';
import { Bell } from '../../libs/store/src/sqlite/bell.js';
import { openDatabase } from '../../libs/store/src/sqlite/database.js';
import { SqliteLog } from '../../libs/store/src/sqlite/sqlite-log.js';
import { useCleanUp } from '../testing/clean-up.js';
import { until } from '../testing/until.js';
import { all, change, dataOf, gather } from './helpers.js';

const { later, temporaryFolder } = useCleanUp();
let dataFolder: string;
let file: string;

beforeEach(() => {
  dataFolder = temporaryFolder();
  file = join(dataFolder, 'satrn.db');
});

async function open() {
  const store = await openStore({ dataFolder });
  later(() => store.close());
  return store;
}

/** A store whose commits ring no bell that others hear. */
function openQuietly() {
  const database = openDatabase(file);
  const store = new EventStore(new SqliteLog(database, new Bell(join(dataFolder, 'other-bell'))), dataFolder);
  later(() => store.close());
  return { database, store };
}

const execute = (sql: string) => new Database(file).exec(sql).close();

test('every commit is synced, in a file that only its owner can read', () => {
  const { database } = openQuietly();
  expect(database.pragma('synchronous', { simple: true })).toBe(2);
  expect(database.pragma('journal_mode', { simple: true })).toBe('wal');
  expect(statSync(file).mode & 0o077).toBe(0);
});

test('a database from a newer release is refused and left as it is', async () => {
  await (await open()).close();
  execute('PRAGMA user_version = 99');
  const before = readFileSync(file);
  await expect(open()).rejects.toThrow(/newer release of Satrn .* Upgrade/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("another program's database is refused", async () => {
  execute('CREATE TABLE recipes (name)');
  await expect(open()).rejects.toThrow(/is not a Satrn database/);
});

test('a file that is no database is refused', async () => {
  writeFileSync(file, 'Dear diary, '.repeat(100));
  await expect(open()).rejects.toThrow(/Cannot open .*satrn\.db: file is not a database/);
});

test('a full disk fails the whole append, and the next one works when there is room', async () => {
  const { database, store } = openQuietly();
  const stream = store.stream('a');
  await stream.append(0, [change(1)]);
  database.pragma('max_page_count = 20');
  await expect(stream.append(1, [change(2, 'x'.repeat(200_000))])).rejects.toThrow(StoreFullError);
  database.pragma('max_page_count = 1000');
  await stream.append(1, [change(3)]);
  expect(await dataOf(stream.read())).toEqual([1, 3]);
  expect(database.pragma('integrity_check', { simple: true })).toBe('ok');
});

test('a commit whose writer died before ringing still reaches subscribers', async () => {
  const reader = (await open()).stream('a');
  const writer = openQuietly().store.stream('a');
  const subscriber = gather((signal) => reader.subscribe(0, signal));
  for (const version of [0, 1]) {
    await writer.append(version, [change(version)]);
    await until(() => subscriber.items().length > version);
  }
  await subscriber.stop();
  expect(subscriber.items().map((event) => event.data)).toEqual([0, 1]);
});

test.each([
  ["UPDATE events SET text = '{' WHERE version = 2", 'Event 2 of a is damaged: it is not JSON.'],
  ['DELETE FROM events WHERE version = 2', 'Event 2 of a is damaged: it is missing.'],
])('reading names the event that was damaged by %s', async (sql, message) => {
  const stream = (await open()).stream('a');
  await stream.append(0, [change(1, 2, 3)]);
  execute(sql);
  await expect(all(stream.read())).rejects.toThrow(message);
});
