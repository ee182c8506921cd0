// Preloaded into a server, this caps the size of its database, so that SQLite reports a full disk as it really would.
import Database from 'better-sqlite3';
import { env } from 'node:process';

const { pragma } = Database.prototype;
Database.prototype.pragma = function (source, options) {
  if (source.startsWith('synchronous')) pragma.call(this, `max_page_count = ${env.SMALL_DISK_PAGES}`);
  return pragma.call(this, source, options);
};
