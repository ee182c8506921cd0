import { declareIntent } from '../plan/commands.js';
import { type EventRules, type Stamp, toAll } from '../plan/event.js';
import type { Table } from '../plan/table.js';

/** The event of another plan at which a branch was made. */
export interface Fork {
  plan: string;
  version: number;
  hash: string;
  /** It starts another period, with the models and none of the history, so it cannot be merged. */
  nextPeriod?: true;
}

interface Merged {
  branch: string;
  /** The version of the branch that was merged. */
  version: number;
}

export interface BranchesState {
  origin: (Fork & { branched: Stamp }) | undefined;
  /** By branch, the last merge, which is the base of the next. */
  merges: Table<string, Merged & { merged: Stamp }>;
}

export interface BranchEvents {
  PlanBranched: Fork;
  /** Begins the events that a merge amounted to. */
  BranchMerged: Merged & { forced?: true };
}

export const branchRules: EventRules<BranchEvents> = {
  PlanBranched: {
    evolve(state, fork, branched) {
      state.origin = { ...fork, branched };
      declareIntent(state, 'other');
    },
    disclose: ({ plan, version, nextPeriod }) => ({ plan, version, nextPeriod }),
  },
  BranchMerged: {
    evolve(state, { branch, version }, merged) {
      state.merges.set(branch, { branch, version, merged });
      declareIntent(state, 'other');
    },
    disclose: toAll,
  },
};
