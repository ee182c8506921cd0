import { excerpt, FaultError, type Fault, type Path } from '../fault.js';
import { nearest } from '../suggest.js';
import { decode, type SourceFile } from './decode.js';
import { parseJson } from './json.js';
import { childOf, type Parsed, type Span, type Tree } from './tree.js';
import { parseYaml } from './yaml.js';

export type Position = Pick<Fault, 'file' | 'line' | 'column' | 'value'>;

/** A tree, and the way back from a path in it to where that was written. */
export interface Source {
  /** Absent if the file could not be parsed. */
  readonly tree?: Tree;
  readonly faults: readonly Fault[];
  readonly note?: string;
  /** Of the value at the path, or of its key. A path that leads nowhere gives the position of its last good step. */
  locate(path: Path, part: 'key' | 'value'): Position;
}

class TextSource implements Source {
  readonly tree?: Tree;
  readonly faults: Fault[];
  private withLayout?: Parsed;
  private lineStarts?: number[];

  constructor(
    private readonly file: string,
    private readonly text: string,
    readonly note?: string,
  ) {
    const isJson = /\.json$/i.test(file);
    let parsed = isJson || /^\s*\{/.test(text) ? parseJson(text, false) : undefined;
    if (!parsed || (parsed.tree === undefined && !isJson)) parsed = this.withLayout = parseYaml(text);
    this.tree = parsed.tree;
    this.faults = parsed.problems.map(({ code, message, span }) => ({ code, message, path: [], ...this.at(span) }));
  }

  locate(path: Path, part: 'key' | 'value'): Position {
    const { tree: root, layout } = (this.withLayout ??= parseJson(this.text, true));
    let tree = root;
    let span: Span = { start: 0, end: 0 };
    for (const [index, step] of path.entries()) {
      const written = tree instanceof Map ? spelledAs(String(step), tree) : step;
      const entry = tree && written !== undefined ? layout.get(tree)?.get(written) : undefined;
      if (!entry || written === undefined) break;
      tree = childOf(tree, written);
      // A block under a key starts on a later line, where a reader would not look for it.
      const isBlock = typeof tree === 'object' && !/[[{]/.test(this.text[entry.value.start]) && layout.has(tree);
      span = (isBlock || (part === 'key' && index === path.length - 1) ? entry.key : undefined) ?? entry.value;
    }
    return this.at(span);
  }

  private at({ start, end }: Span): Position {
    const starts = (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), ({ index }) => index + 1)]);
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= start) low = middle;
      else high = middle;
    }
    const value = excerpt(this.text.slice(start, Math.min(end, starts[high] ?? end)).trim());
    return { file: this.file, line: low + 1, column: start - starts[low] + 1, ...(value && { value }) };
  }
}

/** A path holds names in NFC and keys as they should be spelled, which may not be how the file has them. */
function spelledAs(key: string, map: ReadonlyMap<string, Tree>): string | undefined {
  if (map.has(key)) return key;
  const keys = [...map.keys()];
  return keys.find((written) => written.normalize('NFC') === key) ?? (key.length > 3 ? nearest(key, keys) : undefined);
}

/** Reads YAML 1.2 or JSON. */
export function openSource(file: SourceFile): Source {
  try {
    const { text, note } = decode(file);
    return new TextSource(file.name, text, note);
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    return { faults: error.faults, locate: () => ({ file: file.name }) };
  }
}
