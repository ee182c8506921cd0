import type { Occurrence, Reason, Result } from '#schema';
import { modelNamed } from '../elements/catalog.js';
import { modelOf } from '../elements/disclosure.js';
import { type Element, nameOf, teamOf, textOf, walk } from '../elements/element.js';
import { renamerSince } from '../elements/renames.js';
import type { Viewer } from '../members/viewer.js';
import type { Mention } from '../plan/refusal.js';
import { pinSetOf } from './pins.js';
import { resultOf } from './placements.js';
import type { RequestRecord } from './records.js';

/** Of another team's request, one sees only when it runs, and only if it is for a public service. */
export function accessTo(viewer: Viewer, record: RequestRecord): 'all' | 'times' | 'none' {
  if (viewer.seesTeam(record.team)) return 'all';
  const model = modelOf(viewer, pinSetOf(viewer.state, record.pinSet).roots[0]);
  return record.status === 'scheduled' && model?.fields.public === true ? 'times' : 'none';
}

export function mentionRequest(viewer: Viewer, record: RequestRecord): Mention {
  return accessTo(viewer, record) === 'none'
    ? { kind: 'request' }
    : { kind: 'request', id: record.id, name: record.id };
}

/** The pinned models of a request whose insides the viewer may not see, and the others. */
export function splitPins(viewer: Viewer, record: RequestRecord): Record<'closed' | 'open', Element[]> {
  const split = { closed: [] as Element[], open: [] as Element[] };
  for (const { root } of pinSetOf(viewer.state, record.pinSet).models) {
    const closed =
      (root.kind === 'activity' || root.kind === 'sequence') &&
      !viewer.seesTeam(teamOf(modelOf(viewer, root.id) ?? root));
    split[closed ? 'closed' : 'open'].push(root);
  }
  return split;
}

/** `closed` tells it from an occurrence that has nothing inside. */
function shell({ id, kind, model, start, end }: Occurrence): Occurrence & { closed: true } {
  const outside = { id, model, start, end, closed: true as const };
  return kind === 'activity' ? { ...outside, kind, choices: [] } : { ...outside, kind, items: new Map() };
}

/** Leaves out the insides of other teams' models. `namesOf` is the version whose names the placement has. */
export function viewOccurrence(
  viewer: Viewer,
  record: RequestRecord,
  placement: Occurrence,
  namesOf = viewer.state.version,
): Occurrence {
  if (viewer.seesAll) return placement;
  if (accessTo(viewer, record) !== 'all') return shell(placement);
  const { state } = viewer;
  const sincePinned = renamerSince(state, pinSetOf(state, record.pinSet).version);
  const sincePlaced = renamerSince(state, namesOf);
  const closed = splitPins(viewer, record).closed.map((model) => {
    const kind = model.kind as Occurrence['kind'];
    return kind + sincePinned({ kind, name: nameOf(model) });
  });
  const trim = (occurrence: Occurrence): Occurrence => {
    const { kind, model: name } = occurrence;
    if (closed.includes(kind + sincePlaced({ kind, name }))) return shell(occurrence);
    const bound = occurrence.boundTo && { boundTo: viewBindings(viewer, occurrence.boundTo) };
    if (occurrence.kind === 'activity') return { ...occurrence, ...bound };
    return {
      ...occurrence,
      ...bound,
      items: new Map([...occurrence.items].map(([item, list]) => [item, list.map(trim)])),
    };
  };
  return trim(placement);
}

/** An occurrence's id spells out its request, and the items that lead down to it. */
function viewBindings(viewer: Viewer, boundTo: ReadonlyMap<string, string>): Map<string, string> {
  const isOpen = (id: string): boolean => {
    if (id.includes('[')) return true;
    const [request, ...items] = id.split('/');
    const record = viewer.state.requests.get(decodeURIComponent(request));
    const access = record ? accessTo(viewer, record) : 'none';
    if (!record || access === 'none') return false;
    return items.length === 0 || (access === 'all' && splitPins(viewer, record).closed.length === 0);
  };
  return new Map([...boundTo].map(([item, id]) => [item, isOpen(id) ? id : '(hidden)']));
}

function namesIn(models: readonly Element[]): Set<string | undefined> {
  return new Set(models.flatMap((model) => [...walk(model)].map(({ fields }) => textOf(fields, 'name'))));
}

/** A reason's message is free text, so one that touches anything hidden is written afresh from what is not. */
export function viewReasons(viewer: Viewer, record: RequestRecord, reasons: readonly Reason[]): readonly Reason[] {
  if (viewer.seesAll) return reasons;
  const { closed, open } = splitPins(viewer, record);
  const closedNames = new Set(closed.map(nameOf));
  const known = namesIn(open);
  const isOwn = (name: string): boolean => {
    const other = viewer.state.requests.get(name);
    return other !== undefined && viewer.seesTeam(other.team);
  };
  const isVehicle = (name: string): boolean => known.has(name) || vehicleHas(viewer, name);

  const rewritten = reasons.map((reason): Reason => {
    const { code, start, end } = reason;
    const service = reason.within?.find((name) => closedNames.has(name));
    const requests = reason.requests?.filter(isOwn);
    const about = reason.about.filter(
      (name) => isOwn(name) || (reason.requests?.includes(name) ? false : isVehicle(name)),
    );
    const inside = service ?? reason.about.find((name) => closedNames.has(name) && closed.some(isServiceNamed(name)));
    if (inside !== undefined) {
      const shown = closed.some(isServiceNamed(inside));
      const message = `${shown ? `The service "${inside}"` : "Another team's model"} does not fit. Its team can see why.`;
      return { code: 'hidden', message, about: shown ? [inside] : [] };
    }
    if (about.length === reason.about.length && requests?.length === reason.requests?.length) return reason;
    const subject = about.length > 0 ? ` It concerns ${about.join(', ')}.` : '';
    return { code, message: `Another team's work stands in the way.${subject}`, about, requests, start, end };
  });
  // Hidden reasons read alike, and their number would say something.
  return rewritten.filter(
    (reason, index) =>
      reason === reasons[index] || rewritten.findIndex(({ message }) => message === reason.message) === index,
  );
}

const isServiceNamed = (name: string) => (model: Element) => model.fields.public === true && nameOf(model) === name;

function vehicleHas({ state }: Viewer, name: string): boolean {
  return (['resource', 'equipment', 'event'] as const).some((kind) => modelNamed(state, kind, name));
}

export function viewResult(viewer: Viewer, record: RequestRecord): Result | undefined {
  const result = accessTo(viewer, record) === 'none' ? undefined : resultOf(viewer.state, record);
  if (!result || viewer.seesAll) return result;
  return result.status === 'scheduled'
    ? { ...result, placement: viewOccurrence(viewer, record, result.placement) }
    : { ...result, reasons: viewReasons(viewer, record, result.reasons) };
}
