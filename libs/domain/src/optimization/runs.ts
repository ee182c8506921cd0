/** Runs of the optimiser. They change no plan but the branch that they make, so all plans' runs share one stream. */
import type { Instant } from '#schema';
import type { Envelope, EventOf } from '../plan/event.js';
import { NewerEventError, type StoredEvent } from '../plan/evolve.js';

export const OPTIMIZATION_STREAM = 'optimizations';

/** A run whose scheduler has died this often is given up, as it may be what kills them. */
const MOST_DEATHS = 3;

export type Goal = { kind: 'priority' | 'finish' } | { kind: 'use'; resource: string };

export interface RunOrder {
  id: string;
  plan: string;
  /** The id of the plan that the result lands on. */
  branch: string;
  goal: Goal;
  limit: { seconds: number } | { steps: number };
  seed: number;
  /** Whether it was an administrator who asked. The branch is made with their rights. */
  admin?: boolean;
}

export interface RunScore {
  value: number;
  scheduled: number;
  end: Instant | null;
}

export interface RunProgress {
  /** From 0 to 1. */
  share: number;
  steps: number;
  baseline: RunScore;
  best: RunScore;
}

export type RunEnding =
  { status: 'done'; progress?: RunProgress } | { status: 'cancelled' } | { status: 'failed'; message: string };

export interface Run extends RunOrder {
  requested: Pick<Envelope, 'actor' | 'at' | 'reason'>;
  status: 'queued' | 'running' | RunEnding['status'];
  /** The version of the event by which a scheduler last took it. */
  claim?: number;
  deaths: number;
  /** It is to land the best that it has, without waiting for its limit. */
  hurried?: true;
  ended?: RunEnding & { at: string };
}

interface RunEvents {
  OptimizationRequested: RunOrder;
  OptimizationClaimed: { id: string };
  /** Back into the queue, because its scheduler stopped or `died`. */
  OptimizationReleased: { id: string; died?: true };
  OptimizationHurried: { id: string };
  OptimizationEnded: RunEnding & { id: string };
}

export type RunEvent = EventOf<RunEvents>;

export interface RunsState {
  version: number;
  /** In the order in which they were asked for. */
  runs: Map<string, Run>;
}

export const isUnfinished = ({ status }: Pick<Run, 'status'>): boolean => status === 'queued' || status === 'running';

export function evolveRuns(state: RunsState, stored: StoredEvent): void {
  if ((stored.schemaVersion ?? 1) > 1) throw new NewerEventError(stored);
  const event = stored as Envelope & RunEvent;
  const { id } = event.data;
  state.runs.set(id, evolveRun(state.runs.get(id) as Run, event));
  state.version = event.version;
}

function evolveRun(run: Run, event: Envelope & RunEvent): Run {
  const { version, actor, at, reason } = event;
  switch (event.type) {
    case 'OptimizationRequested':
      return { ...event.data, requested: { actor, at, reason }, status: 'queued', deaths: 0 };
    case 'OptimizationClaimed':
      return { ...run, status: 'running', claim: version };
    case 'OptimizationReleased':
      return { ...run, status: 'queued', claim: undefined, deaths: run.deaths + (event.data.died ? 1 : 0) };
    case 'OptimizationHurried':
      return { ...run, hurried: true };
    case 'OptimizationEnded':
      return { ...run, status: event.data.status, ended: { ...event.data, at } };
    default:
      throw new NewerEventError(event);
  }
}

/** A run that has found nothing yet has nothing to keep. */
export function cancelRun(run: Run, keepBest: boolean): RunEvent | undefined {
  const { id } = run;
  if (!isUnfinished(run)) return undefined;
  if (!keepBest || run.status === 'queued') return { type: 'OptimizationEnded', data: { id, status: 'cancelled' } };
  return run.hurried ? undefined : { type: 'OptimizationHurried', data: { id } };
}

export function afterDeath({ id, deaths }: Run): RunEvent {
  if (deaths + 1 < MOST_DEATHS) return { type: 'OptimizationReleased', data: { id, died: true } };
  const message = `The scheduler that ran it fell silent ${MOST_DEATHS} times.`;
  return { type: 'OptimizationEnded', data: { id, status: 'failed', message } };
}
