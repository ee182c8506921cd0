import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { CliError } from '../exit.js';
import { findLocalServer } from './local-server.js';

/**
 * Makes the data folder and claims it for this process. Returns the way to let go. SQLite is borrowed for its file
 * locks, which the system drops when their holder dies, so a crash leaves nothing to clean up.
 */
export function lockFolder(folder: string): () => void {
  let lock: Database.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    lock = new Database(join(folder, 'serve.lock'), { timeout: 500 });
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return () => lock?.close();
  } catch (error) {
    lock?.close();
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'SQLITE_BUSY') throw new CliError(`Cannot use ${folder} as the data folder: ${message}.`);
    const { url } = findLocalServer(folder);
    const holder = url ? `the server at ${url}` : 'another server';
    throw new CliError(`The data folder ${folder} is in use by ${holder}. Stop that, or choose another with --data.`);
  }
}
