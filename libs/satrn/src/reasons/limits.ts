/** Why a request was left undecided. */
import type { Reason, Request } from '#schema';
import { MOST_TASKS } from '../options.js';

export function outOfEffort({ model }: Request, effort: number): Reason {
  const message = `${effort} steps neither placed ${model.name} nor proved that it cannot be placed; a higher effort limit or a narrower window may settle it`;
  return { code: 'effort', message, about: [model.name] };
}

export function tooManyTasks({ model }: Request, tasks: number): Reason {
  const count = tasks < MOST_TASKS ** 3 ? tasks : `over ${tasks}`;
  const message = `${model.name} could unfold into ${count} tasks, and the limit for one request is ${MOST_TASKS}; lower its repeats or ask for it in parts`;
  return { code: 'too-large', message, about: [model.name] };
}

export function tooLarge({ model }: Request): Reason {
  const message = `${model.name} has too many requirements or pairs of related occurrences for one request; lower its repeats or ask for it in parts`;
  return { code: 'too-large', message, about: [model.name] };
}

export function tooFine(resource: string): Reason {
  const message = `the capacity of ${resource} and its finest amount are more than 15 digits apart; use a coarser amount or a smaller capacity`;
  return { code: 'too-fine', message, about: [resource] };
}
