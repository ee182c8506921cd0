export { startBranch, startNextPeriod } from './branches/branch.js';
export { mergeBranch } from './branches/merge.js';
export { adoptTimeline } from './changes/adopt.js';
export { Booked, type Engine } from './changes/booked.js';
export { freezeTimeline, isFrozen } from './changes/freeze.js';
export { occurrencesIn } from './changes/instances.js';
export { pinTask, requestIdOf, rescheduleRequest, unpinRequest } from './changes/move.js';
export { applyProposal, type Proposal } from './changes/proposal.js';
export { repairTimeline } from './changes/repair.js';
export { bookingOf, findBroken, markBroken, mayBreak, rebindTimeline } from './changes/review.js';
export { viewBreakage, viewHandPins } from './changes/views.js';
export { cancelRequest, withdrawRequest } from './changes/withdraw.js';
export { type Authorship, authorshipOf, modelsMeant } from './history/authorship.js';
export {
  type ElementDifference,
  elementDifferences,
  type FieldDifference,
  requestDifferences,
} from './history/difference.js';
export { maySeeReason } from './history/reasons.js';
export * from './comments/comments.js';
export { applyEdits, type Edit } from './editing/edits.js';
export { type Direction, undoStacksOf } from './editing/undo-stacks.js';
export { reverseChange } from './editing/undo.js';
export * from './elements/catalog.js';
export { elementFromDoc } from './elements/documents.js';
export * from './elements/element.js';
export { stepOf } from './elements/events.js';
export { importPeriods } from './imports/periods.js';
export { type Member, removeMember, setMember } from './members/members.js';
export * from './members/permissions.js';
export { type Actor, SCHEDULER, Viewer } from './members/viewer.js';
export { type Misfit, misfitsOfDraft, modelsUsingMode } from './modes/impact.js';
export { isUnpublished, publishMode, retireMode } from './modes/publish.js';
export { contentOf, currentVersion, type ModeVersion, versionsOf } from './modes/versions.js';
export * from './optimization/runs.js';
export { checkOptimizable, scopeOf } from './optimization/scope.js';
export { receiptOf } from './plan/commands.js';
export { createPlan } from './plan/create.js';
export type { Envelope, Stamp } from './plan/event.js';
export * from './plan/evolve.js';
export {
  type Conflict,
  type Mention,
  type PlanFault,
  type Refusal,
  refuse,
  refuseAsInvalid,
  Refused,
} from './plan/refusal.js';
export { emptyPlan, FOLD_VERSION, type PlanState } from './plan/state.js';
export { fork } from './plan/table.js';
export * from './plan/transaction.js';
export { pullDocument } from './push/pull.js';
export { changedRequests, pushDocument } from './push/push.js';
export { readPush } from './push/read.js';
export { originOf } from './push/sections.js';
export { type Outcome, recordDecision } from './requests/decision.js';
export { DECISION_EVENT_TYPES, QUEUEING_EVENT_TYPES } from './requests/events.js';
export { isCurrent, type PinSet, pinSetOf } from './requests/pins.js';
export { placementOf, requestDocOf, resultOf, samePlacement } from './requests/placements.js';
export * from './requests/records.js';
export { pinRequest, submitRequest } from './requests/submit.js';
export { accessTo, splitPins, viewOccurrence, viewReasons, viewResult } from './requests/views.js';
export { Inspector } from './resolution/faults.js';
export { requestOf, worldOf } from './resolution/pinned.js';
export * from './tokens/tokens.js';
