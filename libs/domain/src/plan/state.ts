import type { BranchesState } from '../branches/events.js';
import type { FreezeState } from '../changes/events.js';
import type { CommentsState } from '../comments/comments.js';
import type { UndoState } from '../editing/undo-stacks.js';
import type { CatalogState } from '../elements/catalog.js';
import type { RenamesState } from '../elements/renames.js';
import type { MembersState } from '../members/members.js';
import type { ModesState } from '../modes/versions.js';
import type { PinsState } from '../requests/pins.js';
import type { RequestsState } from '../requests/records.js';
import type { CommandsState } from './commands.js';

/**
 * The fold of a plan's events. It is plain data, so `v8.serialize` can snapshot it. Each field is a table or a value
 * that is replaced whole, never changed in place: `fork` relies on that.
 */
export interface PlanState
  extends
    BranchesState,
    CatalogState,
    CommandsState,
    CommentsState,
    FreezeState,
    MembersState,
    ModesState,
    PinsState,
    RenamesState,
    RequestsState,
    UndoState {
  /** 0 until the plan is created. */
  version: number;
  /** The version at which the world, or a name that scheduled work goes by, last changed. */
  worldVersion: number;
}

/** Raise this when the same events come to fold into another state, so that older snapshots are ignored. */
export const FOLD_VERSION = 1;

export function emptyPlan(): PlanState {
  return {
    version: 0,
    worldVersion: 0,
    timelineVersion: 0,
    rearrangedVersion: 0,
    models: new Map(),
    places: new Map(),
    names: new Map(),
    users: new Map(),
    removedModels: new Map(),
    removedNames: new Map(),
    renames: new Map(),
    modeVersions: new Map(),
    pinSets: new Map(),
    latestPinSets: new Map(),
    liveUses: new Map(),
    requests: new Map(),
    queue: new Map(),
    queueHead: 0,
    queueTail: 0,
    queuedByTeam: new Map(),
    lastPlaced: 0,
    brokenCount: 0,
    freeze: undefined,
    origin: undefined,
    merges: new Map(),
    members: new Map(),
    threads: new Map(),
    undoStacks: new Map(),
    change: undefined,
    receipts: new Map(),
    receiptRing: new Map(),
    commandCount: 0,
    forgottenVersion: 0,
  };
}
