import { at, beforeLast, between, clockOf, messagesOf, scheduled, startsOf } from './testing/plans.js';

const instant = (clock) => Date.parse(at(clock)) / 1000;
const repair = {
  resources: { Ana: { kind: 'nondepletable' }, Ben: { kind: 'nondepletable' } },
  activities: { work: { duration: '1h', requires: [{ oneOf: [{ use: 'Ana' }, { use: 'Ben' }] }] } },
  sequences: {
    repair: {
      items: { open: { activity: 'work' }, close: { activity: 'work' } },
      relations: [{ sequential: ['open', 'close'], separation: { max: '30m' } }],
    },
  },
  requests: [{ id: 'r', sequence: 'repair' }],
};

describe('a timeline', () => {
  it('is not changed by deciding, so a dry run can be repeated', () => {
    const { timeline, request } = beforeLast(repair);
    expect(timeline.decide(request)).toEqual(timeline.decide(request));
  });

  it('fits the rest of a request around a pinned time and option', () => {
    const { timeline, request } = beforeLast(repair);
    const result = timeline.decide(request, { pins: [{ task: 'r/close/0', start: instant('12:00'), choices: [1] }] });
    expect([startsOf(result, 'open'), startsOf(result, 'close')]).toEqual([['10:30'], ['12:00']]);
    expect(result.placement.items.get('close')[0].choices).toEqual([1]);
  });

  it('blames a pin that cannot be kept, or that names no occurrence', () => {
    const { timeline, request } = beforeLast(repair);
    const early = timeline.decide(request, { pins: [{ task: 'r/close/0', start: instant('08:30') }] });
    expect(messagesOf(early)).toContain('r/close/0 is pinned to start at 08:30');
    expect(messagesOf(timeline.decide(request, { pins: [{ task: 'r/other/0' }] }))).toEqual([
      'r/other/0 is pinned, so it must occur',
    ]);
  });

  it('places nothing in the frozen past', () => {
    const { timeline, request } = beforeLast(repair);
    expect(clockOf(timeline.decide(request, { notBefore: instant('15:00') }).placement.start)).toBe('15:00');
    expect(messagesOf(timeline.decide(request, { notBefore: instant('19:00') })).join()).toContain(
      'frozen until 19:00',
    );
  });

  it('leaves a request undecided, and never rejected, when effort runs out', () => {
    const [result] = scheduled(repair, { effort: 10 });
    expect(result).toMatchObject({ status: 'undecided', reasons: [{ code: 'effort' }] });
  });

  it('does not try a request that could unfold into too many tasks', () => {
    const [result] = scheduled({
      activities: { blink: {} },
      sequences: {
        inner: { items: { blink: { activity: 'blink', repeat: 1000 } } },
        outer: { items: { inner: { sequence: 'inner', repeat: 1000 } } },
      },
      requests: [{ id: 'r', sequence: 'outer' }],
    });
    expect(result).toMatchObject({ status: 'undecided', effort: 0, reasons: [{ code: 'too-large' }] });
    expect(messagesOf(result)[0]).toContain('1000000 tasks');
  });

  it('keeps amounts exact far beyond the digits of a float', () => {
    const results = scheduled({
      resources: { disk: { kind: 'depletable', initial: 9e15 }, link: { kind: 'nondepletable', capacity: 4e15 } },
      activities: {
        bulk: {
          duration: '1h',
          requires: [
            { use: 'disk', amount: 9e15 },
            { use: 'link', amount: 3e15 },
          ],
        },
        crumb: { requires: [{ use: 'disk', amount: 0.000001 }] },
      },
      requests: [
        { id: 'a', activity: 'bulk' },
        { id: 'b', activity: 'crumb' },
      ],
    });
    expect(results.map(({ status }) => status)).toEqual(['scheduled', 'rejected']);
  });

  it('finds a weekly cycle whose later first slot has the earlier end', () => {
    const cyclic = { every: '2w', days: ['mon', 'thu'], at: '08:30' };
    const ends = ['2027-03-18T09:00Z', '2027-03-20', '2027-03-23', '2027-03-24'];
    const results = scheduled({
      plan: { start: '2027-03-02', end: '2027-04-01' },
      activities: { weigh: { duration: '15m' } },
      sequences: { study: { items: { weigh: { activity: 'weigh', repeat: { min: 3, max: 3, cyclic } } } } },
      requests: ends.map((end) => ({ id: end, sequence: 'study', window: { end } })),
    });
    expect(results.map(({ status }) => status)).toEqual(ends.map(() => 'scheduled'));
  });
});

describe('a rejection', () => {
  it('names the resource, the stretch of time and who holds it, as words and as data', () => {
    const [, result] = scheduled({
      equipment: { camcorder: { modes: { on: {} } } },
      activities: {
        film: { duration: '3h', requires: [{ equipment: 'camcorder', mode: 'on' }] },
        record: { duration: '1h', requires: [{ equipment: 'camcorder', mode: 'on' }] },
      },
      requests: [
        { id: 'survey', activity: 'film', window: between('09:00', '12:00') },
        { id: 'r', activity: 'record', window: between('10:00', '11:30') },
      ],
    });
    expect(result.reasons[0]).toEqual({
      code: 'capacity',
      message: 'record needs camcorder for 1h between 10:00 and 11:30; request survey holds it from 09:00 to 12:00',
      about: ['camcorder', 'record', 'survey'],
      requests: ['survey'],
      start: instant('10:00'),
      end: instant('11:30'),
    });
  });

  it('of a model that contradicts itself names the relations in the loop, and no others', () => {
    const [result] = scheduled({
      activities: { step: { duration: '10m' } },
      sequences: {
        loop: {
          items: Object.fromEntries([...'abcd'].map((name) => [name, { activity: 'step' }])),
          relations: ['ab', 'ad', 'bc', 'ca'].map((pair) => ({ id: pair, sequential: [...pair] })),
        },
      },
      requests: [{ id: 'r', sequence: 'loop' }],
    });
    expect(result.reasons.map(({ code, element }) => element ?? code)).toEqual(['contradiction', 'ab', 'bc', 'ca']);
  });

  it('says in which sequences a rule lies, so that a public service can be kept private', () => {
    const [result] = scheduled({
      resources: { car: { kind: 'nondepletable', capacity: 0 } },
      activities: { drive: { duration: '10m', requires: [{ use: 'car' }] } },
      sequences: {
        errand: { public: true, items: { out: { activity: 'drive' } } },
        dinner: { items: { bread: { sequence: 'errand' } } },
      },
      requests: [{ id: 'r', sequence: 'dinner' }],
    });
    expect(result.reasons).toMatchObject([{ about: ['car', 'out'], within: ['dinner', 'errand'] }]);
  });
});
