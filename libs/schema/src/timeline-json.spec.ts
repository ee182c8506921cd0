import { readTimeline, resultFromJson, timelineToJson } from './index.js';

const span = { start: '2027-03-01T08:00:00Z', end: '2027-03-01T09:00:00Z' };
const TEXT = JSON.stringify({
  satrn: 1,
  results: [
    {
      request: 'r',
      status: 'scheduled',
      placement: {
        ...{ id: 'r', sequence: 's', scenario: 'first', window: 0, ...span },
        items: {
          ['__proto__']: [
            { id: 'r/a/0', activity: 'a', ...span, choices: [1], fragments: [span], boundTo: { e: 'e[0]' } },
          ],
          b: [],
        },
      },
      effort: 7,
    },
    {
      request: 'q',
      status: 'rejected',
      reasons: [{ code: 'capacity', message: 'm', about: ['r'], requests: ['r'], ...span }],
    },
  ],
});

const read = (content: string) => readTimeline({ name: 't.json', content });

describe('a timeline', () => {
  it('is written as it was read, byte for byte', () => {
    expect(JSON.stringify(timelineToJson(read(TEXT).results))).toBe(TEXT);
  });

  it('is the same whether it is checked or trusted', () => {
    expect(JSON.parse(TEXT).results.map(resultFromJson)).toEqual(read(TEXT).results);
  });

  it('may carry fields that we do not know, or that another program means otherwise', () => {
    const { results } = read(
      TEXT.replace('"effort":7', '"effort":"low","colour":1').replace('"window"', '"note":{},"window"'),
    );
    expect(results).toEqual(read(TEXT.replace(',"effort":7', '')).results);
  });

  it.each([
    ['"status":"scheduled"', '"status":"done"', 'results.0.status'],
    ['"placement"', '"place"', 'results.0.placement'],
    ['08:00:00Z', '08:00:00.5Z', 'results.0.placement.start'],
    ['08:00:00Z', '09:00:00+01:00', 'results.0.placement.start'],
    ['"choices":[1]', '"choices":["x"]', 'results.0.placement.items.__proto__.0.choices.0'],
    ['"satrn":1', '"satrn":2', 'satrn'],
  ])('is refused with %s as %s', (good, bad, path) => {
    expect(read(TEXT.replace(good, bad)).faults.map((fault) => [fault.path.join('.'), fault.line])).toEqual([
      [path, 1],
    ]);
  });
});
