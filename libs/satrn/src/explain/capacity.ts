import type { Amount, Occurrence } from '#schema';
import type { Rule } from '../core/explanation.js';
import type { Answer } from '../decide.js';
import type { Capacity } from '../ledger/capacity.js';
import { ONE_UNIT } from '../ledger/ledger.js';
import { type Level, PER_AMOUNT } from '../ledger/level.js';
import { withinOf } from '../reasons/describe.js';
import { quantity } from '../reasons/words.js';
import type { Inquiry } from './inquiry.js';
import type { CapacityFix } from './types.js';

/** Small additions are tried first. The last is so large that the resource cannot be what is short. */
const WHOLE_UNITS = [1, 16, 4096, 2 ** 32];
const MOST_TRIED = 12;

/** For each resource that the rejection blames and that would do by itself, the least more of it. */
export function capacityFixes(inquiry: Inquiry, rules: readonly Rule[]): CapacityFix[] {
  const blamed = new Map<Capacity | Level, string[]>();
  for (const { topic } of rules.toSorted((a, b) => a.serial - b.serial)) {
    const resource = topic.kind === 'capacity' ? topic.capacity : topic.kind === 'stock' ? topic.level : null;
    const within = withinOf(topic);
    if (resource === null || (blamed.get(resource)?.length ?? Infinity) <= within.length) continue;
    blamed.set(resource, within);
  }
  return [...blamed].slice(0, MOST_TRIED).flatMap(([resource, within]) => fixOf(inquiry, resource, within) ?? []);
}

function fixOf(inquiry: Inquiry, resource: Capacity | Level, within: string[]): CapacityFix | null {
  const { name, label } = resource;
  const isLevel = 'initial' in resource;
  const of = isLevel ? 'depletable' : inquiry.ledger.isEquipment(resource) ? 'equipment' : 'nondepletable';
  const ask = (extra: Amount): Answer => {
    resource.enlarge(isLevel ? extra * PER_AMOUNT : extra);
    try {
      return inquiry.ask();
    } finally {
      resource.enlarge(isLevel ? -extra * PER_AMOUNT : -extra);
    }
  };
  const doubts = inquiry.doubts;
  const found = leastExtra(inquiry, of === 'equipment' ? ONE_UNIT : isLevel ? 1n : resource.unit, ask);
  if (found === null) return null;
  const [extra, placement] = found;
  const amount = quantity(extra, label);
  const messages = {
    equipment: `add ${amount} more ${name}`,
    nondepletable: `raise the capacity of ${name} by ${amount} throughout`,
    depletable: `start with ${amount} more of ${name}${isLevel && resource.capacity !== null ? ', and raise its capacity by as much' : ''}`,
  };
  return {
    kind: 'capacity',
    message: messages[of],
    of,
    name,
    extra,
    within,
    placement,
    least: inquiry.doubts === doubts,
  };
}

/** Counts in whole units first, since the answer mostly is one, and then in the finest amounts below that. */
function leastExtra(inquiry: Inquiry, finest: Amount, ask: (extra: Amount) => Answer): [Amount, Occurrence] | null {
  const step = finest > ONE_UNIT ? finest : ONE_UNIT;
  for (const most of WHOLE_UNITS) {
    const whole = inquiry.least(most, (count) => ask(BigInt(count) * step));
    if (whole === null) continue;
    const short = BigInt(whole.value - 1) * step;
    const part = inquiry.least(Number(step / finest) - 1, (count) => ask(short + BigInt(count) * finest));
    return part === null ? [short + step, whole.placement] : [short + BigInt(part.value) * finest, part.placement];
  }
  return null;
}
