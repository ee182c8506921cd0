import { verify } from '#verify';
import { Optimizer } from '../index.js';
import { between, clockOf, plan } from '../testing/plans.js';

function optimized(sections, objective, input = {}) {
  const made = plan(sections);
  const optimizer = new Optimizer({ world: made.world, requests: made.requests, objective, seed: 1, ...input });
  for (let round = 0; round < 10; round++) optimizer.run(30, round / 10);
  const results = optimizer.results();
  expect(verify(made, results, { anyOrder: true })).toEqual([]);
  const placed = results.filter(({ status }) => status === 'scheduled').map(({ request }) => request);
  return { score: optimizer.score, results, placed: placed.sort() };
}

const dish = { kind: 'nondepletable' };
const track = (duration) => ({ duration, requires: [{ use: 'dish' }] });
const contested = (priority) => ({
  resources: { dish },
  activities: { long: track('10h'), short: track('4h'), stretchy: track({ min: '1h', max: '2h' }) },
  requests: [
    { id: 'long', activity: 'long', priority },
    { id: 'x', activity: 'short' },
    { id: 'y', activity: 'short' },
    { id: 'z', activity: 'stretchy' },
  ],
});

describe('the optimiser', () => {
  it('gives up one request for more priority, and only for more', () => {
    expect(optimized(contested(1), { kind: 'priority' }).placed).toEqual(['x', 'y', 'z']);
    expect(optimized(contested(2.5), { kind: 'priority' }).placed).toEqual(['long', 'z']);
  });

  it('holds a resource for as many hours as it can, beyond preferred lengths', () => {
    expect(optimized(contested(1), { kind: 'use', resource: 'dish' }).score.value).toBe(12);
  });

  it('finishes as early as it can without losing a request', () => {
    const either = (duration) => ({ duration, requires: [{ oneOf: [{ use: 'dish' }, { use: 'spare' }] }] });
    const { score } = optimized(
      {
        resources: { dish, spare: dish },
        activities: { two: either('2h'), three: either('3h') },
        requests: ['two', 'two', 'two', 'three', 'three'].map((activity, n) => ({ id: `r${n}`, activity })),
      },
      { kind: 'finish' },
    );
    expect([score.scheduled, clockOf(score.end)]).toEqual([5, '14:00']);
  });

  it('lists a request after the one that it depends on, whichever was asked first', () => {
    const { results } = optimized(
      {
        activities: { deploy: { duration: '3h' }, sample: { duration: '1h' } },
        sequences: {
          survey: {
            items: { sample: { activity: 'sample' }, deployed: { activity: 'deploy', existing: true } },
            relations: [{ during: ['sample', 'deployed'] }],
          },
        },
        requests: [
          { id: 'survey', sequence: 'survey' },
          { id: 'deploy', activity: 'deploy' },
        ],
      },
      { kind: 'priority' },
    );
    expect(results).toMatchObject([{ request: 'deploy' }, { request: 'survey', status: 'scheduled' }]);
  });

  it.each([
    ['moves', '3h', between('15:00', '17:00')],
    ['lengthens', { min: '10m', max: '2h' }, undefined],
  ])('%s a request so that another can lean on it', (_, duration, window) => {
    const { placed } = optimized(
      {
        resources: { door: { kind: 'condition', states: ['shut', 'open'], default: 'shut' } },
        activities: {
          open: { duration, requires: [{ induce: 'door', state: 'open' }] },
          walk: { duration: '2h', requires: [{ require: 'door', state: 'open' }] },
        },
        requests: [
          { id: 'open', activity: 'open' },
          { id: 'walk', activity: 'walk', ...(window && { window }) },
        ],
      },
      { kind: 'priority' },
    );
    expect(placed).toEqual(['open', 'walk']);
  });

  it('takes the options that hold the resource of the goal', () => {
    const { score } = optimized(
      {
        resources: { dish, spare: dish },
        activities: { a: { duration: '15m', requires: [{ oneOf: [{ use: 'dish' }, { use: 'spare' }] }] } },
        sequences: { s: { items: { a: { activity: 'a', repeat: 40 } } } },
        requests: [{ id: 'r', sequence: 's' }],
      },
      { kind: 'use', resource: 'spare' },
    );
    expect(score.value).toBe(10);
  });

  it('leaves fixed work and the frozen past alone', () => {
    const { world, requests } = plan({
      ...contested(1),
      requests: [
        { id: 'pinned', activity: 'short', window: between('12:00', '16:00') },
        { id: 'x', activity: 'short' },
        { id: 'y', activity: 'short' },
      ],
    });
    const input = { world, objective: { kind: 'priority' }, seed: 1 };
    const [{ placement }] = new Optimizer({ ...input, requests: requests.slice(0, 1) }).placements();
    const fixed = [{ request: requests[0], placement }];
    const optimizer = new Optimizer({ ...input, requests: requests.slice(1), fixed, notBefore: world.start + 1 });
    optimizer.run(100, 0.5);
    expect(optimizer.placements().map((result) => clockOf(result.placement.start))).toEqual(['16:00']);
  });

  it('gives the same timeline for the same seed and steps', () => {
    const run = () => optimized(contested(1), { kind: 'use', resource: 'dish' }, { seed: 5 }).results;
    expect(run()).toEqual(run());
  });
});
