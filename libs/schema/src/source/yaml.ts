import type { Alias, ParsedNode, Scalar, YAMLError, YAMLMap, YAMLSeq } from 'yaml';
import { quote, type FaultCode } from '../fault.js';
import { yaml } from '../libraries.js';
import { LIMITS } from '../limits.js';
import { Literal, TOO_DEEP, type Layout, type Parsed, type Span, type Tree, type TreeMap } from './tree.js';

/** The library's own check for repeated keys takes quadratic time, and a `%YAML 1.1` line must not make `no` false. */
const OPTIONS = { schema: 'core', uniqueKeys: false, merge: false, resolveKnownTags: false, prettyErrors: false };

const ADVICE: Partial<Record<YAMLError['code'], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put quotes round any text that holds ": ".',
  MULTILINE_IMPLICIT_KEY: 'Check that each colon has a plain space after it.',
  TAB_AS_INDENT: 'Indent with spaces.',
};

class Abandoned extends Error {}

function spanOf({ range }: ParsedNode): Span {
  return { start: range[0], end: range[1] };
}

/** An alias shares the tree of its anchor, but it is counted in full: whoever reads the tree will visit it in full. */
class Converter {
  readonly problems: Parsed['problems'] = [];
  readonly layout: Layout = new Map();
  private readonly library = yaml();
  private readonly anchors = new Map<string, { tree: Tree; size: number; height: number }>();
  private size = 0;
  private aliased = 0;
  private deepest = 0;

  convert(node: ParsedNode | null, depth: number): Tree {
    if (node === null) return null;
    if (this.library.isAlias(node)) return this.alias(node, depth);
    const { size, deepest } = this;
    this.size++;
    this.deepest = depth;
    if (depth > LIMITS.fileDepth) this.abandon('limit', TOO_DEEP, node);
    const tree = this.library.isScalar(node)
      ? scalar(node)
      : this.library.isSeq(node)
        ? this.list(node, depth + 1)
        : this.map(node, depth + 1);
    if (node.anchor) this.anchors.set(node.anchor, { tree, size: this.size - size, height: this.deepest - depth });
    this.deepest = Math.max(deepest, this.deepest);
    return tree;
  }

  private alias(node: Alias.Parsed, depth: number): Tree {
    const anchor = this.anchors.get(node.source);
    if (!anchor) this.abandon('syntax', `No anchor &${node.source} is complete before this alias.`, node);
    this.size += anchor.size;
    this.aliased += anchor.size;
    this.deepest = Math.max(this.deepest, depth + anchor.height);
    if (this.deepest > LIMITS.fileDepth) this.abandon('limit', TOO_DEEP, node);
    if (this.aliased > LIMITS.aliasedValues) {
      this.abandon('limit', `The aliases stand for more than ${LIMITS.aliasedValues} values.`, node);
    }
    return anchor.tree;
  }

  private list(node: YAMLSeq.Parsed, depth: number): Tree[] {
    const list = node.items.map((item) => this.convert(item, depth));
    this.layout.set(list, new Map(node.items.map((item, index) => [index, { value: spanOf(item) }])));
    return list;
  }

  private map(node: YAMLMap.Parsed, depth: number): TreeMap {
    const map: TreeMap = new Map();
    const written = new Set<string>();
    this.layout.set(map, new Map());
    for (const { key, value } of node.items) {
      const name = this.key(key ?? node, depth);
      const tree = this.convert(value, depth);
      if (name === '<<' && this.library.isScalar(key) && key.type === 'PLAIN') this.merge(map, tree, key);
      else if (written.has(name)) this.report('duplicate', `${quote(name)} is defined twice.`, key);
      else {
        written.add(name);
        map.set(name, tree);
        this.layout.get(map)?.set(name, { key: spanOf(key), value: spanOf(tree === null ? key : (value ?? key)) });
      }
    }
    return map;
  }

  private key(node: ParsedNode, depth: number): string {
    const tree = this.convert(node, depth);
    if (this.library.isScalar(node)) return node.source;
    if (typeof tree === 'string') return tree;
    return tree instanceof Literal
      ? tree.text
      : this.abandon('syntax', 'A key must be text, not a list or a map.', node);
  }

  private merge(map: TreeMap, merged: Tree, node: ParsedNode): void {
    for (const source of Array.isArray(merged) ? merged : [merged]) {
      if (!(source instanceof Map)) return this.report('syntax', '"<<" merges a map or a list of maps.', node);
      for (const [name, place] of this.layout.get(source) ?? []) {
        if (map.has(String(name))) continue;
        map.set(String(name), source.get(String(name)) ?? null);
        this.layout.get(map)?.set(name, place);
      }
    }
  }

  private report(code: FaultCode, message: string, node: ParsedNode): void {
    this.problems.push({ code, message, span: spanOf(node) });
  }

  private abandon(code: FaultCode, message: string, node: ParsedNode): never {
    this.report(code, message, node);
    throw new Abandoned();
  }
}

function scalar({ value, source }: Scalar.Parsed): Tree {
  if (typeof value === 'number' || typeof value === 'boolean') return new Literal(value, source);
  return value === null ? null : source;
}

function problemOf({ code, message, pos: [start, end] }: YAMLError): Parsed['problems'][number] {
  if (code === 'RESOURCE_EXHAUSTION') {
    return { code: 'limit', message: 'Lists and maps are nested too deeply for YAML.', span: { start, end } };
  }
  return { code: 'syntax', message: `${message}. ${ADVICE[code] ?? ''}`.trim(), span: { start, end } };
}

export function parseYaml(text: string): Parsed {
  const converter = new Converter();
  const { problems, layout } = converter;
  try {
    const documents = yaml().parseAllDocuments(text, OPTIONS);
    const errors = documents.flatMap((document) => document.errors);
    // One slip sets off several complaints about its line.
    const lines = new Map(errors.reverse().map((error) => [text.lastIndexOf('\n', error.pos[0]), problemOf(error)]));
    if (errors.length > 0) return { problems: [...lines.values()].reverse(), layout };
    const [first, second] = documents.flatMap(({ contents }) =>
      contents && contents.range[0] < contents.range[1] ? [contents] : [],
    );
    if (second) {
      const message = 'A second YAML document begins here. Put it in a file of its own.';
      return { problems: [{ code: 'syntax', message, span: spanOf(second) }], layout };
    }
    return { tree: converter.convert(first ?? null, 0), problems, layout };
  } catch (error) {
    if (error instanceof Abandoned) return { problems, layout };
    if ((error as Error).name !== 'RangeError') throw error;
    return { problems: [{ code: 'limit', message: TOO_DEEP, span: { start: 0, end: 0 } }], layout };
  }
}
