import type { Annotated, JsonValue } from '../document.js';
import { listed, quote } from '../fault.js';
import { plainOf, treeOf, type Tree, type TreeMap } from '../source/tree.js';
import { nearest } from '../suggest.js';
import { asMap } from './collections.js';
import { number, text } from './scalars.js';
import { defined, type JsonSchema, type Reader, type Shape } from './shape.js';

export interface Field<T> {
  shape: Shape<T>;
  /** One sentence for an editor to show. */
  about: string;
  /** What becomes of a field that is left out. */
  absent: 'fault' | 'omitted' | 'empty';
  /** Its key in a file, if that is not its name in the document. */
  key?: string;
}

export function required<T>(shape: Shape<T>, about: string, key?: string): Field<T> {
  return { shape, about, absent: 'fault', key };
}

export function optional<T>(shape: Shape<T>, about: string): Field<T> {
  return { shape, about, absent: 'omitted' };
}

export function orEmpty<T>(shape: Shape<T[]>, about: string): Field<T[]> {
  return { shape, about, absent: 'empty' };
}

/** Every property of T has its field. The annotations come free, and a variant's `kind` is its union's business. */
export type Fields<T> = { [K in Exclude<keyof T, keyof Annotated | 'kind'>]: Field<Exclude<T[K], undefined>> } & {
  id?: Field<string>;
};

const coordinate = number();

const position = defined<{ x: number; y: number }>('position', () => ({
  read(tree, reader) {
    const pair = tree instanceof Map && tree.size === 2 ? [tree.get('x'), tree.get('y')] : tree;
    const [x, y] = Array.isArray(pair) && pair.length === 2 ? pair : [];
    if (x !== undefined && y !== undefined) {
      return { x: reader.child('x', coordinate, x), y: reader.child('y', coordinate, y) };
    }
    reader.expected('a position, such as { x: 120, y: 40 }', tree);
    return { x: 0, y: 0 };
  },
  write: ({ x, y }) => treeOf({ x, y }),
  schema: () => ({
    type: ['object', 'array'],
    properties: { x: { type: 'number' }, y: { type: 'number' } },
    required: ['x', 'y'],
    items: { type: 'number' },
  }),
}));

const ANNOTATIONS = {
  description: optional(text, 'A note for people.'),
  id: optional(text, 'A stable id, for editors.'),
  position: optional(position, 'Where an editor draws it.'),
};

type Entry = Field<unknown> & { property: string };

/** A map with known keys. `what` names it in messages, as in "an activity". */
class RecordShape<T> implements Shape<T> {
  private readonly entries = new Map<string, Entry>();
  private readonly ownKeys: string[];
  private readonly needed: [string, Entry][];

  constructor(
    private readonly what: string,
    fields: Record<string, Field<unknown>>,
  ) {
    this.ownKeys = Object.entries(fields).map(([property, { key }]) => key ?? property);
    for (const [property, field] of Object.entries<Field<unknown>>({ ...fields, ...ANNOTATIONS, ...fields })) {
      this.entries.set(field.key ?? property, { ...field, property });
    }
    this.needed = [...this.entries].filter(([, { absent }]) => absent !== 'omitted');
  }

  read(tree: Tree, reader: Reader): T {
    const map = asMap(tree, reader, `${this.what}, with keys such as ${listed(this.ownKeys.slice(0, 3), 'and')}`);
    if (!map) return reader.standIn(this);
    const result: Record<string, unknown> & Annotated = {};
    for (const [written, value] of map) {
      if (written.startsWith('x-')) {
        (result.extensions ??= {})[written] = extensionOf(value);
        continue;
      }
      const key = this.entries.has(written) ? written : this.respell(written, map, reader);
      const entry = this.entries.get(key ?? '');
      // An empty `duration:` is a slip that no default should hide. An empty `description:` is harmless.
      if (!key || !entry || (value === null && !this.ownKeys.includes(key))) continue;
      result[entry.property] = reader.child(key, entry.shape, value);
    }
    for (const [key, { property, absent, shape }] of this.needed) {
      if (result[property] !== undefined) continue;
      if (absent === 'fault') reader.report('missing', `${quote(key)} is required in ${this.what}.`, { key });
      result[property] = absent === 'empty' ? [] : reader.standIn(shape);
    }
    return result as T;
  }

  /** Reports an unknown key. If it is a slip for one that is absent, it is read as that, to spare false alarms. */
  private respell(written: string, map: TreeMap, reader: Reader): string | undefined {
    const suggestion = nearest(written, this.entries.keys());
    const keys = suggestion === undefined ? ` It may have ${listed(this.ownKeys, 'and')}.` : '';
    reader.report('unknown-key', `${quote(written)} is not a key of ${this.what}.${keys}`, {
      key: written,
      suggestion,
    });
    return suggestion !== undefined && !map.has(suggestion) ? suggestion : undefined;
  }

  write(value: T): TreeMap {
    const properties = value as Record<string, unknown> & Annotated;
    const map: TreeMap = new Map();
    for (const [key, { property, absent, shape }] of this.entries) {
      const held = properties[property];
      if (held == null || (absent === 'empty' && Array.isArray(held) && held.length === 0)) continue;
      map.set(key, shape.write(held));
    }
    for (const [key, extension] of Object.entries(properties.extensions ?? {})) map.set(key, treeOf(extension));
    return map;
  }

  schema(definitions: Map<string, JsonSchema>): JsonSchema {
    const required = this.needed.filter(([, { absent }]) => absent === 'fault').map(([key]) => key);
    const properties = [...this.entries].map(
      ([key, { shape, about }]) => [key, { description: about, ...shape.schema(definitions) }] as const,
    );
    return {
      type: required.length > 0 ? 'object' : ['object', 'null'],
      properties: Object.fromEntries(properties),
      ...(required.length > 0 && { required }),
      patternProperties: { '^x-': {} },
      additionalProperties: false,
    };
  }
}

function extensionOf(tree: Tree): JsonValue {
  return plainOf(tree, ({ value, text }) => (typeof value === 'boolean' || Number.isFinite(value) ? value : text));
}

export function record<T>(what: string, fields: Fields<T>): Shape<T> {
  return new RecordShape<T>(what, fields);
}
