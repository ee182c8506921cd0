import type { Item, ScheduledItem, Separated } from '#schema';
import type { Rule } from '../../core/explanation.js';
import { earliest, shifted } from '../../core/points.js';
import { Steps } from '../../ledger/steps.js';
import { type Hold, Sharing } from '../../loader/sharing.js';
import { Exclusion } from '../../primitives/exclusion.js';
import { eitherWay, follow } from '../intervals.js';
import type { Stage } from '../stage.js';
import { standBy, type Wait } from './standby.js';

/** Up to this many occurrences, each pair gets its own choice of order. From the second on, they also take turns. */
const MOST_PAIRED = 12;
const FEWEST_IN_TURNS = 5;

export function compileSeparated(stage: Stage, { items, separation, standby }: Separated, rule: Rule): void {
  const { compilation } = stage;
  const scheduled = items.filter((item) => !item.existing);
  const occurrences = scheduled.reduce((count, item) => count + stage.of(item).parts.length, 0);
  const inTurns = occurrences >= FEWEST_IN_TURNS && scheduled.length > 1 && separation.max === Infinity;
  const crowd = inTurns && occurrences > MOST_PAIRED;
  if (inTurns) takeTurns(stage, scheduled, separation.min, rule, crowd);

  const waits: Wait[] = [];
  const separate = (first: Item, second: Item): void => {
    for (const { guard, a, b } of stage.pairs(first, second)) {
      for (const x of a.parts) {
        for (const y of b.parts) {
          compilation.spend();
          const [xFirst, yFirst] = eitherWay(compilation.problem, stage.both(guard, stage.both(x.present, y.present)));
          waits.push(
            { guard: xFirst, first: x.edges, second: y.edges },
            { guard: yFirst, first: y.edges, second: x.edges },
          );
        }
      }
    }
  };
  const existing = items.filter((item) => item.existing);
  scheduled.forEach((item, i) => {
    for (const other of crowd ? existing : [...scheduled.slice(i + 1), ...existing]) separate(item, other);
  });
  for (const { guard, first, second } of waits) follow(compilation.problem, first, second, separation, guard, rule);
  if (standby !== undefined) standBy(stage, standby, waits, rule);
}

/** Keeps many occurrences apart without a choice for each pair. `alone` means that nothing else will. */
function takeTurns(stage: Stage, items: readonly ScheduledItem[], gap: number, rule: Rule, alone: boolean): void {
  const { problem, ledger, bounds } = stage.compilation;
  const members = items.flatMap((item, colour) =>
    stage.of(item).parts.map(({ present, edges }) => {
      return { guard: present, start: edges.start(false), end: edges.end(false), length: edges.length, colour, rule };
    }),
  );
  const apart = (item: ScheduledItem): boolean =>
    item.count.max <= 1
      ? stage.of(item).parts.length <= 1
      : item.spacing.kind === 'separation' && item.spacing.range.min >= gap;
  if (items.every(apart) && members.every(({ length }) => length !== undefined && earliest(length) > 0)) {
    // No two of them may meet, so they share one unit of something, and can be counted against the time there is.
    const holds = members.map(({ guard, start, end, length }): Hold => {
      return { guard, start, end: shifted(end, gap), length: shifted(length!, gap), demand: 1, rule };
    });
    new Sharing(problem, new Steps(1, ledger.horizon + gap), holds, bounds);
  } else if (alone) {
    const exclusion = new Exclusion(problem, gap, (a, b) => a !== b);
    for (const member of members) exclusion.members.push(member);
  }
}
