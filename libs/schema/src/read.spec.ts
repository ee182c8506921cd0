import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { FaultError, formatFault, planOf, readDocument, readPlan } from './index.js';
import { at, faultsOf, HEADER, valid } from './testing/plans.js';

const CASES = new URL('../../../test/cases/', import.meta.url);
const caseText = (path: string) => readFileSync(new URL(path, CASES), 'utf8');

describe('a fault', () => {
  it.each(readdirSync(new URL('errors', CASES)))('is the only one in %s, and says what the case expects', (name) => {
    const text = caseText(`errors/${name}`);
    const faults = faultsOf(text);
    expect(faults).toHaveLength(1);
    for (const word of parse(text)['x-expect'].error) expect(formatFault(faults[0])).toContain(word);
  });

  it('has its place, the value as written, the nearest id and a suggestion', () => {
    const body = `resources: { power: { kind: nondepletable } }
activities:
  heat: { id: a1, requires: [{ use: 'powre' }] }`;
    expect(faultsOf(body)).toEqual([
      {
        code: 'unknown-name',
        message: 'There is no resource named "powre".',
        path: ['activities', 'heat', 'requires', 0, 'use'],
        element: 'a1',
        suggestion: 'power',
        file: 'plan.yaml',
        line: 5,
        column: 37,
        value: "'powre'",
      },
    ]);
  });

  it('has its place in JSON too, where a request is known by its id', () => {
    const text =
      '{"satrn": 1, "plan": {"start": "2027-03-01", "end": "2027-03-02"},\n "requests": [\n  {"id": "r", "activity": "x", "priority": -1.50}]}';
    expect(faultsOf(text, 'plan.json')).toMatchObject([
      { path: ['requests', 'r', 'activity'], line: 3, column: 27, value: '"x"' },
      { path: ['requests', 'r', 'priority'], line: 3, column: 44, value: '-1.50' },
    ]);
  });

  it('is listed with all the others, of shape and of meaning, in the order written', () => {
    const body = `requests: [{ id: r, sequence: nope }]
activities:
  a: { duraton: 45, requires: [7, { use: nothing }] }
  b: { duration: [1h] }`;
    expect(faultsOf(body).map(({ code, value }) => [code, value])).toEqual([
      ['unknown-name', 'nope'],
      ['unknown-key', 'duraton'],
      ['bad-value', '45'],
      ['wrong-type', '7'],
      ['unknown-name', 'nothing'],
      ['wrong-type', '[1h]'],
    ]);
  });

  it.each([
    ['a misspelt section', 'activites: { a: {} }\nrequests: [{ id: r, activity: a }]', 'activities'],
    [
      'a misspelt kind',
      'resources: { c: { kind: conditon, states: [x], default: x } }\nactivities: { a: { requires: [{ require: c, state: x }] } }',
      'condition',
    ],
    [
      'a misspelt relation',
      'activities: { a: {} }\nsequences: { s: { items: { x: { activity: a }, y: { activity: a } }, relations: [{ sequental: [x, y] }] } }',
      'sequential',
    ],
    [
      'a boolean of YAML 1.1',
      'activities: { a: {} }\nsequences: { s: { items: { x: { activity: a, optional: yes } } } }',
      'true',
    ],
    [
      'a city for a zone',
      'satrn: 1\nplan: { start: 2027-03-01, end: 2027-03-02, timeZone: Chicago }',
      'America/Chicago',
    ],
  ])('brings no others in its train: %s', (_, body, suggestion) => {
    expect(faultsOf(body)).toMatchObject([{ suggestion }]);
  });

  it.each([
    ['', 'empty'],
    ['- a', 'not a plan document'],
    ['plan: { start: 2027-03-01, end: 2027-03-02 }', '"satrn" is required'],
    ['satrn: 1', 'No file has a "plan"'],
    [`${HEADER}activities:\n\ta: {}`, 'Indent with spaces'],
    [`${HEADER}---\n${HEADER}`, 'second YAML document'],
    [`${HEADER}x-a: *missing`, 'No anchor'],
    [`${HEADER}x-a: &self [*self]`, 'No anchor'],
    [`${HEADER}activities: { a: {}, a: {} }`, '"a" is defined twice'],
    [`${HEADER}activities: { é: {}, e\u0301: {} }`, '"é" is defined twice'],
    [`${HEADER}activities: { "": {} }`, 'must not be empty'],
    [`${HEADER}activities: { a: { duration: } }`, 'found nothing'],
    [`${HEADER}x-a: "\0"`, 'not a text file'],
  ])('is found in the file %j', (content, words) => {
    const outcome = readPlan([{ name: 'plan.yaml', content }]);
    expect(outcome).toMatchObject({ faults: [{ message: expect.stringContaining(words), line: expect.any(Number) }] });
  });

  it.each([
    ['{"satrn": 1, "satrn": 1, "plan": {"start": "2027-03-01", "end": "2027-03-02"}}', 'defined twice', 14],
    ['{"satrn": 1,}', 'no comma after the last', 13],
    ['{"satrn": 1} x', 'the end of the file', 14],
    ['{"satrn": "a', 'not closed', 11],
    ['{"satrn": "\\x"}', 'escape', 11],
  ])('is found in the JSON %s', (text, words, column) => {
    expect(faultsOf(text, 'plan.json')).toMatchObject([{ message: expect.stringContaining(words), column }]);
  });

  it('is all that comes of any damage to a good document', () => {
    const good = ['paper/ace-h2s.yaml', 'paper/dinner.yaml', 'paper/laundry-standby.yaml'].map((path) =>
      parse(caseText(path)),
    );
    const slots = (node) =>
      Object.keys(node).flatMap((key) => [[node, key], ...(node[key] instanceof Object ? slots(node[key]) : [])]);
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('', -1, 1e30, undefined, '1d', 'meal', { event: 'x' }),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...good),
        fc.array(fc.tuple(fc.nat(), junk), { maxLength: 3 }),
        (document, damage) => {
          const copy = JSON.parse(JSON.stringify(document));
          const all = slots(copy);
          for (const [place, value] of damage) all[place % all.length][0][all[place % all.length][1]] = value;
          const outcome = readPlan([{ name: 'plan.json', content: JSON.stringify(copy, null, 1) }]);
          if (outcome.ok) return;
          expect(outcome.faults).not.toEqual([]);
          for (const fault of outcome.faults) expect(fault.line).toBeGreaterThan(0);
        },
      ),
      { numRuns: 1500, seed: 1 },
    );
  });
});

