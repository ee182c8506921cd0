/** The usual printers lose the spelling of numbers, and the YAML library's takes seconds over a large plan. */
import { Literal, type Tree } from './tree.js';

const WIDTH = 100;
/** YAML allows no longer key unless it is marked as one. */
const LONGEST_KEY = 1000;
const PLAIN = /^[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_./+()-]|:(?=\w)| (?=\S))*$/u;
/** What a reader of YAML 1.2 or 1.1 would take for something other than text. */
const NOT_TEXT = /^(null|true|false|yes|no|on|off|y|n|0[xob]\w+|[\d_.:]+(e[+-]?\d+)?)$/i;

type Spelling = (text: string) => string;

const jsonText: Spelling = (text) =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const yamlText: Spelling = (text) =>
  text.length < LONGEST_KEY && PLAIN.test(text) && !NOT_TEXT.test(text) ? text : jsonText(text);

/** The tree on one line, unless that would be wider than `room`. */
function onOneLine(tree: Tree, room: number, spell: Spelling): string | undefined {
  if (tree === null || typeof tree === 'string' || tree instanceof Literal) {
    return tree instanceof Literal ? tree.text : tree === null ? 'null' : spell(tree);
  }
  let text = '';
  for (const [key, entry] of tree.entries()) {
    text += (text && ', ') + (typeof key === 'string' ? `${spell(key)}: ` : '');
    const value = text.length < room ? onOneLine(entry, room - text.length - 2, spell) : undefined;
    if (value === undefined || (text += value).length > room) return undefined;
  }
  return Array.isArray(tree) ? `[${text}]` : text ? `{ ${text} }` : '{}';
}

/** The file and its sections take a line for each entry. Anything else stays on one line if it fits. */
const roomAt = (indent: string): number => (indent.length < 4 ? 0 : WIDTH - indent.length);

const entriesOf = (tree: Tree): [string | number, Tree][] =>
  Array.isArray(tree) || tree instanceof Map ? [...tree.entries()] : [];

export function printJson(root: Tree): string {
  const print = (tree: Tree, indent: string): string => {
    const line = onOneLine(tree, roomAt(indent), jsonText);
    if (line !== undefined) return line;
    const inner = `${indent}  `;
    const entries: string[] = [];
    for (const [key, entry] of entriesOf(tree)) {
      entries.push(inner + (typeof key === 'string' ? `${jsonText(key)}: ` : '') + print(entry, inner));
    }
    const [open, close] = Array.isArray(tree) ? '[]' : '{}';
    return `${open}\n${entries.join(',\n')}\n${indent}${close}`;
  };
  return `${print(root, '')}\n`;
}

export function printYaml(root: Tree): string {
  const lines: string[] = [];
  // `lead` stands in for the first entry's indentation, so that a map in a list can start beside its dash.
  const block = (tree: Tree, indent: string, lead: string): void => {
    const inner = `${indent}  `;
    for (const [key, entry] of entriesOf(tree)) {
      const name = typeof key === 'string' ? yamlText(key) : undefined;
      const head = lead + (name === undefined ? '-' : name.length < LONGEST_KEY ? `${name}:` : `? ${name}\n${indent}:`);
      const line = onOneLine(entry, roomAt(inner), yamlText);
      if (line !== undefined) lines.push(`${head} ${line}`);
      else if (name === undefined) block(entry, inner, `${head} `);
      else {
        lines.push(head);
        block(entry, inner, inner);
      }
      lead = indent;
    }
  };
  block(root, '', '');
  return `${lines.join('\n')}\n`;
}
