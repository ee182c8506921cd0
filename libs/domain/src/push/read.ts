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
import type { Refusal } from '../plan/refusal.js';
import { planFault } from '../resolution/faults.js';
import { headerDoc } from './pull.js';

const CONTEXT_FILE = '(the plan on the server)';
const MAX_FAULTS = 1000;

/**
 * Reads the files of a push. A planner's files are the whole plan. Anyone else's are checked together with the header
 * and the models that they may use but not edit, so their files can leave those out.
 */
export function readPush(
  files: readonly SourceFile[],
  viewer: Viewer | undefined,
): DocumentReading | { refusal: Refusal } {
  if (!viewer || viewer.may('editPlan')) {
    const outcome = readPlan(files);
    return outcome.ok ? outcome : refusalOf(outcome.faults);
  }
  const asFile = (part: Partial<PlanDocument>): SourceFile => ({
    name: CONTEXT_FILE,
    content: printDocument(part, 'json'),
  });
  let whole = files;
  let shaped = readDocument(whole);
  if (!shaped.ok && shaped.faults.some(({ code, path }) => code === 'missing' && path.join() === 'plan')) {
    whole = [...files, asFile({ plan: headerDoc(viewer.state).plan })];
    shaped = readDocument(whole);
  }
  if (!shaped.ok) return refusalOf(shaped.faults);
  const checked = readPlan([...whole, asFile(surroundings(viewer, shaped.document))]);
  const faults = checked.ok ? [] : checked.faults.filter(({ file }) => file !== CONTEXT_FILE);
  return faults.length > 0 ? refusalOf(faults) : shaped;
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

function refusalOf(faults: readonly Fault[]): { refusal: Refusal } {
  const message = `The files have ${faults.length === 1 ? 'a fault' : `${faults.length} faults`}, so nothing was stored.`;
  return {
    refusal: { kind: 'invalid', message, faults: faults.slice(0, MAX_FAULTS).map((fault) => planFault(fault)) },
  };
}
