import type { Document, Node } from 'yaml';
import type { JsonValue, PlanDocument } from './document.js';
import { FORMAT_VERSION, planFile } from './format/file.js';
import { yaml } from './libraries.js';
import { Literal, plainOf, type Tree } from './source/tree.js';

const WIDTH = 120;

function treeOfDocument(document: Partial<PlanDocument>): Tree {
  const empty = { resources: [], events: [], equipment: [], activities: [], sequences: [], requests: [] };
  return planFile.write({ ...empty, ...document, satrn: FORMAT_VERSION });
}

/**
 * A document, or a part of one, as a file spells it. An amount that a double cannot spell is a string.
 * An object puts keys such as `"10"` first; `printDocument` keeps them in order.
 */
export function documentToJson(document: Partial<PlanDocument>): Record<string, JsonValue> {
  const exact = ({ value, text }: Literal): JsonValue => (String(value) === text ? value : text);
  return plainOf(treeOfDocument(document), exact) as Record<string, JsonValue>;
}

/** The text of a file that reads back as the same document. */
export function printDocument(document: Partial<PlanDocument>, format: 'yaml' | 'json'): string {
  const tree = treeOfDocument(document);
  return format === 'json' ? `${printJson(tree, '')}\n` : printYaml(tree);
}

/** A lower bound on the width of a tree written on one line. It stops counting once it is over `room`. */
function widthOf(tree: Tree, room: number): number {
  if (tree === null) return 4;
  if (typeof tree === 'string') return tree.includes('\n') ? Infinity : tree.length;
  if (tree instanceof Literal) return tree.text.length;
  let width = 2;
  for (const [key, entry] of tree.entries()) {
    if (width > room) break;
    width += (typeof key === 'string' ? key.length + 4 : 2) + widthOf(entry, room - width);
  }
  return width;
}

/** The file and its sections always take a line for each entry; anything else stays on one line if it fits. */
function fitsOnALine(tree: Tree, depth: number): boolean {
  const room = WIDTH - 20 - 2 * depth;
  return depth > 1 && widthOf(tree, room) <= room;
}

function printJson(tree: Tree, indent: string, inline = false): string {
  if (tree instanceof Literal) return tree.text;
  if (tree === null || typeof tree === 'string') return JSON.stringify(tree);
  const oneLine = inline || fitsOnALine(tree, indent.length / 2);
  const inner = `${indent}  `;
  const entries = [...tree.entries()].map(
    ([key, entry]) => (typeof key === 'string' ? `${JSON.stringify(key)}: ` : '') + printJson(entry, inner, oneLine),
  );
  const [open, close] = Array.isArray(tree) ? '[]' : '{}';
  if (oneLine || entries.length === 0) return open + entries.join(', ') + close;
  return `${open}\n${inner}${entries.join(`,\n${inner}`)}\n${indent}${close}`;
}

function printYaml(root: Tree): string {
  const { Document, Pair, Scalar, YAMLMap, YAMLSeq } = yaml();
  const nodeOf = (tree: Tree, depth: number): Node => {
    if (tree instanceof Literal) return new Scalar(tree);
    if (tree === null || typeof tree === 'string') {
      const scalar = new Scalar(tree);
      if (tree !== null && NEEDS_ESCAPES.test(tree)) scalar.type = 'QUOTE_DOUBLE';
      return scalar;
    }
    const node = Array.isArray(tree)
      ? Object.assign(new YAMLSeq(), { items: tree.map((entry) => nodeOf(entry, depth + 1)) })
      : Object.assign(new YAMLMap(), {
          items: [...tree].map(([key, entry]) => new Pair(nodeOf(key, depth), nodeOf(entry, depth + 1))),
        });
    node.flow = fitsOnALine(tree, depth);
    return node;
  };
  const literal = {
    tag: '!literal',
    default: true,
    identify: (value: unknown) => value instanceof Literal,
    resolve: (text: string) => text,
    stringify: ({ value }: { value?: unknown }) => (value as Literal).text,
  };
  const document: Document = new Document(null, { customTags: [literal] });
  document.contents = nodeOf(root, 0);
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true });
}

/** A plain `<<` would merge, and white space at the edge of a line does not survive in a block of text. */
const NEEDS_ESCAPES = /^<<$|^\s|\s\n|\n\s|[\uFEFF\u2028\u2029]/;