describe('several files', () => {
  const file = (name: string, body: string) => ({ name, content: `satrn: 1\n${body}` });
  const first = { name: 'a.yaml', content: `${HEADER}activities: { a: {} }\nrequests: [{ id: one, activity: b }]` };

  it('make one document, with the requests in file order', () => {
    const outcome = readPlan([first, file('b.yaml', 'activities: { b: {} }\nrequests: [{ id: two, activity: a }]')]);
    expect(outcome).toMatchObject({ plan: { requests: [{ id: 'one', model: { name: 'b' } }, { id: 'two' }] } });
  });

  it('may not define a name, a request or the plan twice', () => {
    const second = {
      name: 'b.yaml',
      content: `${HEADER}activities: { a: {}, b: {} }\nrequests: [{ id: one, activity: a }]`,
    };
    expect(readPlan([first, second])).toMatchObject({
      faults: [2, 3, 4].map((line) => ({
        file: 'b.yaml',
        line,
        message: expect.stringContaining(`first in a.yaml, line ${line}`),
      })),
    });
  });

  it('are not blamed for names that one which cannot be parsed may hold', () => {
    expect(readPlan([first, file('b.yaml', 'activities: { b: {')])).toMatchObject({
      faults: [{ file: 'b.yaml', code: 'syntax' }],
    });
  });
});

