import type { PlanDocument } from '#schema';
import { applyEdits, type Edit } from '../editing/edits.js';
import { modelNamed } from '../elements/catalog.js';
import { elementFromDoc } from '../elements/documents.js';
import { type Element, nameOf, partsOf, textOf } from '../elements/element.js';
import { refuseAsInvalid } from '../plan/refusal.js';
import type { Transaction } from '../plan/transaction.js';

/**
 * Creates the events and resources that a file of intervals was read into, or gives its periods to those of the same
 * name. It is one edit, so it is undone as one. A period that is there already is not added again.
 */
export function importPeriods(
  transaction: Transaction,
  { events = [], resources = [] }: Partial<PlanDocument>,
  { baseVersion, replace }: { baseVersion: number; replace: boolean },
): void {
  const editsFor = (kind: 'event' | 'resource', doc: object): Edit[] => {
    const element = elementFromDoc(kind, doc);
    const known = modelNamed(transaction.state, kind, nameOf(element))?.root;
    return known ? [...widening(known, element), ...periodEdits(known, element, replace)] : [{ verb: 'add', element }];
  };
  const edits = [
    ...events.flatMap((doc) => editsFor('event', doc)),
    ...resources.flatMap((doc) => editsFor('resource', doc)),
  ];
  applyEdits(transaction, baseVersion, edits);
}

/** A condition gains the states that its new periods are in. */
function widening(known: Element, given: Element): Edit[] {
  const [kind, wanted] = [known, given].map(({ fields }) => textOf(fields, 'kind'));
  if (kind !== wanted) refuseAsInvalid(`The resource "${nameOf(known)}" is a ${kind}, not a ${wanted}.`);
  if (kind !== 'condition') return [];
  const used = partsOf(given, 'period').flatMap(({ fields }) => textOf(fields, 'state') ?? []);
  const states = [...new Set([...((known.fields.states ?? []) as string[]), ...used])];
  return [{ verb: 'change', kind: 'resource', id: known.id, fields: { states } }];
}

const keyOf = ({ fields: { start, end, every, state, capacity } }: Element): string =>
  JSON.stringify([start, end, every, state, capacity]);

function periodEdits(known: Element, given: Element, replace: boolean): Edit[] {
  const [old, fresh] = [known, given].map((model) => partsOf(model, 'period'));
  const [had, wanted] = [old, fresh].map((periods) => new Set(periods.map(keyOf)));
  const stale = replace ? old.filter((period) => !wanted.has(keyOf(period))) : [];
  return [
    ...stale.map(({ id }): Edit => ({ verb: 'remove', kind: 'period', id })),
    ...fresh
      .filter((period) => !had.has(keyOf(period)))
      .map((element): Edit => ({ verb: 'add', element, parent: known.id })),
  ];
}
