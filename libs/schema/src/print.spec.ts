import { Ajv } from 'ajv';
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { documentToJson, planJsonSchema, printDocument, readDocument } from './index.js';
import { valid } from './testing/plans.js';

const ROOT = new URL('../../../', import.meta.url);
const textOf = (path: string) => readFileSync(new URL(path, ROOT), 'utf8');
const CASES = ['allen', 'paper', 'rules'].flatMap((folder) =>
  readdirSync(new URL(`test/cases/${folder}`, ROOT)).map((name) => `test/cases/${folder}/${name}`),
);

function expectRoundTrip(document) {
  for (const format of ['yaml', 'json'] as const) {
    const outcome = readDocument([{ name: `plan.${format}`, content: printDocument(document, format) }]);
    expect(outcome).toEqual({ ok: true, document, notes: [] });
  }
}

describe('a printed document', () => {
  it('reads back the same, for every conformance case', () => {
    for (const path of CASES) expectRoundTrip(valid(textOf(path)).document);
  });

  it('reads back the same, whatever its names and notes hold', () => {
    const awkward = fc.constantFrom(
      '<<',
      '__proto__',
      '10',
      '1.10',
      '1e3',
      '0x1F',
      'null',
      '~',
      'True',
      'a: b',
      'a #b',
      '- a',
      ' a',
      'a ',
      'a\nb',
      '---',
      '\uFEFFa',
      '\x85',
      'k'.repeat(1500),
    );
    const text = fc.oneof(awkward, fc.string({ unit: 'binary' }), fc.string()).map((each) => each.normalize('NFC'));
    const { document } = valid('');
    fc.assert(
      fc.property(
        fc.uniqueArray(text, { maxLength: 4 }),
        text,
        fc.json({ maxDepth: 3 }),
        (names, description, json) => {
          const extensions = { 'x-a': JSON.parse(json) };
          const activities = names.map((name) => ({
            name,
            description,
            extensions,
            requires: [{ kind: 'use', resource: name }],
          }));
          expectRoundTrip({ ...document, activities });
        },
      ),
      { numRuns: 400, seed: 1 },
    );
  });

  it('keeps every digit of an amount, and the short forms', () => {
    const body = `resources:
  r: { kind: nondepletable, capacity: 12345678901234567.000010 }
activities:
  a: { duration: 90 min }
sequences:
  s: { items: { a: { activity: a, repeat: 3 } } }
`;
    const { document } = valid(body);
    expect(printDocument(document, 'yaml')).toContain(body);
    expect(printDocument(document, 'json')).toContain('"capacity": 12345678901234567.000010');
    expect(documentToJson(document).resources).toEqual({
      r: { kind: 'nondepletable', capacity: '12345678901234567.000010' },
    });
  });
});

describe('the JSON Schema', () => {
  const accepts = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(planJsonSchema());

  it('is published as `satrn schema` prints it', () => {
    expect(JSON.parse(textOf('satrn.schema.json'))).toEqual(planJsonSchema());
  });

  it('accepts every valid case and example', () => {
    const paths = [...CASES, 'examples/first-plan.yaml', 'examples/ace/vehicle.yaml', 'examples/ace/science.yaml'];
    expect(paths.filter((path) => !accepts(parse(textOf(path), { merge: true })))).toEqual([]);
  });

  it.each(['misspelt-key', 'unitless-duration', 'newer-version', 'billion-repeats'])('refuses the case %s', (name) => {
    expect(accepts(parse(textOf(`test/cases/errors/${name}.yaml`)))).toBe(false);
  });
});
