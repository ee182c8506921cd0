import { generateActivities, generateEquipment } from './activities.js';
import type { Models } from './items.js';
import { Random } from './random.js';
import { Scale, type Size } from './scale.js';
import { ScenarioMaker } from './scenario.js';
import { generateEvents, generateResources } from './world.js';

/** A plan document as a JSON file holds it, which mixes the features of the format at random. */
export function generatePlan(size: Size, seed: number) {
  const scale = new Scale(new Random(`${size} ${seed}`), size);
  const { random, tiny } = scale;
  const resources = generateResources(scale);
  const events = generateEvents(scale);
  const equipment = generateEquipment(scale, resources);
  const activities = generateActivities(scale, resources, equipment);
  const document = { satrn: 1, plan: scale.header(), resources, events, equipment, activities, sequences: {} };

  const models: Models = {
    activities: Object.keys(activities).filter((name) => name !== 'stretch'),
    embeddable: [],
    sequences: random.list(tiny ? 1 : 2, tiny ? 3 : 5, (index) => `seq${index}`),
    events: Object.keys(events).filter((name) => events[name]),
  };
  for (const name of models.sequences) {
    document.sequences[name] = sequence(scale, models, (item) => groupsIn(document, item));
    if (models.embeddable.length < 2) models.embeddable.push(name);
  }
  const requests = random.list(tiny ? 3 : 6, tiny ? 5 : 16, (index) => request(scale, models, index));
  return JSON.parse(JSON.stringify({ ...document, requests }));
}

function sequence(scale: Scale, models: Models, groupsOf: (item: object) => string[]) {
  const { random, tiny } = scale;
  const scenario = () => new ScenarioMaker(scale, models, groupsOf).make();
  const scenarios = random.maybe(0.3, () => random.list(2, 3, (index) => ({ name: `way${index}`, ...scenario() })));
  const window = () => ({ ...scale.window(), maxPerformances: random.maybe(0.5, () => random.int(1, 2)) });
  return {
    ...(scenarios ? { scenarios } : scenario()),
    duration: random.maybe(0.15, () =>
      random.chance(0.5) ? scale.range(2, tiny ? 4 : 10, 6) : { max: scale.duration(3, tiny ? 7 : 40) },
    ),
    separation: random.maybe(0.25, () => scale.range(0, 2)),
    windows: random.maybe(0.25, () => random.list(1, 3, window)),
    public: random.maybe(0.1, () => true),
  };
}

function request(scale: Scale, models: Models, index: number) {
  const { random } = scale;
  // The first requests give the later ones something to bind to and to work around.
  const alone = random.chance(index < (scale.tiny ? 1 : 3) ? 0.8 : 0.15);
  const choose = (names: string[]) => (index < 2 && random.chance(0.7) ? names[0] : random.pick(names));
  const afterEvent = () => ({
    start: { event: 'pass', instance: 0, edge: random.pick(['start', 'end']), offset: scale.duration(-2, 0) },
  });
  return {
    id: `r${index}`,
    ...(alone ? { activity: choose(models.activities) } : { sequence: choose(models.sequences) }),
    window: random.maybe(alone ? 0.6 : 0.2, () => (random.chance(0.1) ? afterEvent() : scale.window())),
  };
}

/** The names of the `oneOf` groups that can be met under an item or requirement. */
function groupsIn(document, node): string[] {
  if (typeof node !== 'object' || node.existing) return [];
  const inner = [
    ...Object.values(node),
    document.activities[node.activity],
    document.sequences[node.sequence],
    document.equipment[node.equipment]?.modes[node.mode],
  ];
  return [...(node.oneOf && node.name ? [node.name] : []), ...inner.flatMap((child) => groupsIn(document, child))];
}
