import { beforeLast, between, clockOf, messagesOf } from '../testing/plans.js';

const explained = (sections, options = {}) => {
  const { timeline, request } = beforeLast(sections);
  return timeline.explain(request, options);
};
const fixOf = ({ fixes }, kind) => fixes.find((fix) => fix.kind === kind);
const heater = (watts, duration = '1h') => ({ duration, requires: [{ use: 'power', amount: watts }] });
const power = { kind: 'nondepletable', unit: 'W', capacity: 1000 };

describe('a fix', () => {
  const crowded = {
    resources: { power },
    activities: { small: heater(200), big: heater(700), wanted: heater(650) },
    requests: [
      { id: 'a', activity: 'small', window: between('10:00', '11:00') },
      { id: 'b', activity: 'big', window: between('10:00', '11:00') },
      { id: 'r', activity: 'wanted', window: between('09:20', '11:30') },
    ],
  };

  it('widens the window on the side that needs less', () => {
    const fix = fixOf(explained(crowded), 'window');
    expect(fix).toMatchObject({
      by: 20 * 60,
      least: true,
      message: "let the request's window open 20m earlier, at 09:00",
    });
    expect(clockOf(fix.placement.start)).toBe('09:00');
  });

  it('is known to be the least where the window is only too short', () => {
    const requests = [{ id: 'r', activity: 'a', window: between('10:00', '10:55') }];
    const fix = fixOf(explained({ activities: { a: { duration: '1h' } }, requests }), 'window');
    expect(fix).toMatchObject({ by: 5 * 60, least: true });
  });

  it('spares a request that is in the way but also produces what is needed', () => {
    const taking = (amount, ...more) => ({ duration: '1h', requires: [{ use: 'water', amount }, ...more] });
    const explanation = explained({
      resources: { water: { kind: 'depletable', initial: 1 } },
      activities: { make: taking(1, { produce: 'water', amount: 3 }), sip: taking(1), fill: taking(3) },
      requests: ['make', 'sip', 'fill'].map((id) => ({ id, activity: id })),
    });
    expect(fixOf(explanation, 'withdrawal')).toMatchObject({ requests: ['sip'], least: true });
  });

  it('drops the relation to an instance that does not exist', () => {
    const items = { a: { activity: 'a' }, b: { activity: 'b', existing: true } };
    const explanation = explained({
      activities: { a: { duration: '1h' }, b: { duration: '1h' } },
      sequences: { s: { items, relations: [{ sequential: ['b', 'a'] }] } },
      requests: [{ id: 'r', sequence: 's' }],
    });
    expect(explanation.fixes).toMatchObject([{ kind: 'relation', position: 0 }]);
  });

  it('widens both sides where neither is enough alone', () => {
    const fix = fixOf(
      explained({
        resources: {
          lab: { kind: 'nondepletable', capacity: 0, periods: [{ ...between('10:00', '11:00'), capacity: 1 }] },
        },
        activities: { test: { duration: '1h', requires: [{ use: 'lab' }] } },
        requests: [{ id: 'r', activity: 'test', window: between('10:10', '10:55') }],
      }),
      'window',
    );
    expect([clockOf(fix.window.start), clockOf(fix.window.end), fix.least]).toEqual(['10:00', '11:00', true]);
  });

  it('adds the least capacity', () => {
    expect(fixOf(explained(crowded), 'capacity')).toMatchObject({ name: 'power', extra: 550_000_000n, least: true });
  });

  it('withdraws the fewest requests', () => {
    expect(fixOf(explained(crowded), 'withdrawal')).toMatchObject({ requests: ['b'], least: true });
  });

  it('drops one relation, and only one that is enough by itself', () => {
    const { reasons, fixes } = explained({
      activities: { step: { duration: '1h' } },
      sequences: {
        s: {
          items: Object.fromEntries([...'abc'].map((name) => [name, { activity: 'step' }])),
          relations: ['ab', 'ac', 'bc'].map((pair) => ({ id: pair, sequential: [...pair] })),
        },
      },
      requests: [{ id: 'r', sequence: 's', window: between('08:00', '10:00') }],
    });
    expect(reasons.flatMap(({ element }) => element ?? [])).toEqual(['ab', 'bc']);
    expect(fixes.filter(({ kind }) => kind === 'relation')).toMatchObject([{ position: 0 }, { position: 2 }]);
  });

  it('leaves the timeline as it was', () => {
    const { timeline, request } = beforeLast(crowded);
    const before = timeline.decide(request);
    timeline.explain(request);
    expect(timeline.decide(request)).toEqual(before);
  });
});

describe('a scheduled request', () => {
  const lab = {
    resources: { Ana: { kind: 'nondepletable' }, Ben: { kind: 'nondepletable' } },
    activities: {
      busy: { duration: '2h', requires: [{ use: 'Ana' }] },
      brief: { duration: '30m', requires: [{ use: 'Ben' }] },
      weld: { duration: '1h', requires: [{ use: 'Ana' }] },
      hold: { duration: '1h', requires: [{ oneOf: [{ use: 'Ana' }, { use: 'Ben' }] }] },
    },
    sequences: {
      job: {
        windows: [between('08:00', '08:30'), between('08:00', '10:00')],
        scenarios: [
          { name: 'welded', items: { weld: { activity: 'weld' } } },
          { name: 'held', items: { hold: { activity: 'hold' } } },
        ],
      },
    },
    requests: [
      { id: 'first', activity: 'busy' },
      { id: 'second', activity: 'brief' },
      { id: 'r', sequence: 'job' },
    ],
  };

  it('says what keeps each task from starting earlier', () => {
    const [delay] = explained(lab).delays;
    expect([delay.task, clockOf(delay.start)]).toEqual(['r/hold/0', '08:30']);
    expect(messagesOf(delay)[0]).toContain('request second holds it from 08:00 to 08:30');
  });

  it('says why an earlier window, scenario and option were passed over', () => {
    const { passedOver } = explained(lab);
    expect(passedOver.map(({ label }) => label)).toEqual(['window 1', 'scenario welded', 'option 1 (Ana)']);
    expect(passedOver.map(({ reasons }) => reasons[0].requests)).toEqual([undefined, ['first'], ['first']]);
  });

  it('says when nothing is in the way any more', () => {
    const { timeline, request } = beforeLast(lab);
    timeline.book(request, timeline.decide(request).placement);
    timeline.remove('second');
    expect(timeline.explain(request).delays[0].reasons).toMatchObject([{ code: 'preference' }]);
  });
});
