import {
  type DocumentReading,
  type Fault,
  type PlanDocument,
  printDocument,
  readDocument,
  readPlan,
  SECTIONS,
  type SourceFile,
} from '#schema';
import { modelsOf } from '../elements/catalog.js';
import { docOf } from '../elements/documents.js';
import { MODEL_KINDS, nameOf } from '../elements/element.js';
import type { Viewer } from '../members/viewer.js';
import { asPublished } from '../modes/versions.js';
import { type Refusal, refuse } from '../plan/refusal.js';
import { planFault } from '../resolution/faults.js';
import { headerDoc, pullDocument } from './pull.js';

const CONTEXT_FILE = '(the plan on the server)';
const MAX_FAULTS = 1000;

/** `faults` are those of the document's meaning, for `refuseNewFaults` to judge. */
export type PushReading = DocumentReading & { faults: readonly Fault[] };

/**
 * Reads the files of a push. A planner's files are the whole plan. Anyone else's are checked together with the header
 * and the models that they may use but not edit, so their files can leave those out.
 */
export function readPush(files: readonly SourceFile[], viewer: Viewer | undefined): PushReading | { refusal: Refusal } {
  if (!viewer || viewer.may('editPlan')) {
    const outcome = readPlan(files);
    if (outcome.ok) return { document: outcome.document, notes: outcome.notes, faults: [] };
    const shaped = viewer && readDocument(files);
    return shaped?.ok ? { ...shaped, faults: outcome.faults } : { refusal: refusalOf(outcome.faults) };
  }
  let whole = files;
  let shaped = readDocument(whole);
  if (!shaped.ok && shaped.faults.some(({ code, path }) => code === 'missing' && path.join() === 'plan')) {
    whole = [...files, asFile({ plan: headerDoc(viewer.state).plan })];
    shaped = readDocument(whole);
  }
  if (!shaped.ok) return { refusal: refusalOf(shaped.faults) };
  const checked = readPlan([...whole, asFile(surroundings(viewer, shaped.document))]);
  const faults = checked.ok ? [] : checked.faults.filter(({ file }) => file !== CONTEXT_FILE);
  return { ...shaped, faults };
}

/** A pull has the faults of unfinished drafts. Those that the viewer's state has as well do not stop a push. */
export function refuseNewFaults(faults: readonly Fault[], viewer: Viewer): void {
  if (faults.length === 0) return;
  const keyOf = ({ path, message }: Fault): string => JSON.stringify([path, message]);
  const pulled = readPush([{ ...asFile(pullDocument(viewer, '')), name: 'the pull' }], viewer);
  const standing = new Set('faults' in pulled ? pulled.faults.map(keyOf) : []);
  const fresh = faults.filter((fault) => !standing.has(keyOf(fault)));
  if (fresh.length > 0) refuse(refusalOf(fresh));
}

function asFile(part: Partial<PlanDocument>): SourceFile {
  return { name: CONTEXT_FILE, content: printDocument(part, 'json') };
}

function surroundings(viewer: Viewer, document: PlanDocument): Partial<PlanDocument> {
  const sections = MODEL_KINDS.map((kind) => {
    const written = new Set(document[SECTIONS[kind]].map(({ name }) => name));
    const docs = modelsOf(viewer.state, kind)
      .filter((model) => !written.has(nameOf(model)) && viewer.seesOutside(model) && !viewer.mayEdit(model))
      .map((model) => {
        if (kind !== 'sequence' || viewer.seesInside(model)) return docOf(asPublished(viewer.state, model));
        return { name: nameOf(model), scenarios: [{ items: [], relations: [] }] };
      });
    return [SECTIONS[kind], docs] as const;
  });
  return Object.fromEntries(sections);
}

function refusalOf(faults: readonly Fault[]): Refusal {
  const message = `The files have ${faults.length === 1 ? 'a fault' : `${faults.length} faults`}, so nothing was stored.`;
  return { kind: 'invalid', message, faults: faults.slice(0, MAX_FAULTS).map((fault) => planFault(fault)) };
}
