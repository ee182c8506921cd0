import { quote } from '../fault.js';
import type { Tree, TreeMap } from '../source/tree.js';
import type { JsonSchema, Readable, Reader, Shape } from './shape.js';

export function listOf<T>(entry: Readable<T>): Readable<T[]> {
  return {
    read(tree, reader) {
      if (Array.isArray(tree)) return tree.map((each, index) => reader.child(index, entry, each));
      if (tree !== null) reader.expected('a list', tree);
      return [];
    },
  };
}

export function list<T>(entry: Shape<T>, limits: JsonSchema = {}): Shape<T[]> {
  return {
    ...listOf(entry),
    write: (values) => values.map((value) => entry.write(value)),
    schema: (definitions) => ({ type: ['array', 'null'], items: entry.schema(definitions), ...limits }),
  };
}

/** A key with nothing after it is an empty map. */
export function asMap(tree: Tree, reader: Reader, what: string): TreeMap | undefined {
  if (tree === null) return new Map();
  if (tree instanceof Map) return tree;
  reader.expected(what, tree);
  return undefined;
}

/** A map of names, held as a list whose entries know their names. */
export function named<T extends object>(entry: Shape<T>): Shape<({ name: string } & T)[]> {
  return {
    read(tree, reader) {
      const entries = new Map<string, { name: string } & T>();
      for (const [key, value] of asMap(tree, reader, 'a map of names') ?? []) {
        const name = key.normalize('NFC');
        if (entries.has(name)) reader.report('duplicate', `${quote(name)} is defined twice.`, { key });
        else entries.set(name, { name, ...reader.child(name, entry, value) });
      }
      return [...entries.values()];
    },
    write: (values) => new Map(values.map((value) => [value.name, entry.write(value)])),
    schema: (definitions) => ({ type: ['object', 'null'], additionalProperties: entry.schema(definitions) }),
  };
}
