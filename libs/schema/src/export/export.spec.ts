import fc from 'fast-check';
import ICAL from 'ical.js';
import Papa from 'papaparse';
import { spansOf } from '../import/testing/importing.js';
import { planOf } from '../index.js';
import { at } from '../testing/plans.js';
import { resourceUse, resourceUseToCsv, timelineToCsv, timelineToHtml, timelineToIcs, timelineToSvg } from './index.js';

const hour = (count: number) => at('2027-03-01') + count * 3600;
const span = (from: number, to: number) => ({ start: hour(from), end: hour(to) });
const HEADER = { start: '2027-03-01', end: '2027-03-01 10:00' };

/** Ben cooks from 1 to 2 and from 3 to 4, and Ana from 2 to 3. */
function timeline(name = 'cook') {
  const plan = planOf({
    satrn: 1,
    plan: { name, ...HEADER },
    resources: {
      Ana: { kind: 'nondepletable' },
      Ben: { kind: 'nondepletable', periods: [{ start: '2027-03-01 05:00', end: '2027-03-02', capacity: 0 }] },
      power: { kind: 'nondepletable', unit: 'W', capacity: 1000 },
      energy: {
        kind: 'depletable',
        initial: 1200,
        capacity: 1500,
        integrates: 'power',
        replenish: [{ at: '2027-03-01 03:00', amount: 2000 }],
      },
    },
    equipment: { oven: { count: 2, modes: { on: { requires: [{ use: 'power', amount: 500 }] } } } },
    activities: {
      [name]: {
        requires: [
          { name: 'who', oneOf: [{ use: 'Ana' }, { use: 'Ben' }] },
          { equipment: 'oven', mode: 'on' },
        ],
      },
    },
    sequences: { s: { items: { a: { activity: name } } } },
    requests: [
      { id: 'late', activity: name },
      { id: name, sequence: 's' },
      { id: 'no', activity: name },
    ],
  });
  const broken = {
    kind: 'activity',
    id: `${name}/a/0`,
    model: name,
    ...span(1, 4),
    choices: [1],
    fragments: [span(1, 2), span(3, 4)],
  };
  const results = [
    {
      request: 'late',
      status: 'scheduled',
      placement: { kind: 'activity', id: 'late', model: name, ...span(2, 3), choices: [0] },
    },
    {
      request: name,
      status: 'scheduled',
      placement: { kind: 'sequence', id: name, model: 's', ...span(1, 4), items: new Map([['a', [broken]]]) },
    },
    { request: 'no', status: 'rejected', reasons: [{ code: 'c', message: `${name} does not fit`, about: [] }] },
  ];
  return [plan, results] as const;
}

const PIECES = ['03-01T01:00/03-01T02:00', '03-01T02:00/03-01T03:00', '03-01T03:00/03-01T04:00'];

describe('CSV', () => {
  it('has a row for each fragment, with what it uses and the options in words', () => {
    expect(
      timelineToCsv(...timeline())
        .split('\r\n')
        .slice(0, 2),
    ).toEqual([
      'request,task,activity,start,end,seconds,fragment,uses,options',
      'cook,cook/a/0,cook,2027-03-01T01:00:00Z,2027-03-01T02:00:00Z,3600,1,"Ben, oven, power",who: Ben',
    ]);
  });

  it.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '=a,"b"\n=c'])(
    'keeps the name %j as text in a spreadsheet',
    (name) => {
      expect(Papa.parse(timelineToCsv(...timeline(name))).data[1].slice(0, 3)).toEqual([
        `'${name}`,
        `'${name}/a/0`,
        `'${name}`,
      ]);
    },
  );

  it('is marked as UTF-8 if it needs to be, and can be imported again', async () => {
    const text = timelineToCsv(...timeline('café'));
    expect(text.startsWith('\uFEFF')).toBe(true);
    expect(await spansOf(text)).toEqual(PIECES);
  });
});

