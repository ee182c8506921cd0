import { listed, quote } from '../fault.js';
import type { Tree, TreeMap } from '../source/tree.js';
import { nearest } from '../suggest.js';
import { asMap } from './collections.js';
import type { Reader, Shape } from './shape.js';

/** The member of a union that has a given kind, less that kind. */
export type Variant<T extends { kind: string }, Kind> = T extends unknown
  ? Kind extends T['kind']
    ? Omit<T, 'kind'>
    : never
  : never;
export type Variants<T extends { kind: string }> = { [Kind in T['kind']]: Shape<Variant<T, Kind>> };

/** A union whose member is told by which key it has, as `{ use: power }` is from `{ equipment: washer }`. */
export function byKey<T extends { kind: string }>(what: string, variants: Variants<T>): Shape<T> {
  const shapes = new Map(Object.entries(variants as Record<string, Shape<object>>));
  const kinds = [...shapes.keys()];
  const choices = listed(kinds, 'or');

  function readAs(kind: string, tree: Tree, reader: Reader): T {
    return { kind, ...shapes.get(kind)?.read(tree, reader) } as T;
  }

  function guess(map: TreeMap, reader: Reader): string | undefined {
    for (const key of map.keys()) {
      const kind = nearest(key, kinds);
      if (kind !== undefined) return kind;
    }
    const found = map.size > 0 ? `, but has only ${listed([...map.keys()].map(quote), 'and')}` : '';
    reader.report('missing', `This is ${what}, so it needs one of the keys ${choices}${found}.`);
    return undefined;
  }

  const standIn = { read: (tree: Tree, reader: Reader): T => readAs(kinds[0], tree, reader) };
  return {
    read(tree, reader) {
      const map = asMap(tree, reader, `${what}, with one of the keys ${choices}`);
      if (!map) return reader.standIn(standIn);
      const present = kinds.filter((kind) => map.has(kind));
      if (present.length > 1) {
        reader.report('conflict', `This is ${what}, so it may have only one of ${listed(present, 'and')}.`);
        return reader.standIn({ read: () => readAs(present[0], map, reader) });
      }
      const kind = present[0] ?? guess(map, reader);
      return kind === undefined ? reader.standIn(standIn, map) : readAs(kind, map, reader);
    },
    write: (value) => shapes.get(value.kind)?.write(value) ?? null,
    schema: (definitions) => ({ anyOf: [...shapes.values()].map((shape) => shape.schema(definitions)) }),
  };
}
