import type { ExistingItem, Item, Scenario, ScheduledItem } from '#schema';
import { type Instance, modelKey } from './footprint.js';
import type { Placed, Reading } from './reading.js';

/** What stands for each of two items when a rule between them is applied. Neither list is empty. */
export type Sides = readonly [readonly Instance[], readonly Instance[]];

/** One performance as its rules see it: the occurrences of each item, and the instances that they are bound to. */
export class Scope {
  /** The instance that each existing item stands for, where all relations must mean the same one. */
  private readonly meant = new Map<ExistingItem, Instance>();

  constructor(
    readonly reading: Reading,
    readonly id: string,
    readonly sequence: string,
    private readonly scenario: Scenario,
    private readonly occurrences: ReadonlyMap<Item, readonly Placed[]>,
  ) {}

  report(rule: string, message: string, occurrence = this.id): void {
    this.reading.report(occurrence, rule, message);
  }

  of(item: ScheduledItem): readonly Placed[] {
    return this.occurrences.get(item) ?? [];
  }

  present(item: Item): boolean {
    return item.existing || this.of(item).length > 0;
  }

  /** Each application of a rule between two items: none if it lapses, and several if occurrences pick their own. */
  sides(a: Item, b: Item): Sides[] {
    if (!this.present(a) || !this.present(b)) return [];
    if (a.existing) return b.existing ? [] : this.boundSides(b, a).map(([ours, theirs]) => [theirs, ours]);
    return b.existing ? this.boundSides(a, b) : [[this.of(a), this.of(b)]];
  }

  boundInstance({ id, record }: Placed, item: ExistingItem): Instance | undefined {
    const target = record.boundTo?.get(item.name);
    const instance = target === undefined ? undefined : this.reading.earlier(target);
    if (instance?.model.kind === item.model.kind && instance.model.name === item.model.name) return instance;
    const wanted = `an instance of ${modelKey(item.model)} that is already on the timeline`;
    const found = target === undefined ? 'nothing' : `${target}, which is not one`;
    this.report('binding', `${id} needs ${item.name} to be ${wanted}, but is bound to ${found}`, id);
    return undefined;
  }

  private boundSides(item: ScheduledItem, existing: ExistingItem): Sides[] {
    const ours = this.of(item);
    const theirs = ours.flatMap((placed) => this.boundInstance(placed, existing) ?? []);
    if (theirs.length < ours.length) return [];
    if (this.picksOwn(item, existing)) return ours.map((placed, index) => [[placed], [theirs[index]]]);
    const meant = this.meant.get(existing) ?? theirs[0];
    this.meant.set(existing, meant);
    const other = theirs.find((instance) => instance !== meant);
    if (other) this.report('binding', `in ${this.id}, ${existing.name} stands for both ${meant.id} and ${other.id}`);
    return [[ours, [theirs[0]]]];
  }

  private picksOwn(item: ScheduledItem, existing: ExistingItem): boolean {
    return (
      existing.each ||
      this.scenario.relations.some(
        ({ kind, items }) => kind === 'oneToOne' && items[0] === item && items[1] === existing,
      )
    );
  }
}
