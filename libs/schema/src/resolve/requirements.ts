import type { ActivityDoc, ModeDoc, RequirementDoc, ResourceDoc } from '../document.js';
import { quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import type { Activity, Requirement } from '../plan.js';
import { ONE } from '../values/amount.js';
import type { Bulk, Context } from './context.js';
import { checkState } from './resources.js';
import type { Site } from './site.js';
import { amountAt, lengthAt } from './values.js';

type Of<Kind> = RequirementDoc & { kind: Kind };

/** Stands in for a faulty requirement, so that a group keeps its size. */
const NOTHING: Requirement = { kind: 'allOf', requires: [] };

const USABLE_WITH: Record<ResourceDoc['kind'], string> = {
  nondepletable: 'use, with an amount',
  depletable: 'use or produce',
  condition: 'require, avoid or induce',
};

class Requirements {
  constructor(
    private readonly context: Context,
    private readonly bulk: Bulk,
    private readonly owner: 'activity' | 'mode',
  ) {}

  all(docs: readonly RequirementDoc[], site: Site, depth: number): Requirement[] {
    this.bulk.add(depth);
    if (depth > LIMITS.modelDepth) return [];
    return docs.map((doc, index) => this.one(doc, site.at(index, doc), depth) ?? NOTHING);
  }

  private one(doc: RequirementDoc, site: Site, depth: number): Requirement | undefined {
    this.bulk.add(depth);
    switch (doc.kind) {
      case 'use':
        return this.use(doc, site);
      case 'produce': {
        const amount = amountAt(site, 'amount', doc.amount) ?? ONE;
        const resource = this.resource(doc, site);
        if (resource && resource.kind !== 'depletable') return misused(resource, doc.kind, site);
        return { kind: doc.kind, resource: doc.resource, amount };
      }
      case 'require':
      case 'avoid':
      case 'induce': {
        const resource = this.resource(doc, site);
        if (resource?.kind !== 'condition') return resource && misused(resource, doc.kind, site);
        checkState(resource, doc.state, site.at('state'));
        return { kind: doc.kind, resource: doc.resource, state: doc.state };
      }
      case 'equipment': {
        const mode = this.context.mode(doc.equipment, doc.mode, site);
        this.bulk.add(depth, mode?.bulk);
        return mode && { kind: doc.kind, equipment: doc.equipment, mode: doc.mode, requires: mode.value };
      }
      case 'duration':
        return { kind: doc.kind, length: lengthAt(site, 'duration', doc.duration) };
      case 'allOf':
        return { kind: doc.kind, requires: this.all(doc.requires, site.at('allOf'), depth + 1) };
      case 'oneOf': {
        if (doc.requires.length === 0) site.at('oneOf').report('missing', 'A oneOf needs at least one option.');
        const requires = this.all(doc.requires, site.at('oneOf'), depth + 1);
        if (doc.name == null) return { kind: doc.kind, requires };
        site.at('name').checkName(doc.name);
        return { kind: doc.kind, name: doc.name, requires };
      }
    }
  }

  private use(doc: Of<'use'>, site: Site): Requirement | undefined {
    const amount = amountAt(site, 'amount', doc.amount) ?? ONE;
    const rate = amountAt(site, 'rate', doc.rate);
    if (doc.amount != null && doc.rate != null) {
      site.at('rate').report('conflict', 'A requirement has an amount or a rate, not both. Write two requirements.');
    }
    const resource = this.resource(doc, site);
    if (!resource) return undefined;
    if (resource.kind === 'condition') return misused(resource, doc.kind, site);
    if (rate === undefined) {
      return { kind: resource.kind === 'depletable' ? 'take' : 'hold', resource: doc.resource, amount };
    }
    if (resource.kind !== 'depletable') return misused(resource, 'rate', site);
    return { kind: 'drain', resource: doc.resource, amount: rate };
  }

  private resource(doc: { kind: string; resource: string }, site: Site): ResourceDoc | undefined {
    const resource = this.context.resource(doc.resource, site.at(doc.kind));
    if (resource?.restricted && this.owner === 'activity') {
      const message = `${quote(doc.resource)} is restricted: an activity may use it only through a mode of some equipment.`;
      site.at(doc.kind).report('restricted', message);
    }
    return resource;
  }
}

function misused({ name, kind }: ResourceDoc, key: string, site: Site): undefined {
  return site.at(key).report('conflict', `${quote(name)} is a ${kind}, so it takes ${USABLE_WITH[kind]}, not ${key}.`);
}

export function resolveMode(doc: ModeDoc, site: Site, context: Context, bulk: Bulk): Requirement[] {
  return new Requirements(context, bulk, 'mode').all(doc.requires, site.at('requires'), 1);
}

export function resolveActivity(doc: ActivityDoc, site: Site, context: Context, bulk: Bulk): Activity {
  const own: Requirement[] = doc.duration
    ? [{ kind: 'duration', length: lengthAt(site, 'duration', doc.duration) }]
    : [];
  const requires = new Requirements(context, bulk, 'activity').all(doc.requires, site.at('requires'), 1);
  return { kind: 'activity', name: doc.name, requires: own.concat(requires) };
}
