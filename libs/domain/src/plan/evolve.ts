import { type BranchEvents, branchRules } from '../branches/events.js';
import { type ChangeEvents, changeRules } from '../changes/events.js';
import { type CommentEvents, commentRules } from '../comments/comments.js';
import { type UndoEvents, undoRules } from '../editing/undo-stacks.js';
import { type ElementEvents, elementRules } from '../elements/events.js';
import { type MemberEvents, memberRules } from '../members/members.js';
import type { Viewer } from '../members/viewer.js';
import { type ModeEvents, modeRules } from '../modes/versions.js';
import { type PushEvents, pushRules } from '../push/events.js';
import { type RequestEvents, requestRules } from '../requests/events.js';
import { noteCommand } from './commands.js';
import type { Envelope, EventOf, EventRule, EventRules, Stamp } from './event.js';
import type { PlanState } from './state.js';

/** A feature adds its events here, and its rules below. */
type PlanEvents = ElementEvents &
  ModeEvents &
  RequestEvents &
  MemberEvents &
  CommentEvents &
  UndoEvents &
  PushEvents &
  ChangeEvents &
  BranchEvents;

const rules: EventRules<PlanEvents> = {
  ...elementRules,
  ...modeRules,
  ...requestRules,
  ...memberRules,
  ...commentRules,
  ...undoRules,
  ...pushRules,
  ...changeRules,
  ...branchRules,
};

export type PlanEvent = EventOf<PlanEvents>;
export type PlanEventType = keyof PlanEvents;

/** An event as the store gives it back: it may have been written by any release. */
export interface StoredEvent extends Envelope {
  type: string;
  schemaVersion?: number;
  data: unknown;
}

export const PLAN_EVENT_TYPES = Object.keys(rules) as PlanEventType[];

const rulesByType = new Map<string, EventRule<unknown>>(Object.entries(rules));

export class NewerEventError extends Error {
  override readonly name = 'NewerEventError';

  constructor({ version, type, schemaVersion = 1 }: StoredEvent) {
    super(`Event ${version} (${type}, schema version ${schemaVersion}) was written by a newer release. Upgrade Satrn.`);
  }
}

export function schemaVersionOf(type: PlanEventType): number {
  return (rules[type].upcasts?.length ?? 0) + 1;
}

/** Gives an event in today's shape, or throws a `NewerEventError`. */
export function upcast<Stored extends StoredEvent>(event: Stored): Stored & PlanEvent {
  const rule = rulesByType.get(event.type);
  const steps = rule?.upcasts ?? [];
  const done = (event.schemaVersion ?? 1) - 1;
  if (!rule || done > steps.length) throw new NewerEventError(event);
  if (done === steps.length) return event as Stored & PlanEvent;
  const data = steps.slice(done).reduce((older, step) => step(older as never), event.data);
  return { ...event, schemaVersion: steps.length + 1, data } as Stored & PlanEvent;
}

/** Brings a state up to the next event, in place. */
export function evolve(state: PlanState, stored: StoredEvent): void {
  const { type, data, version, actor, at } = upcast(stored);
  noteCommand(state, stored);
  const stamp: Stamp = state.change?.intent === 'push' ? { version, actor, at, pushed: true } : { version, actor, at };
  state.version = version;
  rulesByType.get(type)?.evolve(state, data, stamp);
}

/** What a viewer may see of an event's data, if anything. The viewer's state must be no older than the event. */
export function disclose(viewer: Viewer, stored: StoredEvent): object | undefined {
  const event = upcast(stored);
  return viewer.seesAll ? event.data : rulesByType.get(event.type)?.disclose(event.data, viewer, event);
}

/** The names of plans' streams begin with this. */
export const PLAN_STREAM_PREFIX = 'plan-';

export function planStream(planId: string): string {
  return PLAN_STREAM_PREFIX + planId;
}
