import type { RelationDoc } from '../document.js';
import { quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import type { ExistingItem, Item, Relation, ScheduledItem } from '../plan.js';
import { ONE } from '../values/amount.js';
import { checkLockIn } from './lock-in.js';
import type { Site } from './site.js';
import { amountAt, countAt, durationAt, overlapAt, rangeAt } from './values.js';

const DEFAULT_PIECES = 10;
const WHOLE = 100n * ONE;

/** The items of a scenario, as its relations and its hook name them. */
export class Items {
  private readonly byName: Map<string, Item>;

  constructor(items: readonly Item[]) {
    this.byName = new Map(items.map((item) => [item.name, item]));
  }

  find(name: string, site: Site): Item | undefined {
    return this.byName.get(name) ?? site.unknown('item', name, this.byName.keys());
  }

  /** `role` is what the item would be, as in "a hook". */
  findScheduled(name: string | undefined, site: Site, role: string): ScheduledItem | undefined {
    return name == null ? undefined : scheduled(this.find(name, site), site, role);
  }
}

function scheduled(item: Item | undefined, site: Site, role: string): ScheduledItem | undefined {
  if (!item?.existing) return item;
  return site.report('conflict', `${quote(item.name)} is an existing item, but ${role} must be a scheduled one.`);
}

function existing(item: Item | undefined, site: Site, role: string): ExistingItem | undefined {
  if (!item || item.existing) return item;
  return site.report(
    'conflict',
    `${quote(item.name)} is a scheduled item, but ${role} must be an event or say "existing: true".`,
  );
}

/** Where a relation names one of its items. */
export function siteOfItem({ kind }: Pick<RelationDoc, 'kind'>, site: Site, index: number): Site {
  return kind === 'fragmentable' ? site.at(kind) : site.at(kind).at(index);
}

const ARITY: Record<RelationDoc['kind'], [least: number, most: number]> = {
  sequential: [2, Infinity],
  separated: [2, Infinity],
  during: [2, 2],
  overlap: [2, 2],
  avoid: [2, 2],
  coverage: [2, 2],
  fragmentable: [1, 1],
  lockIn: [1, Infinity],
  oneToOne: [2, 2],
};

function itemsOf(doc: RelationDoc, site: Site, scope: Items): (Item | undefined)[] {
  const [least, most] = ARITY[doc.kind];
  if (doc.items.length < least || doc.items.length > most) {
    const needed = `${least === most ? 'exactly' : 'at least'} ${least === 1 ? 'one item' : 'two items'}`;
    site.at(doc.kind).report('bad-value', `"${doc.kind}" takes ${needed}, not ${doc.items.length}.`);
  }
  const seen = new Set<string>();
  return doc.items.map((name, index) => {
    const here = siteOfItem(doc, site, index);
    if (seen.has(name))
      return here.report('duplicate', `${quote(name)} is named twice: an item cannot be related to itself.`);
    seen.add(name);
    return scope.find(name, here);
  });
}

/** Checks one relation by itself. It gives nothing if the relation lacks the items that it needs. */
export function resolveRelation(doc: RelationDoc, site: Site, scope: Items): Relation | undefined {
  const relation = ruleOf(doc, site, scope);
  if (relation && doc.id != null) relation.id = doc.id;
  return relation;
}

function ruleOf(doc: RelationDoc, site: Site, scope: Items): Relation | undefined {
  const named = itemsOf(doc, site, scope);
  const [a, b] = named;
  const first = (): ScheduledItem | undefined =>
    scheduled(a, siteOfItem(doc, site, 0), `the first item of "${doc.kind}"`);
  const second = (): ExistingItem | undefined =>
    existing(b, siteOfItem(doc, site, 1), `the second item of "${doc.kind}"`);

  switch (doc.kind) {
    case 'sequential':
    case 'separated': {
      const separation = rangeAt(
        site,
        'separation',
        doc.separation,
        doc.kind === 'sequential' ? 'any' : 'not negative',
      );
      const standby = scope.findScheduled(doc.standby, site.at('standby'), 'a standby');
      if (!named.every((item) => item !== undefined)) return undefined;
      return { kind: doc.kind, items: named, separation, ...(standby && { standby }) };
    }
    case 'during': {
      const startSeparation = rangeAt(site, 'startSeparation', doc.startSeparation);
      const endSeparation = rangeAt(site, 'endSeparation', doc.endSeparation);
      return a && b && { kind: doc.kind, items: [a, b], startSeparation, endSeparation, either: doc.either ?? false };
    }
    case 'overlap': {
      const by = overlapAt(site, 'by', doc.by);
      return a && b && { kind: doc.kind, items: [a, b], by, either: doc.either ?? false };
    }
    case 'avoid': {
      const [item, avoided] = [first(), second()];
      const before = durationAt(site, 'before', doc.before) ?? 0;
      const after = durationAt(site, 'after', doc.after) ?? 0;
      return item && avoided && { kind: doc.kind, items: [item, avoided], before, after };
    }
    case 'coverage': {
      const item = first();
      const fields = {
        percent: amountAt(site, 'percent', doc.percent) ?? WHOLE,
        maxSegments: countAt(site, 'maxSegments', doc.maxSegments, 1, LIMITS.repetitions) ?? DEFAULT_PIECES,
        minSegment: durationAt(site, 'minSegment', doc.minSegment) ?? 0,
        maxGap: durationAt(site, 'maxGap', doc.maxGap) ?? Infinity,
      };
      if (fields.percent > WHOLE) site.at('percent').report('bad-value', `${doc.percent} is over 100 percent.`);
      return item && b && { kind: doc.kind, items: [item, b], ...fields };
    }
    case 'fragmentable': {
      const item = scheduled(a, site.at(doc.kind), 'a fragmentable item');
      if (item?.model.kind === 'sequence') {
        site
          .at(doc.kind)
          .report('conflict', `${quote(item.name)} is a sequence, but only an activity can be fragmentable.`);
      }
      const filler = scope.findScheduled(doc.filler, site.at('filler'), 'a filler');
      const fields = {
        maxFragments: countAt(site, 'maxFragments', doc.maxFragments, 1, LIMITS.repetitions) ?? DEFAULT_PIECES,
        minFragment: Math.max(1, durationAt(site, 'minFragment', doc.minFragment) ?? 1),
        maxInterruption: durationAt(site, 'maxInterruption', doc.maxInterruption) ?? Infinity,
      };
      return item && { kind: doc.kind, items: [item], ...fields, ...(filler && { filler }) };
    }
    case 'lockIn': {
      const items = named.map((item, index) => scheduled(item, siteOfItem(doc, site, index), 'an item of "lockIn"'));
      if (items.length === 0 || !items.every((item) => item !== undefined)) return undefined;
      checkLockIn(items, doc.group, site.at('group'));
      return { kind: doc.kind, items, group: doc.group };
    }
    case 'oneToOne': {
      const [item, picked] = [first(), second()];
      return item && picked && { kind: doc.kind, items: [item, picked] };
    }
  }
}
