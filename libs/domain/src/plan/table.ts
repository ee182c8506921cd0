/** The part of a `Map` that state is made of. Its values are never changed in place, and never `undefined`. */
export interface Table<Key, Value> {
  readonly size: number;
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
  delete(key: Key): unknown;
  entries(): Iterable<[Key, Value]>;
  values(): Iterable<Value>;
}

/** A set of ids for each key. */
export type Links = Table<string, Table<string, string>>;

/** A table that reads through to another and keeps its own writes, so trying a change costs only what it changes. */
class Overlay<Key, Value> implements Table<Key, Value> {
  size: number;
  /** Most tables of a fork are never written to. */
  written?: Map<Key, Value | undefined>;

  constructor(private readonly base: Table<Key, Value>) {
    this.size = base.size;
  }

  get(key: Key): Value | undefined {
    return this.written?.has(key) ? this.written.get(key) : this.base.get(key);
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    if (!this.has(key)) this.size++;
    (this.written ??= new Map()).set(key, value);
  }

  delete(key: Key): void {
    if (this.has(key)) this.size--;
    (this.written ??= new Map()).set(key, undefined);
  }

  *entries(): Iterable<[Key, Value]> {
    for (const [key, value] of this.base.entries()) {
      const latest = this.written?.has(key) ? this.written.get(key) : value;
      if (latest !== undefined) yield [key, latest];
    }
    for (const [key, value] of this.written ?? []) if (value !== undefined && !this.base.has(key)) yield [key, value];
  }

  *values(): Iterable<Value> {
    for (const [, value] of this.entries()) yield value;
  }
}

/** A state to try events on. It leaves the original alone, and is good only until the original next changes. */
export function fork<State extends object>(state: State): State {
  const copy = { ...state } as Record<string, unknown>;
  for (const key in copy) {
    const value = copy[key];
    if (value instanceof Map || value instanceof Overlay) copy[key] = new Overlay(value);
  }
  return copy as State;
}

function writable(links: Links, key: string): Table<string, string> {
  const found = links.get(key);
  if (found && !(links instanceof Overlay && !links.written?.has(key))) return found;
  const own = found ? new Overlay(found) : new Map<string, string>();
  links.set(key, own);
  return own;
}

export function link(links: Links, key: string, id: string): void {
  writable(links, key).set(id, id);
}

export function unlink(links: Links, key: string, id: string): void {
  const ids = writable(links, key);
  ids.delete(id);
  if (ids.size === 0) links.delete(key);
}

export function linked(links: Links, key: string): string[] {
  return [...(links.get(key)?.values() ?? [])];
}

/** Adds to a count, which is dropped at 0, and returns the sum. */
export function tally(counts: Table<string, number>, key: string, by: number): number {
  const sum = (counts.get(key) ?? 0) + by;
  if (sum === 0) counts.delete(key);
  else counts.set(key, sum);
  return sum;
}