describe('a name', () => {
  it('may be anything, and keeps its spelling and its place', () => {
    const names = ['__proto__', '10', '2', 'constructor', '1.10', 'true', 'no', 'x-ray', 'description', '宇宙'];
    const json = `{"satrn": 1, "plan": {"start": "2027-03-01", "end": "2027-03-02"}, "activities": {${names.map((name) => `"${name}": {}`)}}}`;
    const yaml = `activities:\n${names.map((name) => `  ${name}:\n`).join('')}requests: [{ id: 1.0, activity: 1.10 }]`;
    for (const { document } of [valid(json, 'plan.json'), valid(yaml)])
      expect(document.activities.map(({ name }) => name)).toEqual(names);
    expect(valid(yaml).plan.requests).toMatchObject([{ id: '1.0', model: { name: '1.10' } }]);
  });

  it('is not found on the prototype of an object', () => {
    expect(faultsOf('requests: [{ id: r, activity: toString }]')).toMatchObject([{ code: 'unknown-name' }]);
  });

  it('is compared in NFC', () => {
    expect(
      valid('activities: { cafe\u0301: {} }\nrequests: [{ id: r, activity: café }]').plan.requests[0].model.name,
    ).toBe('café');
  });
});

describe('a file as people save it', () => {
  const text = `${HEADER}activities:\n  café – €:\n    duration: 20 min  \n`;
  const utf16 = Buffer.from(text, 'utf16le');
  const utf32 = Buffer.from(Uint32Array.from([...`\uFEFF${text}`], (character) => character.codePointAt(0)).buffer);
  const windows = Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');

  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 with no mark', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['UTF-32', utf32],
    ['Windows-1252', windows],
    ['a YAML 1.1 directive and an empty last document', `%YAML 1.1\n---\n${text}---\n`],
  ])('reads the same with %s', (_, content) => {
    expect(readDocument([{ name: 'plan.yaml', content }])).toMatchObject({ document: valid(text).document });
  });

  it('says that it took a code page for Windows-1252, and takes another if told', () => {
    const content = Buffer.from(`${HEADER}activities: { \xcc\xe8\xf0: {} }`, 'latin1');
    expect(readDocument([{ name: 'a', content }])).toMatchObject({ notes: [expect.stringMatching(/Ìèð.*--encoding/)] });
    expect(readDocument([{ name: 'a', content, encoding: 'windows-1251' }])).toMatchObject({
      notes: [],
      document: { activities: [{ name: 'Мир' }] },
    });
  });

  it('is refused at a stray byte if the rest is UTF-8', () => {
    const content = Buffer.concat([Buffer.from(text), Buffer.from([0x23, 0xff])]);
    expect(readDocument([{ name: 'a', content }])).toMatchObject({ faults: [{ line: 6, column: 2 }] });
  });

  it('may use anchors and merge keys', () => {
    const { document } = valid('activities:\n  a: &base { duration: 1h, team: t }\n  b: { duration: 2h, <<: *base }');
    expect(document.activities[1]).toMatchObject({ duration: { min: '2h' }, team: 't' });
  });
});

describe('a limit', () => {
  it('stops aliases that multiply', () => {
    const levels = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
    expect(faultsOf(`x-0: &a0 [x]\n${levels.join('\n')}`)).toMatchObject([{ code: 'limit' }]);
  });

  it.each(['plan.json', 'plan.yaml'])('stops nesting before the stack does, in %s', (name) => {
    const content = `${name.endsWith('yaml') ? '#\n' : ''}{"satrn": 1, "x-a": ${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
    expect(readPlan([{ name, content }])).toMatchObject({ faults: [{ code: 'limit' }] });
  });
});

describe('planOf', () => {
  it('takes a plain object in the form of a file', () => {
    const plan = planOf({
      satrn: 1,
      plan: { start: '2027-03-01', end: '2027-03-02' },
      resources: { r: { kind: 'nondepletable', capacity: 0.1 } },
    });
    expect(plan.world).toMatchObject({
      start: at('2027-03-01'),
      resources: new Map([['r', { kind: 'nondepletable', name: 'r', capacity: 100_000n, periods: [] }]]),
    });
  });

  it('throws with the faults', () => {
    expect(() => planOf({ satrn: 2 })).toThrow(FaultError);
  });
});
