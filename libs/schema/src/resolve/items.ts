import type { CyclicDoc, ItemDoc, RepeatDoc } from '../document.js';
import { listed, quote } from '../fault.js';
import { LIMITS } from '../limits.js';
import type { Activity, Item, ScheduledItem, Sequence, Spacing } from '../plan.js';
import { nearest } from '../suggest.js';
import { DAY, readTimeOfDay, weekdayNamed, WEEKDAYS } from '../values/calendar.js';
import { calendarUnitOf } from '../values/duration.js';
import type { Bulk, Context } from './context.js';
import type { Site } from './site.js';
import { countAt, durationAt, overlapAt, rangeAt, valueAt } from './values.js';

/** Stands in for a model that could not be resolved, so that the rules about its item can still be checked. */
export const UNRESOLVED: Activity = { kind: 'activity', name: '', requires: [] };

export function resolveItem(doc: ItemDoc, site: Site, context: Context, bulk: Bulk): Item {
  const identity = doc.id == null ? { name: doc.name } : { name: doc.name, id: doc.id };
  if (doc.kind === 'event' || doc.existing) {
    const model = { kind: doc.kind, name: doc.model };
    context.mention(model, site.at(doc.kind));
    bulk.add(1);
    if (doc.existing === false) site.at('existing').report('conflict', 'An event item is always existing.');
    if (doc.repeat) site.at('repeat').report('conflict', 'An existing item cannot repeat.');
    if (doc.optional) site.at('optional').report('conflict', 'An existing item cannot be optional.');
    return { existing: true, ...identity, model, each: doc.existing === 'each' };
  }
  const embedded = context.model(doc.kind, doc.model, site.at(doc.kind));
  bulk.add(1, embedded?.bulk);
  if (doc.repeat && doc.optional) {
    site.at('optional').report('conflict', 'An item has "optional" or "repeat", not both. Give the repeat "min: 0".');
  }
  const model: Activity | Sequence = embedded?.value ?? UNRESOLVED;
  const count = doc.repeat ? countOf(doc.repeat, site) : { min: doc.optional ? 0 : 1, max: 1 };
  return { existing: false, ...identity, model, count, spacing: spacingOf(doc.repeat, site.at('repeat', doc.repeat)) };
}

function countOf(doc: RepeatDoc, item: Site): ScheduledItem['count'] {
  if (Object.is(doc.min, doc.max)) {
    const exactly = countAt(item, 'repeat', doc.max, 0, LIMITS.repetitions) ?? 1;
    return { min: exactly, max: exactly };
  }
  const site = item.at('repeat', doc);
  const min = countAt(site, 'min', doc.min, 0, LIMITS.repetitions) ?? 1;
  const max = countAt(site, 'max', doc.max, 0, LIMITS.repetitions) ?? min;
  if (min > max) site.report('min-over-max', `The minimum, ${min}, is over the maximum, ${max}.`);
  return { min, max };
}

function spacingOf(doc: RepeatDoc | undefined, site: Site): Spacing {
  const stated = (['separation', 'overlap', 'cyclic'] as const).filter((key) => doc?.[key] != null);
  if (stated.length > 1) site.report('conflict', `A repetition may have only one of ${listed(stated, 'and')}.`);
  const separation = rangeAt(site, 'separation', doc?.separation, 'any');
  const overlap = doc?.overlap && overlapAt(site, 'overlap', doc.overlap);
  if (doc?.cyclic) return cycleOf(doc.cyclic, site.at('cyclic', doc.cyclic));
  return overlap ? { kind: 'overlap', range: overlap } : { kind: 'separation', range: separation };
}

function cycleOf(doc: CyclicDoc, site: Site): Spacing {
  const every = durationAt(site, 'every', doc.every, 'positive');
  const variance = durationAt(site, 'variance', doc.variance) ?? 0;
  const at = doc.at == null ? undefined : valueAt(site, 'at', doc.at, readTimeOfDay(doc.at));
  const weekdays = doc.days && weekdaysOf(doc.days, site.at('days'));
  if (every === undefined) return { kind: 'elapsed', every: 1, variance };
  const unit = calendarUnitOf(doc.every);
  if (doc.at != null && !unit) {
    site
      .at('at')
      .report('conflict', `"at" needs an "every" in whole days or weeks, such as 1d, not ${quote(doc.every)}.`);
  }
  if (weekdays && unit !== 'weeks') {
    site.at('days').report('conflict', `"days" needs an "every" in whole weeks, such as 1w, not ${quote(doc.every)}.`);
  }
  if (!unit) return { kind: 'elapsed', every, variance };
  return {
    kind: 'calendar',
    days: every / DAY,
    variance,
    ...(at !== undefined && { at }),
    ...(weekdays && { weekdays }),
  };
}

function weekdaysOf(days: readonly string[], site: Site): number[] {
  if (days.length === 0) site.report('missing', '"days" needs at least one day of the week.');
  const short = WEEKDAYS.map((day) => day.slice(0, 3));
  const numbers = days.flatMap((day, index) => {
    const weekday = weekdayNamed(day);
    if (weekday !== undefined) return [weekday];
    const message = `${quote(day)} is not a day of the week: ${listed(short, 'or')}.`;
    return site.at(index).report('bad-value', message, nearest(day, [...short, ...WEEKDAYS])) ?? [];
  });
  return [...new Set(numbers)].sort((a, b) => a - b);
}
