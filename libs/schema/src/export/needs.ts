import type { Activity, Requirement } from '../plan.js';
import { formatAmount, ONE } from '../values/amount.js';
import { formatDuration } from '../values/duration.js';

export type Need = Exclude<Requirement, { kind: 'allOf' | 'oneOf' }>;

export interface Chosen {
  /** All that the task needs, that of its modes included. */
  needs: Need[];
  /** Each choice in words, such as `who: Ana`. */
  options: string[];
}

/** What a task's `choices` mean. A choice that the activity does not offer means nothing. */
export function chosenIn(activity: Activity, choices: readonly number[]): Chosen {
  const chosen: Chosen = { needs: [], options: [] };
  let next = 0;
  const walk = (requirement: Requirement): void => {
    if (requirement.kind === 'oneOf') {
      const option = requirement.requires[choices[next++]] as Requirement | undefined;
      if (!option) return;
      const words = wordsFor(option);
      if (words) chosen.options.push(requirement.name === undefined ? words : `${requirement.name}: ${words}`);
      return walk(option);
    }
    if (requirement.kind !== 'allOf') chosen.needs.push(requirement);
    if ('requires' in requirement) requirement.requires.forEach(walk);
  };
  activity.requires.forEach(walk);
  return chosen;
}

/** A `oneOf` inside an option speaks for itself, and a duration only if there is nothing else to say. */
function wordsFor(requirement: Requirement): string {
  switch (requirement.kind) {
    case 'hold':
    case 'take':
      return requirement.amount === ONE
        ? requirement.resource
        : `${requirement.resource} ${formatAmount(requirement.amount)}`;
    case 'drain':
      return `${requirement.resource} ${formatAmount(requirement.amount)}/h`;
    case 'produce':
      return `${requirement.resource} +${formatAmount(requirement.amount)}`;
    case 'require':
      return `${requirement.resource} is ${requirement.state}`;
    case 'avoid':
      return `${requirement.resource} is not ${requirement.state}`;
    case 'induce':
      return `makes ${requirement.resource} ${requirement.state}`;
    case 'equipment':
      return `${requirement.equipment} (${requirement.mode})`;
    case 'duration': {
      const { min, preferred, max } = requirement.length;
      return formatDuration(preferred ?? min ?? max ?? 1);
    }
    case 'allOf': {
      const telling = requirement.requires.filter(({ kind }) => kind !== 'duration');
      if (requirement.requires.length === 0) return 'nothing';
      return (telling.length > 0 ? telling : requirement.requires).map(wordsFor).filter(Boolean).join(' + ');
    }
    case 'oneOf':
      return '';
  }
}
