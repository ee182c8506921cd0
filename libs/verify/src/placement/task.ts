import {
  type Activity,
  formatDuration,
  type Interval,
  type Length,
  type Range,
  type Requirement,
  type Task,
} from '#schema';
import { contains, extent, lengthOf, same, totalLength, within } from '../time/intervals.js';
import { intervalText, rangeText } from '../words.js';
import { claim, type Use } from './claims.js';
import type { Placed, Reading } from './reading.js';

/** What a task's requirements come to, given its choices. */
interface Chosen {
  uses: Use[];
  lengths: Length[];
  options: { group: string; position: number }[];
  /** How many `oneOf` groups were met. */
  met: number;
  valid: boolean;
}

export function readTask(reading: Reading, activity: Activity, record: Task): Placed {
  const { id, start, end, choices } = record;
  const span = { start, end };
  if (!contains(reading.world, span)) {
    const plan = intervalText(reading.world);
    reading.report(id, 'plan-bounds', `${id} runs ${intervalText(span)}, outside the plan, which runs ${plan}`);
  }
  const pieces = piecesOf(reading, record);
  const chosen: Chosen = { uses: [], lengths: [], options: [], met: 0, valid: true };
  choose(activity.requires, choices, chosen);
  if (!chosen.valid || chosen.met !== choices.length) {
    const message = `the choices of ${id}, [${choices.join(', ')}], do not take one option in each oneOf of ${activity.name}`;
    reading.report(id, 'choices', message);
  }
  const [length, limits] = [totalLength(pieces), limitsOf(chosen.lengths)];
  if (!within(length, limits)) {
    reading.report(id, 'duration', `${id} lasts ${formatDuration(length)}, but must last ${rangeText(limits)}`);
  }
  const running = pieces.filter((piece) => lengthOf(piece) > 0);
  for (const use of chosen.uses) claim(reading, use, record, running);
  return { id, model: activity, start, end, record, span, pieces, options: chosen.options };
}

function piecesOf(reading: Reading, { id, start, end, fragments }: Task): readonly Interval[] {
  const span = { start, end };
  if (!fragments?.length) return [span];
  if (fragments.length === 1)
    reading.report(id, 'fragmentable', `${id} lists one fragment, but a broken task has two or more`);
  if (!same(extent(fragments), span)) {
    reading.report(id, 'fragmentable', `the fragments of ${id} do not run from its start to its end`);
  }
  return fragments;
}

function choose(requirements: readonly Requirement[], choices: readonly number[], chosen: Chosen): void {
  for (const requirement of requirements) {
    if (requirement.kind === 'duration') {
      chosen.lengths.push(requirement.length);
    } else if (requirement.kind === 'allOf') {
      choose(requirement.requires, choices, chosen);
    } else if (requirement.kind === 'oneOf') {
      const position = choices[chosen.met++];
      if (Number.isInteger(position) && position >= 0 && position < requirement.requires.length) {
        if (requirement.name !== undefined) chosen.options.push({ group: requirement.name, position });
        choose([requirement.requires[position]], choices, chosen);
      } else {
        chosen.valid = false;
      }
    } else {
      chosen.uses.push(requirement);
      if (requirement.kind === 'equipment') choose(requirement.requires, choices, chosen);
    }
  }
}

function limitsOf(lengths: readonly Length[]): Range {
  const max = Math.min(...lengths.map((length) => length.max ?? Infinity));
  const stated = lengths.flatMap((length) => length.min ?? []);
  return { min: stated.length > 0 ? Math.max(...stated) : Math.min(1, max), max };
}
