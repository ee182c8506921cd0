/** What the dispatcher and a worker thread say to each other. */
import type { Config } from '#service';

/** The part of the configuration that a worker needs. */
export type WorkerSettings = Pick<Config, 'dataFolder' | 'eventStoreUrl' | 'namespace' | 'effort'>;

export interface WorkerData {
  settings: WorkerSettings;
  /** One cell: the place in the queue of the request that the engine has in hand, or `NOT_SOLVING`. */
  solving: Int32Array;
}

export const NOT_SOLVING = -1;

/** A worker says this once, when it has loaded its code and reached the store. */
export const READY = 'ready';

/** A request that brought a worker down, and is to be recorded as failed without another try. */
export interface Casualty {
  position: number;
  message: string;
}

export type Order = { kind: 'turn'; plan: string; casualty?: Casualty } | { kind: 'forget'; plan: string };

export interface DecisionReport {
  request: string;
  status: 'scheduled' | 'rejected' | 'undecided' | 'failed';
  /** Of the command that submitted the request. */
  commandId: string;
  solveMilliseconds: number;
  /** From the submission to the commit of the decision. */
  latencyMilliseconds: number;
  /** Why it failed. */
  fault?: string;
}

export interface TurnReport {
  decisions: DecisionReport[];
  /** The plan's version, and how many requests wait at that version. */
  version: number;
  waiting: number;
  /** How often another writer got in before the commit. */
  conflicts: number;
}

export interface TurnFailure {
  error: string;
  /** The store was away or full, so trying again soon may work. */
  passing: boolean;
}

export type Answer = (TurnReport | TurnFailure) & {
  /** Plans that the worker dropped to stay within its memory. */
  forgotten: string[];
  /** What it would cost to load this plan in another worker. */
  loadMilliseconds: number;
};
