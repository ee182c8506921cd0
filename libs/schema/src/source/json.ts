import { quote, type FaultCode } from '../fault.js';
import { LIMITS } from '../limits.js';
import { Literal, TOO_DEEP, type Layout, type Parsed, type Span, type Tree, type TreeMap } from './tree.js';

const WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const [SPACE, QUOTE, BACKSLASH] = [' ', '"', '\\'].map((character) => character.charCodeAt(0));

class Abandoned extends Error {}

/** `JSON.parse` rounds long numbers, reorders keys that look like integers and lets a repeated key pass. */
class JsonParser {
  readonly problems: Parsed['problems'] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly layout?: Layout,
  ) {}

  parse(): Tree | undefined {
    try {
      const tree = this.value(0);
      if (this.peek() !== undefined) this.expected('the end of the file');
      return tree;
    } catch (error) {
      if (error instanceof Abandoned) return undefined;
      throw error;
    }
  }

  private value(depth: number): Tree {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === '{' || first === '[') {
      if (depth >= LIMITS.fileDepth) this.abandon('limit', TOO_DEEP);
      this.at++;
      return first === '{' ? this.map(depth + 1) : this.list(depth + 1);
    }
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? this.expected('a value');
    this.at += word.length;
    if (word === 'null') return null;
    return new Literal(word === 'true' || (word !== 'false' && Number(word)), word);
  }

  private map(depth: number): TreeMap {
    const map: TreeMap = new Map();
    if (this.take('}')) return map;
    do {
      if (this.peek() !== '"') this.expected('a key in double quotes');
      const start = this.at;
      const key = this.string();
      const span = { start, end: this.at };
      if (!this.take(':')) this.expected('":"');
      if (map.has(key)) {
        this.problems.push({ code: 'duplicate', message: `${quote(key)} is defined twice.`, span });
        this.value(depth);
      } else map.set(key, this.entry(map, key, depth, span));
    } while (this.take(','));
    return this.take('}') ? map : this.expected('"," or "}"');
  }

  private list(depth: number): Tree[] {
    const list: Tree[] = [];
    if (this.take(']')) return list;
    do list.push(this.entry(list, list.length, depth));
    while (this.take(','));
    return this.take(']') ? list : this.expected('"," or "]"');
  }

  private entry(parent: Tree, step: string | number, depth: number, key?: Span): Tree {
    if (!this.layout) return this.value(depth);
    this.peek();
    const start = this.at;
    const value = this.value(depth);
    if (!this.layout.has(parent)) this.layout.set(parent, new Map());
    this.layout.get(parent)?.set(step, { key, value: { start, end: this.at } });
    return value;
  }

  private string(): string {
    const { text, at: start } = this;
    let plain = true;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (!(code >= SPACE)) this.abandon('syntax', 'This text is not closed on its line, or holds a tab.');
      if (code === BACKSLASH) {
        plain = false;
        end++;
      }
    }
    const value = plain ? text.slice(start + 1, end) : this.unescape(text.slice(start, end + 1));
    this.at = end + 1;
    return value;
  }

  private unescape(quoted: string): string {
    try {
      return JSON.parse(quoted) as string;
    } catch {
      return this.abandon('syntax', 'This text has an escape that JSON does not know. Write a backslash as \\\\.');
    }
  }

  private peek(): string | undefined {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
    return this.text[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private expected(what: string): never {
    const found = this.peek() && /[\p{L}\d]+|[^]/u.exec(this.text.slice(this.at, this.at + 40))?.[0];
    const hint =
      found === '/'
        ? ' JSON has no comments.'
        : /,\s*[\]}]$/.test(this.text.slice(Math.max(0, this.at - 200), this.at + 1))
          ? ' JSON allows no comma after the last entry.'
          : '';
    return this.abandon('syntax', `Expected ${what}, but ${found ? `found ${quote(found)}` : 'the file ends'}.${hint}`);
  }

  private abandon(code: FaultCode, message: string): never {
    this.problems.push({ code, message, span: { start: this.at, end: this.at + 1 } });
    throw new Abandoned();
  }
}

/** Positions cost time and are wanted only for faults, so they are kept only if `withLayout` asks. */
export function parseJson(text: string, withLayout: boolean): Parsed {
  const layout: Layout = new Map();
  const parser = new JsonParser(text, withLayout ? layout : undefined);
  return { tree: parser.parse(), problems: parser.problems, layout };
}
