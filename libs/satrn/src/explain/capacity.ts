import type { Amount } from '#schema';
import type { Rule } from '../core/explanation.js';
import type { Answer } from '../decide.js';
import type { Capacity } from '../ledger/capacity.js';
import { ONE_UNIT } from '../ledger/ledger.js';
import { type Level, PER_AMOUNT } from '../ledger/level.js';
import { withinOf } from '../reasons/describe.js';
import { quantity } from '../reasons/words.js';
import type { Inquiry } from './inquiry.js';
import type { CapacityFix } from './types.js';

/** So much more of a resource that it cannot be what is short. */
const PLENTY = 2 ** 40;
const MOST_TRIED = 12;

/** For each resource that the rejection blames and that would do by itself, the least more of it. */
export function capacityFixes(inquiry: Inquiry, rules: readonly Rule[]): CapacityFix[] {
  const blamed = new Map<Capacity | Level, string[]>();
  for (const { topic } of rules.toSorted((a, b) => a.serial - b.serial)) {
    const resource = topic.kind === 'capacity' ? topic.capacity : topic.kind === 'stock' ? topic.level : null;
    const within = withinOf(topic);
    if (resource === null || (blamed.get(resource)?.length ?? Infinity) <= within.length) continue;
    if (topic.kind === 'capacity' && topic.amount !== null) topic.capacity.admit(topic.amount);
    blamed.set(resource, within);
  }
  return [...blamed].slice(0, MOST_TRIED).flatMap(([resource, within]) => fixOf(inquiry, resource, within) ?? []);
}

function fixOf(inquiry: Inquiry, resource: Capacity | Level, within: string[]): CapacityFix | null {
  const { name, label } = resource;
  const of =
    'initial' in resource ? 'depletable' : inquiry.ledger.isEquipment(resource) ? 'equipment' : 'nondepletable';
  const step: Amount = 'initial' in resource ? 1n : of === 'equipment' ? ONE_UNIT : resource.unit;
  const ask = (steps: number): Answer => {
    const extra = BigInt(steps) * step * (of === 'depletable' ? PER_AMOUNT : 1n);
    resource.enlarge(extra);
    try {
      return inquiry.ask();
    } finally {
      resource.enlarge(-extra);
    }
  };
  const doubts = inquiry.doubts;
  // Small additions are tried first, since they are the likely answer and keep the search short.
  for (const most of of === 'depletable' ? [2 ** 30, 2 ** 52] : [1, 16, 4096, PLENTY]) {
    const found = inquiry.least(most, ask);
    if (found === null) continue;
    const extra = BigInt(found.value) * step;
    const amount = quantity(extra, label);
    const message =
      of === 'equipment'
        ? `add ${amount} more ${name}`
        : of === 'depletable'
          ? `start with ${amount} more of ${name}${'initial' in resource && resource.capacity !== null ? ', and raise its capacity by as much' : ''}`
          : `raise the capacity of ${name} by ${amount} throughout`;
    return {
      kind: 'capacity',
      message,
      of,
      name,
      extra,
      within,
      placement: found.placement,
      least: inquiry.doubts === doubts,
    };
  }
  return null;
}
