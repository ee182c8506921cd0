import type { JsonValue } from '../document.js';
import { quote, type Fault, type FaultCode } from '../fault.js';
import { textOf, type Tree } from '../source/tree.js';

export type JsonSchema = Record<string, JsonValue>;
/** The schemas that are referred to by name. */
export type Definitions = Map<string, JsonSchema>;

/**
 * How one kind of value is spelled in a file. Reading, writing and the JSON Schema all come from it, so they agree.
 *
 * A shape checks only the types of values. What they mean is checked on the document, which editors change too.
 */
export interface Shape<T> {
  /** After a fault it returns a stand-in, so that the rest of the document can still be checked. */
  read(tree: Tree, reader: Reader): T;
  write(value: T): Tree;
  schema(definitions: Definitions): JsonSchema;
}

export type Readable<T> = Pick<Shape<T>, 'read'>;

/** Keeps track of where in a tree reading has come to, and of the faults so far. */
export class Reader {
  readonly faults: Fault[] = [];
  private readonly path: (string | number)[] = [];
  private muted = 0;

  child<T>(step: string | number, shape: Readable<T>, tree: Tree): T {
    this.path.push(step);
    const value = shape.read(tree, this);
    this.path.pop();
    return value;
  }

  /** A value to go on with where there is none to read. */
  standIn<T>(shape: Readable<T>, tree: Tree = null): T {
    this.muted++;
    const value = shape.read(tree, this);
    this.muted--;
    return value;
  }

  /** What `read` gives, or nothing if it meets a fault, which is then forgotten. */
  ifSound<T>(read: () => T): T | undefined {
    const before = this.faults.length;
    const value = read();
    return this.faults.splice(before).length === 0 ? value : undefined;
  }

  report(code: FaultCode, message: string, { key, suggestion }: { key?: string; suggestion?: string } = {}): void {
    if (this.muted > 0) return;
    const path = key === undefined ? [...this.path] : [...this.path, key];
    this.faults.push({ code, message, path, ...(suggestion !== undefined && { suggestion }) });
  }

  expected(what: string, tree: Tree, suggestion?: string): void {
    const text = textOf(tree);
    const found =
      text !== undefined ? quote(text) : tree === null ? 'nothing' : Array.isArray(tree) ? 'a list' : 'a map';
    this.report('wrong-type', `Expected ${what}, but found ${found}.`, { suggestion });
  }
}

/** Gives a shape a name in the JSON Schema. As the shape is made at its first use, it may hold itself. */
export function defined<T>(name: string, make: () => Shape<T>): Shape<T> {
  let shape: Shape<T> | undefined;
  return {
    read: (tree, reader) => (shape ??= make()).read(tree, reader),
    write: (value) => (shape ??= make()).write(value),
    schema(definitions) {
      if (!definitions.has(name)) definitions.set(name, {}).set(name, (shape ??= make()).schema(definitions));
      return { $ref: `#/definitions/${name}` };
    },
  };
}

/** A shape whose values are held otherwise than they are spelled. */
export function converted<Spelled, T>(
  shape: Shape<Spelled>,
  from: (spelled: Spelled) => T,
  to: (value: T) => Spelled,
): Shape<T> {
  return {
    read: (tree, reader) => from(shape.read(tree, reader)),
    write: (value) => shape.write(to(value)),
    schema: (definitions) => shape.schema(definitions),
  };
}

/** A map that may be written as a single value instead. `shorten` gives that value, if there is one. */
export function abbreviated<Short, T>(
  full: Shape<T>,
  short: Shape<Short>,
  expand: (short: Short) => T,
  shorten: (value: T) => Short | undefined,
): Shape<T> {
  return {
    read: (tree, reader) => (tree instanceof Map ? full.read(tree, reader) : expand(short.read(tree, reader))),
    write(value) {
      const shortened = shorten(value);
      return shortened === undefined ? full.write(value) : short.write(shortened);
    },
    schema: (definitions) => ({ anyOf: [short.schema(definitions), full.schema(definitions)] }),
  };
}
