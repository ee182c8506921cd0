import { type Activity, formatInstant, type Occurrence, occurrenceId, type Plan, planOf, type Sequence } from '#schema';
import type { Booking } from '../changes.js';
import { Verifier } from '../verifier.js';

/** Test plans start in 1970, so that an instant is a small number of seconds. */
export const at = formatInstant;
export const period = (start: number, end: number) => ({ start: at(start), end: at(end) });

/**
 * An occurrence without what its model already says. A task is its fragments, as in `'0-5'` or `'0-5 7-9'`, or
 * `{ at, choices, boundTo }`. A performance is `{ items, scenario, window, boundTo }`, and an item one sketch or a list.
 */
export type Sketch = string | { at?: string; items?: Record<string, Sketch | Sketch[]>; [field: string]: unknown };

export function planWith(sections: object): Plan {
  return planOf({ satrn: 1, plan: period(0, 1000), ...sections });
}

/** A plan's models and a verifier, to try placements on. */
export class Trial {
  readonly plan: Plan;
  readonly verifier: Verifier;
  readonly bookings: Booking[] = [];

  constructor(sections: { activities?: object; sequences?: object; [section: string]: unknown }) {
    const activities = { work: {}, rest: {}, ...sections.activities };
    const requests = [
      ...Object.keys(activities).map((name) => ({ id: name, activity: name })),
      ...Object.keys(sections.sequences ?? {}).map((name) => ({ id: name, sequence: name })),
    ];
    this.plan = planWith({ ...sections, activities, requests });
    this.verifier = new Verifier(this.plan.world);
  }

  booking(model: string, sketch: Sketch, id = 'new'): Booking {
    const request = { ...this.plan.requests.find((each) => each.id === model), id };
    return { request, placement: drawn(request.model, sketch, id) };
  }

  book(id: string, model: string, sketch: Sketch): this {
    const booking = this.booking(model, sketch, id);
    this.verifier.add(booking.request, booking.placement);
    this.bookings.push(booking);
    return this;
  }

  violations(model: string, sketch: Sketch) {
    const { request, placement } = this.booking(model, sketch);
    return this.verifier.check(request, placement);
  }

  /** The rules that the placement breaks, each named once. */
  broken(model: string, sketch: Sketch): string[] {
    return [...new Set(this.violations(model, sketch).map(({ rule }) => rule))];
  }
}

/** For a plan with one sequence: the rules that a performance with these items breaks. */
export function judgeOf(sequence: object, sections: { sequences?: object; [section: string]: unknown } = {}) {
  const trial = new Trial({ ...sections, sequences: { ...sections.sequences, main: sequence } });
  return (items: Record<string, Sketch | Sketch[]>) => trial.broken('main', { items });
}

function drawn(model: Activity | Sequence, sketch: Sketch, id: string): Occurrence {
  const { at: times, items = {}, boundTo, ...fields } = typeof sketch === 'string' ? { at: sketch } : sketch;
  const base = { id, model: model.name, boundTo: boundTo && new Map(Object.entries(boundTo)) };
  if (model.kind === 'activity') {
    const pieces = times
      .split(' ')
      .map((piece) => piece.split('-').map(Number))
      .map(([start, end]) => ({ start, end }));
    return {
      ...base,
      kind: 'activity',
      ...spanOf(pieces),
      choices: [],
      fragments: pieces.length > 1 ? pieces : undefined,
      ...fields,
    };
  }
  const known = model.scenarios.flatMap((scenario) => scenario.items);
  const lists = Object.entries(items).map(([name, list]) => {
    const inner = known.find((item) => item.name === name).model as Activity | Sequence;
    return [name, [list].flat().map((child, index) => drawn(inner, child, occurrenceId(id, name, index)))] as const;
  });
  return { ...base, kind: 'sequence', ...spanOf(lists.flatMap(([, list]) => list)), items: new Map(lists), ...fields };
}

function spanOf(parts: readonly { start: number; end: number }[]) {
  return { start: Math.min(...parts.map(({ start }) => start)), end: Math.max(...parts.map(({ end }) => end)) };
}
