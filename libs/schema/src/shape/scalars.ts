import { listed } from '../fault.js';
import { Literal, textOf, type Tree } from '../source/tree.js';
import { nearest } from '../suggest.js';
import type { JsonSchema, Shape } from './shape.js';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Any single value, kept as it was spelled. */
export function spelling(what: string, schema: JsonSchema): Shape<string> {
  return {
    read(tree, reader) {
      const text = textOf(tree);
      if (text === undefined) reader.expected(what, tree);
      return text ?? '';
    },
    write: (text) => text,
    schema: () => schema,
  };
}

/** As `spelling`, but what looks like a number is written without quotes. */
export function numeral(what: string, schema: JsonSchema): Shape<string> {
  return {
    ...spelling(what, schema),
    write: (text) => (JSON_NUMBER.test(text) ? new Literal(Number(text), text) : text),
  };
}

export const text = spelling('text', { type: ['string', 'number', 'boolean'] });

const anyName = spelling('a name', { type: ['string', 'number', 'boolean'], minLength: 1 });

export const name: Shape<string> = { ...anyName, read: (tree, reader) => anyName.read(tree, reader).normalize('NFC') };

export function number(schema: JsonSchema = { type: 'number' }): Shape<number> {
  return {
    read(tree, reader) {
      const value = tree instanceof Literal ? tree.value : JSON_NUMBER.test(textOf(tree)?.trim() ?? '') && Number(tree);
      if (typeof value === 'number' && Number.isFinite(value)) return value + 0;
      reader.expected(schema.type === 'integer' ? 'a whole number' : 'a number', tree);
      return NaN;
    },
    write: (value) => new Literal(value),
    schema: () => schema,
  };
}

/** YAML 1.1 read these as booleans, and people still write them. */
const OLD_BOOLEANS: [RegExp, string][] = [
  [/^(y|yes|on|1)$/i, 'true'],
  [/^(n|no|off|0)$/i, 'false'],
];

export function choice<const T extends string | boolean>(options: readonly T[]): Shape<T> {
  const words = options.map(String);
  return {
    read(tree: Tree, reader) {
      const written = tree instanceof Literal ? String(tree.value) : (textOf(tree) ?? '');
      if (words.includes(written)) return options[words.indexOf(written)];
      const meant = OLD_BOOLEANS.find(([pattern]) => pattern.test(written))?.[1] ?? written;
      const suggestion = nearest(meant, words);
      reader.expected(listed(words, 'or'), tree, suggestion);
      return options[Math.max(0, words.indexOf(suggestion ?? ''))];
    },
    write: (value) => (typeof value === 'boolean' ? new Literal(value) : value),
    schema: () => ({ enum: [...options] }),
  };
}

export const flag = choice([false, true]);
