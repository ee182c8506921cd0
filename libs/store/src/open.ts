import { join } from 'node:path';
import { EventStore } from './event-store.js';
import { SqliteLog } from './sqlite/sqlite-log.js';

export interface StoreOptions {
  /** Holds the embedded database, `satrn.db`, and the snapshots. It is made if it is missing. */
  dataFolder: string;
}

export async function openStore({ dataFolder }: StoreOptions): Promise<EventStore> {
  const log = await SqliteLog.open(join(dataFolder, 'satrn.db'));
  return new EventStore(log, join(dataFolder, 'snapshots'));
}
