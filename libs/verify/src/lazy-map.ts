/** A map that makes a value the first time that its key is asked for. */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  constructor(private readonly make: (key: Key) => Value) {
    super();
  }

  override get(key: Key): Value {
    let value = super.get(key);
    if (value === undefined) this.set(key, (value = this.make(key)));
    return value;
  }
}

export function groupBy<Key, Entry>(entries: readonly Entry[], keyOf: (entry: Entry) => Key): LazyMap<Key, Entry[]> {
  const groups = new LazyMap<Key, Entry[]>(() => []);
  for (const entry of entries) groups.get(keyOf(entry)).push(entry);
  return groups;
}
