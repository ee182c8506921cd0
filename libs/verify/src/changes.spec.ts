import { describe, expect, it } from '@jest/globals';
import { brokenBookings, dependents } from './changes.js';
import { period, planWith, Trial } from './testing/sketch.js';
import type { Violation } from './violation.js';

const crew = { kind: 'nondepletable', capacity: 2 };
const resources = {
  crew,
  water: { kind: 'depletable' },
  lamp: { kind: 'condition', states: ['off', 'on'], default: 'off' },
};
const events = { launch: [period(100, 200)] };
const after = (x: object) => ({ items: { x, a: { activity: 'work' } }, relations: [{ sequential: ['x', 'a'] }] });
const bound = (at: string, x: string) => ({ items: { a: { at, boundTo: { x } } } });

const timeline = () =>
  new Trial({
    resources,
    events,
    activities: {
      staff: { requires: [{ use: 'crew' }] },
      make: { requires: [{ produce: 'water' }] },
      take: { requires: [{ use: 'water' }] },
      light: { requires: [{ induce: 'lamp', state: 'on' }] },
      read: { requires: [{ require: 'lamp', state: 'on' }] },
    },
    sequences: {
      cheer: after({ event: 'launch' }),
      follow: after({ activity: 'work', existing: true }),
      drill: { items: { a: { activity: 'rest' } }, separation: { max: '10s' } },
    },
  });

const named = (violations: Violation[]) => violations.map(({ request, rule }) => `${request}: ${rule}`);

describe('a changed world', () => {
  const { bookings } = timeline()
    .book('first', 'staff', '0-10')
    .book('second', 'staff', '5-15')
    .book('third', 'staff', '12-20')
    .book('cheer', 'cheer', bound('200-210', 'launch[0]'))
    .book('encore', 'follow', bound('300-310', 'cheer/a/0'));
  const brokenBy = (change: object) =>
    named(brokenBookings(planWith({ resources, events, ...change }).world, bookings));

  it('breaks nothing if nothing that matters changed', () => {
    expect(brokenBy({ events: { launch: [period(90, 190)] } })).toEqual([]);
  });

  it('breaks the later of two that no longer fit, and not one that fits once that is gone', () => {
    expect(brokenBy({ resources: { crew: { ...crew, capacity: 1 } } })).toEqual(['second: capacity']);
  });

  it('breaks what a slipped or lost event held, and what relies on that', () => {
    expect(brokenBy({ events: { launch: [period(101, 201)] } })).toEqual(['cheer: sequential', 'encore: binding']);
    expect(brokenBy({ events: {} })).toEqual(['cheer: binding', 'encore: binding']);
  });

  it('breaks what is left outside the plan, or without its resource', () => {
    expect(brokenBy({ plan: period(0, 305) })).toEqual(['encore: plan-bounds']);
    expect(brokenBy({ resources: {} })).toEqual(['first: undefined', 'second: undefined', 'third: undefined']);
  });
});

describe('the dependents of a request', () => {
  const without = ({ plan, bookings }: Trial, ...ids: string[]) => named(dependents(plan.world, bookings, ids));

  it('are bound to its tasks, directly or through others', () => {
    const trial = timeline()
      .book('a', 'work', '0-1')
      .book('b', 'follow', bound('1-2', 'a'))
      .book('c', 'follow', bound('2-3', 'b/a/0'));
    expect(without(trial, 'a')).toEqual(['b: binding', 'c: binding']);
    expect(without(trial, 'c')).toEqual([]);
  });

  it('rely on the state that it alone induces', () => {
    const trial = timeline()
      .book('a', 'light', '0-9')
      .book('b', 'light', '0-5')
      .book('c', 'read', '0-5')
      .book('d', 'read', '0-6');
    expect(without(trial, 'a')).toEqual(['d: condition']);
    expect(without(trial, 'a', 'b')).toEqual(['c: condition', 'd: condition']);
  });

  it('take what it produces', () => {
    const trial = timeline()
      .book('a', 'make', '0-1')
      .book('b', 'make', '0-1')
      .book('c', 'take', '5-6')
      .book('d', 'take', '2-3');
    expect(without(trial, 'a')).toEqual(['d: level']);
  });

  it('are left too far from the other performances', () => {
    const trial = timeline();
    for (const [id, a] of [
      ['a', '0-1'],
      ['b', '10-11'],
      ['c', '20-21'],
    ])
      trial.book(id, 'drill', { items: { a } });
    expect(without(trial, 'b')).toEqual(['c: performance-separation']);
    expect(without(trial, 'a')).toEqual([]);
  });

  it('leave out a fault that was there before', () => {
    const trial = timeline()
      .book('a', 'work', '0-1')
      .book('dark', 'read', '0-5')
      .book('b', 'follow', bound('990-1001', 'a'));
    expect(without(trial, 'a')).toEqual(['b: binding']);
  });
});
