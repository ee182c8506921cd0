import type { Scale } from './scale.js';
import { STATES } from './world.js';

/** The named `oneOf` groups, and how many options each has wherever it appears. */
export const GROUPS = { who: 2, how: 3 };

const defined = (map) => Object.keys(map).filter((name) => map[name] !== undefined);

/** The `camera` may use the `rack`, which uses no equipment. */
export function generateEquipment(scale: Scale, resources) {
  const { random } = scale;
  const piece = (equipment) => {
    const mode = () => ({ requires: requirements(scale, { resources, equipment, inMode: true }, 1) });
    return { count: random.maybe(0.4, () => random.int(1, 2)), modes: { idle: {}, on: mode(), high: mode() } };
  };
  const rack = random.maybe(0.5, () => piece({}));
  return { rack, camera: random.maybe(0.3, () => piece({ rack })) };
}

export function generateActivities(scale: Scale, resources, equipment) {
  const { random, tiny } = scale;
  const supplies = { resources, equipment, inMode: false };
  const activity = () => ({
    duration: random.maybe(0.93, () => length(scale)),
    requires: random.maybe(0.92, () => requirements(scale, supplies, tiny ? 1 : 2)),
  });
  return {
    ...Object.fromEntries(random.list(tiny ? 2 : 3, tiny ? 4 : 7, (index) => [`act${index}`, activity()])),
    // One that stretches, as standbys, fillers and segments must.
    stretch: {
      duration: random.maybe(0.3, () => ({ max: scale.duration(2, tiny ? 4 : 12) })),
      requires: random.maybe(0.7, () => requirements(scale, supplies, 1).slice(0, 1)),
    },
  };
}

function length(scale: Scale) {
  const { random, tiny } = scale;
  if (random.chance(0.06)) return random.pick(['0', '0', { min: '0', max: scale.duration(1, 2) }, { max: '0' }]);
  const min = scale.seconds(1, tiny ? 3 : 5);
  if (random.chance(0.55)) return `${min}s`;
  const max = min + scale.seconds(1, tiny ? 2 : 5);
  return {
    min: random.maybe(0.85, () => `${min}s`),
    preferred: random.maybe(0.6, () => `${random.pick([max, random.int(min, max)])}s`),
    max: random.maybe(0.85, () => `${max}s`),
  };
}

function requirements(scale: Scale, supplies, depth: number) {
  return scale.random.list(1, supplies.inMode || scale.tiny ? 2 : 3, () => requirement(scale, supplies, depth));
}

function requirement(scale: Scale, supplies, depth: number) {
  const { random } = scale;
  if (depth > 0 && random.chance(supplies.inMode ? 0.15 : 0.33)) return oneOf(scale, supplies, depth);
  if (random.chance(0.04))
    return { duration: random.pick([{ max: scale.duration(3, 8) }, { preferred: scale.duration(1, 4) }]) };
  const resources = defined(supplies.resources).filter(
    (name) => supplies.inMode || !supplies.resources[name].restricted,
  );
  const name = random.pick([...resources, ...defined(supplies.equipment)]);
  if (supplies.equipment[name]) return { equipment: name, mode: random.pick(['idle', 'on', 'on', 'high']) };
  return use(scale, name, supplies.resources[name].kind);
}

function oneOf(scale: Scale, supplies, depth: number) {
  const { random } = scale;
  const name = random.pick([undefined, 'who', 'who', 'who', 'how']);
  const option = () => {
    const inner = () => requirement(scale, supplies, random.chance(0.2) ? depth : depth - 1);
    if (random.chance(0.7)) return inner();
    return { allOf: [inner(), random.either(inner, () => ({ duration: scale.range(1, 3) }))] };
  };
  return { name, oneOf: Array.from({ length: GROUPS[name] ?? 2 }, option) };
}

function use(scale: Scale, name: string, kind: string) {
  const { random } = scale;
  if (name === 'power') return { use: name, amount: scale.rate(random.pick([0.25, 0.5, 1, 1])) };
  if (kind === 'nondepletable') return { use: name, amount: random.maybe(0.35, () => scale.amount(0, 2)) };
  if (kind === 'condition') {
    const verb = random.pick(['require', 'avoid', 'induce', 'induce']);
    return {
      [verb]: name,
      state: random.pick(verb === 'require' ? [STATES[0], STATES[1], ...STATES] : [STATES[1], ...STATES]),
    };
  }
  return random.pick([
    { use: name, amount: scale.amount(1, 3) },
    { use: name },
    { use: name, rate: scale.rate(random.pick([1 / 3, 0.5, 1])) },
    { produce: name, amount: scale.amount(1, 4) },
  ]);
}