describe('iCalendar', () => {
  it('holds the whole timeline, or the tasks of one crew member', async () => {
    expect(await spansOf(timelineToIcs(...timeline()))).toEqual(PIECES);
    expect(await spansOf(timelineToIcs(...timeline(), { resource: 'Ana' }))).toEqual([PIECES[1]]);
    expect(() => timelineToIcs(...timeline(), { resource: 'Anna' })).toThrow('Did you mean "Ana"?');
  });

  it('keeps any name as text, in lines of at most 75 octets', () => {
    const name = `a;b,c\\d\nEND:VEVENT\nBEGIN:VEVENT ${'宇🚀'.repeat(30)}`;
    const text = timelineToIcs(...timeline(name));
    const events = new ICAL.Component(ICAL.parse(text)).getAllSubcomponents('vevent');
    expect(events.map((event) => event.getFirstPropertyValue('summary'))).toEqual([
      `${name} (1 of 2)`,
      `${name} (2 of 2)`,
      name,
    ]);
    expect(new Set(events.map((event) => event.getFirstPropertyValue('uid'))).size).toBe(3);
    expect(Math.max(...text.split('\r\n').map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(75);
  });
});

describe('a chart', () => {
  const bars = (svg: string) =>
    [...svg.matchAll(/<rect class="bar[^>]* x="([\d.]+)%"[^>]* width="([\d.]+)%"/g)].map(([, x, width]) => [
      +x,
      +width,
    ]);

  it('places each piece in proportion, and clips it to the range asked for', () => {
    expect(bars(timelineToSvg(...timeline(), { from: hour(1.5), until: hour(6.5) }))).toEqual([
      [10, 20],
      [0, 10],
      [30, 20],
    ]);
  });

  it('may have a row for each thing that is held', () => {
    const labels = timelineToSvg(...timeline(), { by: 'resource' }).matchAll(/>(\w+)<title>/g);
    expect(Array.from(labels, ([, label]) => label)).toEqual(['Ana', 'Ben', 'oven', 'power']);
  });

  it.each([timelineToSvg, timelineToHtml])('keeps names as text (%p)', (draw) => {
    const text = draw(...timeline('</title><script>alert("&")</script>\u0001'));
    expect(text).not.toContain('<script');
    expect(text).not.toContain('\u0001');
    expect(text).toContain('&#60;script&#62;alert(&#34;&#38;&#34;)');
  });

  it('as a page, says what was not scheduled and fetches nothing', () => {
    const page = timelineToHtml(...timeline());
    expect(page).toContain('<td>no</td><td>rejected</td><td>cook does not fit</td>');
    expect(page).not.toMatch(/src=|href=|url\(/);
  });

  it('can be drawn of an empty timeline', () => {
    expect(timelineToHtml(timeline()[0], [])).not.toMatch(/NaN|Infinity|undefined/);
  });
});

describe('the use of resources', () => {
  it('is set against the capacity that the periods leave', () => {
    expect(resourceUse(...timeline()).capacities).toMatchObject([
      { name: 'Ana', tasks: 1, used: '1', available: '10', percent: 10 },
      { name: 'Ben', tasks: 1, busy: 7200, used: '2', available: '5', percent: 40 },
      { name: 'power', tasks: 2, peak: '500', used: '1500', available: '10000', percent: 15 },
      { name: 'oven', kind: 'equipment', peak: '1', used: '3', available: '20' },
    ]);
  });

  it('follows a level through its drains, and counts what overflows as lost', () => {
    expect(resourceUseToCsv(resourceUse(...timeline()))).toContain(
      'energy,depletable,,2,1500,,,,,1200,2000,700,1000,200,2027-03-01T03:00:00Z',
    );
  });

  it('lets the later of two periods win', () => {
    const period = fc.tuple(fc.nat(11), fc.nat(6), fc.nat(9));
    fc.assert(
      fc.property(fc.array(period, { maxLength: 8 }), (drawn) => {
        const iso = (count: number) => new Date(hour(count) * 1000).toISOString();
        const periods = drawn.map(([from, length, capacity]) => ({
          start: iso(from),
          end: iso(from + length),
          capacity,
        }));
        const plan = planOf({ satrn: 1, plan: HEADER, resources: { r: { kind: 'nondepletable', periods } } });
        const hours = Array.from(
          { length: 10 },
          (_, n) => drawn.findLast(([from, length]) => from <= n && n < from + length)?.[2] ?? 1,
        );
        expect(Number(resourceUse(plan, []).capacities[0].available)).toBe(hours.reduce((a, b) => a + b));
      }),
    );
  });
});
