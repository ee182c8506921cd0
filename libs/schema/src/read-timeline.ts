import { quote, type Outcome } from './fault.js';
import { version } from './format/file.js';
import type { Instant, Interval } from './plan.js';
import { listOf } from './shape/collections.js';
import { choice, name, number, text } from './shape/scalars.js';
import { Reader, type Readable } from './shape/shape.js';
import type { SourceFile } from './source/decode.js';
import { openSource } from './source/source.js';
import { textOf, type TreeMap } from './source/tree.js';
import type { Occurrence, Reason, Result } from './timeline.js';
import { formatInstant, parseInstant } from './values/instant.js';

/** The fields of a map, of which those that nobody asks for are ignored. */
class Fields {
  constructor(
    readonly map: TreeMap,
    private readonly reader: Reader,
  ) {}

  get<T>(key: string, shape: Readable<T>): T {
    const tree = this.map.get(key) ?? null;
    if (tree !== null) return this.reader.child(key, shape, tree);
    this.reader.report('missing', `${quote(key)} is required here.`, { key });
    return this.reader.standIn(shape);
  }

  /** An object to spread: it has the key only if the map has. */
  maybe<Key extends string, T>(key: Key, shape: Readable<T>): Partial<Record<Key, T>> {
    return (this.map.get(key) == null ? {} : { [key]: this.get(key, shape) }) as Partial<Record<Key, T>>;
  }
}

function object<T>(what: string, read: (fields: Fields, reader: Reader) => T): Readable<T> {
  const shape: Readable<T> = {
    read(tree, reader) {
      if (tree instanceof Map) return read(new Fields(tree, reader), reader);
      reader.expected(what, tree);
      return reader.standIn(shape, new Map());
    },
  };
  return shape;
}

function byName<T>(shape: Readable<T>): Readable<Map<string, T>> {
  return object(
    'a map of names',
    ({ map }, reader) => new Map([...map].map(([key, tree]) => [key.normalize('NFC'), reader.child(key, shape, tree)])),
  );
}

const anyNumber = number();
const names = listOf(name);
const status = choice(['scheduled', 'rejected', 'undecided']);

const instant: Readable<Instant> = {
  read(tree, reader) {
    const written = textOf(tree) ?? '';
    const value = parseInstant(written);
    const proper = value === undefined ? undefined : formatInstant(value);
    if (proper !== written) reader.expected('an instant in UTC, such as 2027-03-01T08:00:00Z', tree, proper);
    return value ?? 0;
  },
};

const intervalOf = (fields: Fields): Interval => ({
  start: fields.get('start', instant),
  end: fields.get('end', instant),
});
const fragments = listOf(object('a fragment', intervalOf));
const choices = listOf(anyNumber);
const boundTo = byName(name);

const occurrence: Readable<Occurrence> = object('an occurrence', (fields): Occurrence => {
  const common = { id: fields.get('id', name), ...intervalOf(fields), ...fields.maybe('boundTo', boundTo) };
  if (fields.map.get('sequence') == null) {
    const optional = { ...fields.maybe('choices', choices), ...fields.maybe('fragments', fragments) };
    if (optional.fragments?.length === 0) delete optional.fragments;
    return { kind: 'activity', model: fields.get('activity', name), ...common, choices: [], ...optional };
  }
  const optional = { ...fields.maybe('scenario', name), ...fields.maybe('window', anyNumber) };
  return {
    kind: 'sequence',
    model: fields.get('sequence', name),
    ...common,
    ...optional,
    items: fields.get('items', items),
  };
});
const items = byName(listOf(occurrence));

const reasons = listOf(
  object('a reason', (fields, reader): Reason => ({
    code: fields.get('code', text),
    message: fields.get('message', text),
    about: fields.get('about', names),
    // These are our own additions to the format. Another program may mean something else by the same keys.
    ...reader.ifSound(() => ({
      ...fields.maybe('within', names),
      ...fields.maybe('element', text),
      ...fields.maybe('requests', names),
      ...fields.maybe('start', instant),
      ...fields.maybe('end', instant),
    })),
  })),
);

const result = object('a result', (fields, reader): Result => {
  const request = fields.get('request', name);
  const stats = reader.ifSound(() => ({
    ...fields.maybe('effort', anyNumber),
    ...fields.maybe('milliseconds', anyNumber),
  }));
  const before = reader.faults.length;
  const decided = fields.get('status', status);
  if (reader.faults.length > before) return { request, status: 'undecided', reasons: [] };
  return decided === 'scheduled'
    ? { request, status: decided, placement: fields.get('placement', occurrence), ...stats }
    : { request, status: decided, reasons: [], ...fields.maybe('reasons', reasons), ...stats };
});

const timeline = object('a timeline, with "satrn" and "results"', (fields) => {
  fields.maybe('satrn', version);
  return fields.get('results', listOf(result));
});

/** Checks that a timeline is well formed, and ignores the fields that it does not know. Its rules are the verifier's. */
export function readTimeline(file: SourceFile): Outcome<{ results: Result[] }> {
  const source = openSource(file);
  const reader = new Reader();
  const results = source.tree === undefined ? [] : timeline.read(source.tree, reader);
  const faults = [
    ...source.faults,
    ...reader.faults.map((fault) => ({ ...fault, ...source.locate(fault.path, 'value') })),
  ];
  return faults.length > 0 ? { ok: false, faults } : { ok: true, results };
}
