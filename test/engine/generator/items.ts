import type { Scale } from './scale.js';

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

/** The names of the models that a sequence may use. It may schedule only the sequences made before it. */
export interface Models {
  activities: string[];
  embeddable: string[];
  sequences: string[];
  events: string[];
}

export function scheduledItem(scale: Scale, models: Models) {
  const { random } = scale;
  const model = scheduledModel(scale, models, random.pick(models.activities));
  if (random.chance(0.15)) return { ...model, optional: true };
  return { ...model, repeat: random.maybe(0.27, () => repeat(scale)) };
}

/** The activity, or now and then a sequence. */
export function scheduledModel({ random }: Scale, { embeddable }: Models, activity: string) {
  return embeddable.length > 0 && random.chance(0.25) ? { sequence: random.pick(embeddable) } : { activity };
}

export function existingItem({ random }: Scale, models: Models) {
  const each = random.maybe(0.3, () => 'each');
  // The first of each kind is requested early, and so is likely to have an instance.
  const likely = (names: string[]) => (random.chance(0.8) ? names[0] : random.pick(names));
  return random.pick([
    { event: random.pick(models.events), existing: each },
    { event: random.pick(models.events), existing: each },
    { activity: likely(models.activities), existing: each ?? true },
    { activity: likely(models.activities), existing: each ?? true },
    { sequence: likely(models.sequences), existing: each ?? true },
  ]);
}

function repeat(scale: Scale) {
  const { random, tiny } = scale;
  const max = tiny ? random.pick([2, 2, 3]) : random.int(2, 5);
  if (random.chance(0.15)) return max;
  const spacing = random.either<object>(
    () => ({}),
    () => ({ separation: scale.range(0, 2) }),
    () => ({ overlap: scale.range(0, 1, 2) }),
    () => ({
      cyclic: { every: scale.duration(1, tiny ? 4 : 12), variance: random.maybe(0.6, () => scale.duration(0, 2)) },
    }),
    () => (scale.days > 2 || random.chance(0.25) ? { cyclic: calendarCycle(scale) } : {}),
  );
  return { min: random.maybe(0.6, () => random.int(0, max)), max, ...spacing };
}

function calendarCycle(scale: Scale) {
  const { random, tiny } = scale;
  const weekly = random.chance(0.35);
  // 01:30 to 02:30 are the times that the clock changes skip or repeat.
  const times = tiny ? ['08:00'] : ['00:00', '01:30', '01:45', '02:00', '02:30', '08:15', '23:59'];
  return {
    every: weekly ? random.pick(['1w', '1w', '2w']) : random.pick(['1d', '1d', '2d', '3d']),
    at: random.maybe(0.6, () => random.pick(times)),
    days: random.maybe(weekly ? 0.8 : 0, () => random.shuffled(DAYS).slice(0, random.int(1, 6))),
    variance: random.maybe(0.6, () => scale.duration(0, 3)),
  };
}
