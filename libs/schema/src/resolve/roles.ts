import { quote } from '../fault.js';
import type { Coverage, Item, Relation, ScheduledItem, Separated, Sequential } from '../plan.js';
import { siteOfItem } from './relations.js';
import type { Site } from './site.js';

export interface Stated {
  relation: Relation;
  site: Site;
}

/** The rules that span a scenario's relations: those about items that fill gaps, cover or are fragmented. */
class Roles {
  private readonly related = new Set<Item>();
  private readonly segmented = new Set<Item>();
  private readonly picks = new Map<Item, Item[]>();
  private readonly roles = new Map<Item, string>();

  constructor(stated: readonly Stated[]) {
    for (const { relation } of stated) {
      const [a, b] = relation.items;
      for (const item of relation.items) this.related.add(item);
      if (relation.kind === 'coverage' && relation.maxSegments > 1) this.segmented.add(a);
      if (relation.kind === 'oneToOne') this.picks.set(a, [...(this.picks.get(a) ?? []), b]);
    }
  }

  check({ relation, site }: Stated): void {
    if (relation.kind === 'coverage') this.coverage(relation, site);
    else if (relation.kind === 'fragmentable') {
      this.assign(relation.items[0], 'fragmentable', site.at(relation.kind));
      if (relation.filler) this.gapFiller(relation.filler, 'a filler', site.at('filler'));
    } else if ('standby' in relation && relation.standby) {
      this.gapFiller(relation.standby, 'a standby', site.at('standby'));
      const obstacle = this.whyNoSingleGap(relation);
      if (obstacle) site.at('standby').report('conflict', `A standby fills a single gap, but ${obstacle}.`);
    }
  }

  private assign(item: Item, role: string, site: Site): void {
    const earlier = this.roles.get(item);
    if (earlier === undefined) this.roles.set(item, role);
    else {
      const rule = 'Only one rule may fragment an item, or cover or fill with it.';
      site.report('conflict', `${quote(item.name)} is already ${earlier}. ${rule}`);
    }
  }

  private gapFiller(item: ScheduledItem, role: string, site: Site): void {
    if (item.count.max !== 1) site.report('conflict', `${quote(item.name)} is ${role}, so it cannot repeat.`);
    if (this.related.has(item)) {
      site.report('conflict', `${quote(item.name)} is ${role}, so it cannot be an item of any relation.`);
    } else this.assign(item, role, site);
  }

  private whyNoSingleGap({ kind, items }: Sequential | Separated): string | undefined {
    if (items.length !== 2) return `this relation has ${items.length} items, not two`;
    const several = items.find((item) => (item.existing ? item.each : kind === 'separated' && this.recurs(item)));
    if (several)
      return `${quote(several.name)} ${several.existing ? 'says "existing: each"' : 'may occur more than once'}`;
    const [a, b] = items;
    return this.tied(a, b) || this.tied(b, a)
      ? `${quote(a.name)} and ${quote(b.name)} are tied by oneToOne`
      : undefined;
  }

  private coverage(relation: Coverage, site: Site): void {
    const [a, b] = relation.items;
    const [first, second] = [siteOfItem(relation, site, 0), siteOfItem(relation, site, 1)];
    this.assign(a, 'covering an item', first);
    if (a.count.max !== 1)
      first.report('conflict', `${quote(a.name)} covers an item in segments, so it cannot repeat.`);
    if (!b.existing && this.recurs(b)) {
      second.report('conflict', `${quote(b.name)} is covered, so it may occur at most once.`);
    } else if (b.existing && (b.each || this.tied(a, b))) {
      const how = b.each ? 'say "existing: each"' : `be tied to ${quote(a.name)} by oneToOne`;
      second.report('conflict', `${quote(b.name)} is covered, so it is one instance and cannot ${how}.`);
    }
  }

  private recurs(item: ScheduledItem): boolean {
    return item.count.max > 1 || this.segmented.has(item);
  }

  private tied(item: Item, picked: Item): boolean {
    return this.picks.get(item)?.includes(picked) ?? false;
  }
}

export function checkRoles(stated: readonly Stated[]): void {
  const roles = new Roles(stated);
  for (const each of stated) roles.check(each);
}
