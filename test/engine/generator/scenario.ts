import { GROUPS } from './activities.js';
import { existingItem, type Models, scheduledItem, scheduledModel } from './items.js';
import type { Scale } from './scale.js';

/** Makes items, then relates them in the ways that the format allows. */
export class ScenarioMaker {
  private readonly items = {};
  private readonly relations: object[] = [];
  /** The items that relations may name, which standbys and fillers are not among. */
  private readonly scheduled: string[] = [];
  private readonly existing: string[] = [];
  private readonly covering = new Set<string>();
  private readonly oneToOne = new Set<string>();

  constructor(
    private readonly scale: Scale,
    private readonly models: Models,
    private readonly groupsOf: (item: object) => string[],
  ) {}

  make() {
    const { random, tiny } = this.scale;
    const count = tiny ? random.pick([1, 1, 2, 2, 2, 3]) : random.int(1, 5);
    for (let index = 0; index < count; index++) this.scheduled.push(this.add(scheduledItem(this.scale, this.models)));
    for (let index = random.pick([0, 0, 0, 1, 1, 2]); index > 0; index--) this.addExisting();
    if (random.chance(0.15)) this.coverage();
    if (random.chance(0.2)) this.fragmentable();
    const free = this.scheduled.length + this.existing.length - this.covering.size - 1;
    for (let index = random.int(Math.max(0, free - 1), free + Number(random.chance(0.2))); index > 0; index--) {
      random.either(
        ...[this.sequential, this.sequential, this.separated, this.during, this.overlap].map((rule) => rule.bind(this)),
      );
    }
    if (random.chance(0.5)) this.lockIn();
    const hooks = Object.keys(this.items).filter((name) => !this.items[name].existing && !this.items[name].event);
    return {
      items: Object.fromEntries(random.shuffled(Object.entries(this.items))),
      relations: random.shuffled(this.relations),
      hook: random.maybe(0.25, () => random.pick(hooks)),
    };
  }

  private add(item: object): string {
    const name = `i${Object.keys(this.items).length}`;
    this.items[name] = item;
    return name;
  }

  private addExisting() {
    const { scale } = this;
    const { random } = scale;
    const pair = [random.pick(this.scheduled), this.add(existingItem(scale, this.models))];
    if (random.chance(0.25)) {
      this.oneToOne.add(String(pair));
      this.relations.push({ oneToOne: pair });
    } else if (random.chance(0.35)) {
      const margin = () => random.maybe(0.4, () => scale.duration(0, 2));
      this.relations.push({ avoid: pair, before: margin(), after: margin() });
      // Most other relations would contradict it.
      if (random.chance(0.8)) return;
    }
    this.existing.push(pair[1]);
  }

  /** Two or more items in any order, of which at least one is scheduled. */
  private some(most: number): string[] | undefined {
    const { random } = this.scale;
    const first = random.pick(this.scheduled);
    const others = random.shuffled([...this.scheduled, ...this.existing].filter((name) => name !== first));
    return others.length > 0 ? random.shuffled([first, ...others.slice(0, random.int(1, most - 1))]) : undefined;
  }

  private once(name: string): boolean {
    return !this.items[name].repeat && this.items[name].existing !== 'each' && !this.covering.has(name);
  }

  private stretchingItem(): string {
    const { random } = this.scale;
    const activity = random.chance(0.8) ? 'stretch' : random.pick(this.models.activities);
    return this.add(scheduledModel(this.scale, this.models, activity));
  }

  private standbyFor(items: string[]): string | undefined {
    const tied = this.oneToOne.has(String(items)) || this.oneToOne.has(String(items.toReversed()));
    const allowed = items.length === 2 && !tied && items.every((name) => this.items[name].existing !== 'each');
    return this.scale.random.maybe(allowed ? 0.3 : 0, () => this.stretchingItem());
  }

  private sequential() {
    const { scale } = this;
    const items = this.some(3);
    if (!items) return;
    const separation = scale.random.maybe(0.65, () => scale.range(scale.random.pick([0, 0, -3]), 2));
    this.relations.push({ sequential: items, separation, standby: this.standbyFor(items) });
  }

  private separated() {
    const { scale } = this;
    const items = this.some(3);
    if (!items) return;
    const standby = items.every((name) => this.once(name)) ? this.standbyFor(items) : undefined;
    this.relations.push({ separated: items, separation: scale.random.maybe(0.6, () => scale.range(0, 2)), standby });
  }

  private during() {
    const { scale } = this;
    const items = this.some(2);
    if (!items) return;
    const outer = this.items[items[1]];
    if (outer.activity && !outer.existing && scale.random.chance(0.4)) outer.activity = 'stretch';
    const margin = () => scale.random.maybe(0.25, () => scale.range(0, 1));
    const either = scale.random.maybe(0.4, () => true);
    this.relations.push({ during: items, startSeparation: margin(), endSeparation: margin(), either });
  }

  private overlap() {
    const { scale } = this;
    const items = this.some(2);
    if (!items) return;
    const by = scale.random.maybe(0.5, () => scale.range(0, 2));
    this.relations.push({ overlap: items, by, either: scale.random.maybe(0.35, () => true) });
  }

  private coverage() {
    const { scale } = this;
    const { random, tiny } = scale;
    const targets = [...this.scheduled, ...this.existing].filter((name) => this.once(name));
    if (targets.length === 0) return;
    const name = this.stretchingItem();
    this.items[name].optional = random.maybe(0.2, () => true);
    this.relations.push({
      coverage: [name, random.pick(targets)],
      percent: random.maybe(0.8, () => random.pick([25, 33.3, 50, 60, 66.666667, 75, 90])),
      maxSegments: tiny ? random.pick([1, 2, 2, 3]) : random.maybe(0.8, () => random.int(1, 5)),
      minSegment: random.maybe(0.3, () => scale.duration(1, 2)),
      maxGap: random.maybe(0.3, () => scale.duration(0, 3)),
    });
    this.covering.add(name);
    if (random.chance(0.3)) this.scheduled.push(name);
  }

  private fragmentable() {
    const { scale } = this;
    const { random, tiny } = scale;
    const name = random.pick(this.scheduled);
    if (!this.items[name].activity || this.covering.has(name)) return;
    this.relations.push({
      fragmentable: name,
      maxFragments: random.maybe(0.85, () => random.int(2, tiny ? 3 : 4)),
      minFragment: random.maybe(0.3, () => scale.duration(1, 2)),
      maxInterruption: random.maybe(0.6, () => scale.duration(1, tiny ? 3 : 12)),
      filler: random.maybe(0.35, () => this.stretchingItem()),
    });
  }

  private lockIn() {
    const { random } = this.scale;
    const group = random.pick(['who', ...Object.keys(GROUPS)]);
    const items = this.scheduled.filter((name) => this.groupsOf(this.items[name]).includes(group));
    if (items.length > 0) this.relations.push({ lockIn: random.shuffled(items).slice(0, 3), group });
  }
}
