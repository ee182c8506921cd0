import type { Scale } from './scale.js';

export const STATES = ['calm', 'busy', 'dark'];

/** Each plan has only some of the resources, so that its tasks meet on the few that there are. */
export function generateResources(scale: Scale) {
  const { random, tiny } = scale;
  const share = tiny ? 0.4 : 0.65;
  const power = random.maybe(share, () => ({
    kind: 'nondepletable',
    capacity: scale.rate(random.pick([1, 1.5, 2, 3])),
    restricted: random.maybe(0.3, () => true),
  }));
  return {
    crew: nondepletable(scale),
    bench: random.maybe(share, () => nondepletable(scale)),
    power,
    energy: power && random.maybe(0.7, () => ({ ...depletable(scale, tiny ? 2 : 5), integrates: 'power' })),
    water: random.maybe(share + 0.1, () => depletable(scale, tiny ? 1 : 3)),
    air: random.maybe(share + 0.1, () => condition(scale)),
    light: random.maybe(share / 3, () => condition(scale)),
  };
}

function nondepletable(scale: Scale) {
  const { random } = scale;
  const period = () => ({ ...scale.recurringPeriod(1, scale.tiny ? 3 : 10), capacity: scale.amount(0, 3) });
  return {
    kind: 'nondepletable',
    capacity: random.maybe(0.6, () => scale.amount(1, 3)),
    periods: random.maybe(0.4, () => random.list(1, 2, period)),
  };
}

function depletable(scale: Scale, plenty: number) {
  const { random } = scale;
  const initial = random.int(0, 5 * plenty);
  const refill = () => ({ amount: scale.amount(1, 4 * plenty), ...refillTimes(scale) });
  return {
    kind: 'depletable',
    initial: initial || undefined,
    capacity: random.maybe(0.6, () => Math.max(2, initial) + random.int(0, 2)),
    replenish: random.maybe(initial > 0 ? 0.6 : 0.9, () => random.list(1, 2, refill)),
  };
}

function refillTimes(scale: Scale) {
  if (scale.random.chance(0.5)) return { at: scale.instant() };
  return { at: scale.period(0, 0, 0.3).start, ...scale.recurrence(scale.tiny ? 1 : 10) };
}

function condition(scale: Scale) {
  const { random } = scale;
  const period = () => ({ ...scale.recurringPeriod(1, scale.tiny ? 4 : 12), state: random.pick(STATES) });
  return {
    kind: 'condition',
    states: STATES,
    default: STATES[0],
    periods: random.maybe(0.7, () => random.list(1, 3, period)),
  };
}

export function generateEvents(scale: Scale) {
  const { random, tiny } = scale;
  const instance = () => {
    if (random.chance(0.15)) return { start: scale.instant() };
    return tiny ? scale.period(1, 6, 0.7) : scale.recurringPeriod(2, 14);
  };
  return { pass: random.list(1, 3, instance), alarm: random.maybe(0.3, () => random.list(1, 2, instance)) };
}
