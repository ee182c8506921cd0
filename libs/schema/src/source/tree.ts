import type { JsonValue } from '../document.js';
import { FaultError, type FaultCode, type Path } from '../fault.js';
import { LIMITS } from '../limits.js';

/** A number or a boolean with its spelling, since an amount needs every digit and `1.10` may be a name. */
export class Literal {
  constructor(
    readonly value: number | boolean,
    readonly text = String(value),
  ) {}
}

/** What a file holds, be it YAML or JSON. Unlike an object, a `Map` keeps every key in the order written. */
export type Tree = null | string | Literal | Tree[] | TreeMap;
export type TreeMap = Map<string, Tree>;

/** Offsets into a file's text. */
export interface Span {
  start: number;
  end: number;
}

/** For each list and map, where its entries are written. */
export type Layout = Map<Tree, Map<string | number, { key?: Span; value: Span }>>;

export interface Parsed {
  /** Absent if the text is too broken to have one. */
  tree?: Tree;
  problems: { code: FaultCode; message: string; span: Span }[];
  layout: Layout;
}

export const TOO_DEEP = `Lists and maps are nested more than ${LIMITS.fileDepth} deep.`;

export function treeOf(value: unknown, depth = 0): Tree {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return new Literal(value);
  if (typeof value === 'bigint') return new Literal(Number(value), String(value));
  if (depth >= LIMITS.fileDepth) throw new FaultError([{ code: 'limit', message: TOO_DEEP, path: [] }]);
  if (Array.isArray(value)) return value.map((entry) => treeOf(entry, depth + 1));
  if (value instanceof Date) return value.toJSON();
  const map: TreeMap = new Map();
  for (const [key, entry] of Object.entries(value)) if (entry !== undefined) map.set(key, treeOf(entry, depth + 1));
  return map;
}

export function plainOf(tree: Tree, literal: (literal: Literal) => JsonValue): JsonValue {
  if (tree instanceof Literal) return literal(tree);
  if (Array.isArray(tree)) return tree.map((entry) => plainOf(entry, literal));
  if (tree instanceof Map) return Object.fromEntries([...tree].map(([key, entry]) => [key, plainOf(entry, literal)]));
  return tree;
}

export function textOf(tree: Tree | undefined): string | undefined {
  return typeof tree === 'string' ? tree : tree instanceof Literal ? tree.text : undefined;
}

export function childOf(tree: Tree | undefined, step: Path[number]): Tree | undefined {
  if (tree instanceof Map) return tree.get(String(step));
  return Array.isArray(tree) && typeof step === 'number' ? tree[step] : undefined;
}
