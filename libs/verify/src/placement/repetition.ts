import { formatDuration, formatInstant, type ScheduledItem } from '#schema';
import { overlaps } from '../relations/overlap.js';
import { neighbours, within } from '../time/intervals.js';
import { rangeText } from '../words.js';
import { followsCalendar } from './calendar.js';
import type { Scope } from './scope.js';

export function checkRepetition(scope: Scope, item: ScheduledItem): void {
  const { name, count, spacing } = item;
  const occurrences = scope.of(item);
  if (!within(occurrences.length, count)) {
    const allowed = rangeText(count, String);
    scope.report('repeat', `${scope.id} has ${occurrences.length} of ${name}, but must have ${allowed}`);
  }
  if (occurrences.length === 0) return;
  switch (spacing.kind) {
    case 'separation':
      for (const [a, b] of neighbours(occurrences)) {
        if (within(b.start - a.end, spacing.range)) continue;
        const gap = `${formatDuration(b.start - a.end)} after ${a.id} ends`;
        scope.report(
          'repeat-separation',
          `${b.id} starts ${gap}, but the gap must be ${rangeText(spacing.range)}`,
          b.id,
        );
      }
      break;
    case 'overlap':
      for (const [a, b] of neighbours(occurrences)) {
        if (overlaps(a, b, spacing.range)) continue;
        scope.report(
          'repeat-overlap',
          `${b.id} must follow ${a.id} and overlap it by ${rangeText(spacing.range)}`,
          b.id,
        );
      }
      break;
    case 'elapsed':
      occurrences.forEach(({ id, start }, index) => {
        const offset = Math.abs(start - occurrences[0].start - index * spacing.every);
        if (offset <= spacing.variance) return;
        const miss = `${formatDuration(offset)} from its slot, but the variance is ${formatDuration(spacing.variance)}`;
        scope.report('cyclic', `${id} starts at ${formatInstant(start)}, ${miss}`, id);
      });
      break;
    case 'calendar': {
      const starts = occurrences.map(({ start }) => start);
      if (followsCalendar(scope.reading.world.zone, spacing, starts)) return;
      const variance = formatDuration(spacing.variance);
      scope.report('cyclic', `in ${scope.id}, ${name} does not start within ${variance} of each slot of its cycle`);
    }
  }
}
