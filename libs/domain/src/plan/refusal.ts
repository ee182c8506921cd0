import type { Fault, Instant, JsonValue, Reason } from '#schema';
import type { ElementKind } from '../elements/element.js';
import type { Stamp } from './event.js';

/** Names an element or a request to a person. One that they may not see has no id and no name. */
export interface Mention {
  kind: ElementKind | 'request';
  id?: string;
  name?: string;
}

/** What an edit would have overwritten. */
export interface Conflict {
  element: Mention;
  /** Absent if the conflict is about the whole element. */
  field?: string;
  /** The other author removed the element. */
  removed?: true;
  yours?: JsonValue;
  theirs?: JsonValue;
  /** In a merge, the rule that a request would break. `by` is then the target's latest change. */
  misfit?: string;
  by: Stamp;
}

export interface PlanFault extends Partial<Fault> {
  message: string;
  /** The id of the model that holds the element at fault. */
  model?: string;
  field?: string;
}

/** The failures that a command expects. Nothing is recorded of a refused command. */
export type Refusal = { message: string } & (
  | { kind: 'conflict'; conflicts: Conflict[] }
  | { kind: 'frozen'; until: Instant }
  | { kind: 'unplaced'; request: string; proved: boolean; reasons: readonly Reason[] }
  | { kind: 'inUse'; users: Mention[] }
  | { kind: 'invalid'; faults: PlanFault[] }
  | { kind: 'limit'; limit: string; max: number }
  | { kind: 'nameTaken'; name: string }
  | { kind: 'notFound' | 'forbidden' | 'outdated' }
);

/** Carries a refusal from deep in a decider to `decide`, which returns it. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

export function refuse(refusal: Refusal): never {
  throw new Refused(refusal);
}

export function refuseAsInvalid(message: string, faults: PlanFault[] = [{ message }]): never {
  refuse({ kind: 'invalid', message, faults });
}

export function describe({ kind, name }: Mention): string {
  return name === undefined ? `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}` : `${kind} "${name}"`;
}

/** Lists the first few. */
export function describeAll(mentions: readonly Mention[]): string {
  const seen = mentions.filter(({ id }) => id !== undefined);
  const shown = seen.slice(0, 5).map(describe);
  if (seen.length > 5) shown.push(`${seen.length - 5} more`);
  if (seen.length < mentions.length) shown.push("other teams' work");
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}
