import { formatAmount, formatDuration, type Range, type Relation, type ScheduledItem } from '#schema';
import { list, range, type Words } from './words.js';

const isFree = ({ min, max }: Range): boolean => min === 0 && max === Infinity;
const limit = (text: string, duration: number): string[] =>
  duration === Infinity ? [] : [text.replace('%', formatDuration(duration))];

function gapInWords(gap: Range): string {
  if (gap.min === 0 && (gap.max === 0 || gap.max === Infinity)) return gap.max === 0 ? ' at once' : '';
  return gap.min < 0 && gap.max === Infinity
    ? `, with a lead of at most ${formatDuration(-gap.min)}`
    : ` after ${range(gap)}`;
}

/** A relation in the model's own words. */
export function relationInWords(words: Words, relation: Relation): string {
  const items = relation.items.map((item) => words.item(item));
  const [a, b] = items;
  switch (relation.kind) {
    case 'sequential': {
      const { separation, standby } = relation;
      const order = items.length === 2 ? `${b} follows ${a}` : `${list(items, 8)} follow each other`;
      const gap = gapInWords(separation);
      return order + gap + (standby ? `, and ${words.item(standby)} fills the wait` : '');
    }
    case 'separated': {
      const { separation, standby } = relation;
      const apart = isFree(separation) ? 'may not overlap' : `are ${range(separation)} apart`;
      return `${list(items, 8)} ${apart}${standby ? `, and ${words.item(standby)} fills the wait` : ''}`;
    }
    case 'during': {
      const margins = [
        ...(isFree(relation.startSeparation) ? [] : [`${range(relation.startSeparation)} from its start`]),
        ...(isFree(relation.endSeparation) ? [] : [`${range(relation.endSeparation)} from its end`]),
      ];
      return `${a} lies inside ${b}${margins.length > 0 ? `, ${list(margins)}` : ''}${relation.either ? ', or the other way round' : ''}`;
    }
    case 'overlap':
      return `${a} overlaps the start of ${b} by ${range(relation.by)}${relation.either ? ', or the other way round' : ''}`;
    case 'avoid': {
      const margins = relation.before + relation.after > 0;
      const by = `, by ${formatDuration(relation.before)} before and ${formatDuration(relation.after)} after`;
      return `${a} avoids every ${relation.items[1].name}${margins ? by : ''}`;
    }
    case 'coverage':
      return [
        `${relation.items[0].name} covers ${formatAmount(relation.percent)}% of ${b} in at most ${relation.maxSegments} segment${relation.maxSegments === 1 ? '' : 's'}`,
        ...(relation.minSegment > 0 ? limit('each at least %', relation.minSegment) : []),
        ...limit('at most % apart', relation.maxGap),
      ].join(', ');
    case 'fragmentable':
      return [
        `${a} may be broken into at most ${relation.maxFragments} fragments`,
        ...(relation.minFragment > 1 ? limit('each at least %', relation.minFragment) : []),
        ...limit('at most % apart', relation.maxInterruption),
        ...(relation.filler ? [`with ${words.item(relation.filler)} between them`] : []),
      ].join(', ');
    case 'lockIn':
      return `every task of ${list(relation.items.map(({ name }) => name))} takes the same ${relation.group}`;
    case 'oneToOne':
      return `each ${relation.items[0].name} needs a ${relation.items[1].name} of its own`;
  }
}

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export function repetitionInWords(words: Words, item: ScheduledItem): string {
  const { count, spacing } = item;
  const times = count.min === count.max ? `${count.max}` : `${count.min} to ${count.max}`;
  const occurs = `${words.item(item)} occurs ${times === '1' ? 'once' : `${times} times`}`;
  if (spacing.kind === 'separation') {
    return `${occurs}, ${isFree(spacing.range) ? 'one after another' : `${range(spacing.range)} apart`}`;
  }
  if (!('variance' in spacing)) return `${occurs}, each overlapping the next by ${range(spacing.range)}`;
  const give = spacing.variance > 0 ? `, give or take ${formatDuration(spacing.variance)}` : '';
  if (spacing.kind === 'elapsed') return `${occurs}, every ${formatDuration(spacing.every)}${give}`;
  const { days, weekdays, at } = spacing;
  const on = weekdays
    ? ` on ${list(
        weekdays.map((day) => WEEKDAYS[day]),
        7,
      )}`
    : '';
  const clock = at === undefined ? '' : ` at ${new Date(at * 1000).toISOString().slice(11, at % 60 === 0 ? 16 : 19)}`;
  return `${occurs}, every ${days % 7 === 0 ? `${days / 7}w` : `${days}d`}${on}${clock}${give}`;
}
