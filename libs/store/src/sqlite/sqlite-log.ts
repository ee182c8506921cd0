import { setImmediate } from 'node:timers/promises';
import type { Database, Statement, Transaction } from 'better-sqlite3';
import { backOff } from '../backoff.js';
import { StoreUnavailableError, VersionConflictError } from '../errors.js';
import type { Notice, Position, SealedEvent } from '../event.js';
import { Latch } from '../latch.js';
import type { Log, VersionRange } from '../log.js';
import { Bell } from './bell.js';
import { openDatabase, translate } from './database.js';

const PAGE_EVENTS = 1000;
const PAGE_CHARACTERS = 4_000_000;
const OPEN_ATTEMPTS = 5;

type RangeQuery = Statement<[stream: string, from: number, to: number], SealedEvent>;
type NoticeRow = { position: number; stream: string; version: number; type: string };

/** The embedded store: one SQLite file, which several processes on one machine may share. */
export class SqliteLog implements Log {
  readonly connected = true;

  private readonly forward: RangeQuery;
  private readonly backward: RangeQuery;
  private readonly lastVersion: Statement<[string], number | null>;
  private readonly notices: Statement<[number], NoticeRow>;
  private readonly insert: Statement<[string, number, string, string, string]>;
  private readonly commit: Transaction<(stream: string, events: readonly SealedEvent[]) => void>;

  static async open(file: string): Promise<SqliteLog> {
    for (let attempt = 1; ; attempt++) {
      try {
        return new SqliteLog(openDatabase(file), new Bell(`${file}-bell`));
      } catch (error) {
        // SQLite does not wait for its lock when two processes turn on write-ahead logging at once.
        if (!(error instanceof StoreUnavailableError) || attempt === OPEN_ATTEMPTS) throw error;
        await backOff(attempt);
      }
    }
  }

  constructor(
    private readonly database: Database,
    private readonly bell: Bell,
  ) {
    const range = 'SELECT version, type, hash, text FROM events WHERE stream = ? AND version BETWEEN ? AND ?';
    this.forward = database.prepare(`${range} ORDER BY version LIMIT ${PAGE_EVENTS}`);
    this.backward = database.prepare(`${range} ORDER BY version DESC LIMIT ${PAGE_EVENTS}`);
    this.lastVersion = database.prepare<[string], number>('SELECT max(version) FROM events WHERE stream = ?').pluck();
    this.notices = database.prepare(
      `SELECT position, stream, version, type FROM events WHERE position > ? ORDER BY position LIMIT ${PAGE_EVENTS}`,
    );
    this.insert = database.prepare('INSERT INTO events (stream, version, type, hash, text) VALUES (?, ?, ?, ?, ?)');
    this.commit = database.transaction((stream, events) => this.write(stream, events));
  }

  append(stream: string, events: readonly SealedEvent[]): Promise<void> {
    return attempt(() => {
      this.commit.immediate(stream, events);
      this.bell.ring();
    });
  }

  async *read(stream: string, { from, to, backward }: VersionRange): AsyncGenerator<SealedEvent[]> {
    const query = backward ? this.backward : this.forward;
    while (from <= to) {
      const { page, full } = await attempt(() => takePage(query.iterate(stream, from, to)));
      if (page.length > 0) yield page;
      if (!full) return;
      const last = page[page.length - 1].version;
      if (backward) to = last - 1;
      else from = last + 1;
      // SQLite blocks, so a long read makes way for the rest of the process.
      await setImmediate();
    }
  }

  version(stream: string): Promise<number> {
    return attempt(() => this.lastVersion.get(stream) ?? 0);
  }

  streams(prefix: string): Promise<string[]> {
    // Hops through the index from one name to the next, so the cost does not follow the number of events.
    const query = `WITH RECURSIVE names (name) AS (
        SELECT min(stream) FROM events
        UNION ALL SELECT (SELECT min(stream) FROM events WHERE stream > name) FROM names WHERE name IS NOT NULL
      ) SELECT name FROM names WHERE name IS NOT NULL`;
    return attempt(() => this.column<string>(query).filter((name) => name.startsWith(prefix)));
  }

  position(): Promise<Position> {
    return attempt(() => String(this.column<number | null>('SELECT max(position) FROM events')[0] ?? 0));
  }

  async *tail(after: Position | undefined, signal: AbortSignal): AsyncGenerator<Notice[]> {
    const news = new Latch();
    const stopListening = this.bell.listen(news.open);
    try {
      for (let position = Number(after ?? 0); !signal.aborted;) {
        const rows = await attempt(() => this.notices.all(position)).catch((error: unknown) => {
          if (error instanceof StoreUnavailableError) return [];
          throw error;
        });
        if (rows.length > 0) {
          position = rows[rows.length - 1].position;
          yield rows.map(({ position, stream, version, type }) => ({
            position: String(position),
            stream,
            version,
            types: [type],
          }));
        }
        await (rows.length === PAGE_EVENTS ? setImmediate() : news.wait(signal));
      }
    } finally {
      stopListening();
    }
  }

  loadCheckpoint(name: string): Promise<Position | undefined> {
    return attempt(() => this.column<string>('SELECT position FROM checkpoints WHERE name = ?', name).at(0));
  }

  saveCheckpoint(name: string, position: Position): Promise<void> {
    return attempt(() => void this.database.prepare('REPLACE INTO checkpoints VALUES (?, ?)').run(name, position));
  }

  close(): Promise<void> {
    return attempt(() => {
      this.bell.close();
      this.database.close();
    });
  }

  private write(stream: string, events: readonly SealedEvent[]): void {
    const expected = events[0].version - 1;
    if ((this.lastVersion.get(stream) ?? 0) === expected) {
      for (const { version, type, hash, text } of events) this.insert.run(stream, version, type, hash, text);
      return;
    }
    // The last hash vouches for all the events before it.
    const { version, hash } = events[events.length - 1];
    if (this.forward.get(stream, version, version)?.hash !== hash) throw new VersionConflictError(stream, expected);
  }

  private column<Value>(query: string, ...parameters: string[]): Value[] {
    return this.database
      .prepare<string[], Value>(query)
      .pluck()
      .all(...parameters);
  }
}

function takePage(rows: Iterable<SealedEvent>): { page: SealedEvent[]; full: boolean } {
  const page: SealedEvent[] = [];
  let characters = 0;
  for (const row of rows) {
    page.push(row);
    characters += row.text.length;
    if (characters >= PAGE_CHARACTERS) return { page, full: true };
  }
  return { page, full: page.length === PAGE_EVENTS };
}

/** Gives a blocking call the port's manners: a promise, and the store's own errors. */
function attempt<Value>(work: () => Value): Promise<Value> {
  return new Promise<Value>((resolve) => resolve(work())).catch((error: unknown) => {
    throw translate(error);
  });
}
