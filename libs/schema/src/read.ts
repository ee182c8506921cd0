import type { PlanDocument } from './document.js';
import { FaultError, type Outcome } from './fault.js';
import { JoinedFiles } from './join.js';
import type { Plan } from './plan.js';
import { resolvePlan } from './resolve/resolver.js';
import type { SourceFile } from './source/decode.js';
import { openSource, type Source } from './source/source.js';
import { treeOf } from './source/tree.js';

/** `notes` says what had to be assumed in order to read the files. */
export interface DocumentReading {
  document: PlanDocument;
  notes: string[];
}

/** Joins files into one document, checking its shape and not its meaning: the document may be a faulty draft. */
export function readDocument(files: readonly SourceFile[]): Outcome<DocumentReading> {
  const joined = new JoinedFiles(files.map(openSource));
  const faults = joined.faults([]);
  return faults.length > 0 ? { ok: false, faults } : { ok: true, document: joined.document, notes: joined.notes };
}

/** Reads a plan from YAML or JSON files, or lists every fault in them, in the order written. */
export function readPlan(files: readonly SourceFile[]): Outcome<DocumentReading & { plan: Plan }> {
  return planFrom(files.map(openSource));
}

/** The plan that a plain object spells as a file would. It throws a `FaultError` if the plan is not valid. */
export function planOf(value: unknown): Plan {
  const outcome = planFrom([{ tree: treeOf(value), faults: [], locate: () => ({}) }]);
  if (!outcome.ok) throw new FaultError(outcome.faults);
  return outcome.plan;
}

function planFrom(sources: readonly Source[]): Outcome<DocumentReading & { plan: Plan }> {
  const joined = new JoinedFiles(sources);
  const { document, notes } = joined;
  const resolved = resolvePlan(document);
  const faults = joined.faults(resolved.ok ? [] : resolved.faults);
  return resolved.ok && faults.length === 0
    ? { ok: true, document, notes, plan: resolved.plan }
    : { ok: false, faults };
}
