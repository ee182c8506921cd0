import { join } from 'node:path';
import { EventStore } from './event-store.js';
import type { Log } from './log.js';

export interface StoreOptions {
  /** Holds the embedded database, `satrn.db`, and the snapshots. It is made if it is missing. */
  dataFolder: string;
  /** Chooses EventStoreDB in place of the embedded database. */
  eventStoreUrl?: string;
  /** Begins the names of all streams in EventStoreDB. */
  namespace?: string;
}

export async function openStore(options: StoreOptions): Promise<EventStore> {
  return new EventStore(await openLog(options), join(options.dataFolder, 'snapshots'));
}

/** Loads only the driver that is used. */
async function openLog({ dataFolder, eventStoreUrl, namespace = 'satrn' }: StoreOptions): Promise<Log> {
  if (eventStoreUrl) {
    const { EventStoreDbLog } = await import('./eventstoredb/eventstoredb-log.js');
    return EventStoreDbLog.open(eventStoreUrl, namespace);
  }
  const { SqliteLog } = await import('./sqlite/sqlite-log.js');
  return SqliteLog.open(join(dataFolder, 'satrn.db'));
}
