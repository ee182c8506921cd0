import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { StoreFullError, StoreRefusedError, StoreUnavailableError } from '../errors.js';

/** "SATR", which tells our files from other programs'. */
const APPLICATION_ID = 0x53415452;

/** The database's `user_version` counts how many of these it has had. Add to the list, and never edit an entry. */
const MIGRATIONS = [
  `CREATE TABLE events (
     position INTEGER PRIMARY KEY,
     stream TEXT NOT NULL,
     version INTEGER NOT NULL,
     type TEXT NOT NULL,
     hash TEXT NOT NULL,
     text TEXT NOT NULL,
     UNIQUE (stream, version)
   ) STRICT;
   CREATE TABLE checkpoints (name TEXT PRIMARY KEY, position TEXT NOT NULL) STRICT;
   PRAGMA application_id = ${APPLICATION_ID};`,
];

/** Opens the file, making it or bringing its layout up to date if need be. */
export function openDatabase(file: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    database = new Database(file, { timeout: 10_000 });
    const layout = database.transaction(layoutOf)(database);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    if (layout < MIGRATIONS.length) database.transaction(migrate).immediate(database);
    return database;
  } catch (error) {
    database?.close();
    const known = translate(error);
    if (known !== error || error instanceof StoreRefusedError) throw known;
    throw new StoreRefusedError(`Cannot open ${file}: ${(error as Error).message}.`, { cause: error });
  }
}

/** An existing file is left alone: closing any descriptor of it would drop this process's SQLite locks. */
function createPrivately(file: string): void {
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

function layoutOf(database: Database.Database): number {
  const isEmpty = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new StoreRefusedError(`${database.name} is not a Satrn database. Choose another data folder.`);
  }
  const layout = database.pragma('user_version', { simple: true }) as number;
  if (layout > MIGRATIONS.length) {
    throw new StoreRefusedError(
      `${database.name} was written by a newer release of Satrn (layout ${layout}; this release reads up to ` +
        `${MIGRATIONS.length}). Upgrade Satrn to open it.`,
    );
  }
  return layout;
}

function migrate(database: Database.Database): void {
  // Read again under the write lock, as the API and the scheduler may start at once.
  for (const migration of MIGRATIONS.slice(layoutOf(database))) database.exec(migration);
  database.pragma(`user_version = ${MIGRATIONS.length}`);
}

/** Turns the failures of SQLite that callers can act on into the store's own. */
export function translate(error: unknown): unknown {
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'SQLITE_FULL') {
    return new StoreFullError('The disk that holds the database is full. Nothing was stored.', { cause: error });
  }
  if (/^SQLITE_(BUSY|LOCKED|IOERR|PROTOCOL)/.test(code)) {
    return new StoreUnavailableError(`The database cannot be used just now: ${message}.`, { cause: error });
  }
  return error;
}
