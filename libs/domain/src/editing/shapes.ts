import type { JsonValue } from '#schema';
import { type Element, type ElementKind, type Fields, partKindsOf, textOf } from '../elements/element.js';
import { refuseAsInvalid } from '../plan/refusal.js';

/** Field names with spaces between; one that ends in `!` is required. A kind with variants has a shape for each. */
type Shape = string;

const NOTES = 'description position extensions';
const RESOURCE = 'name! team unit restricted';
const RECURRING = 'every until';

const SHAPES: Record<ElementKind, Shape | Record<string, Shape>> = {
  plan: 'name start! end! timeZone document',
  resource: {
    nondepletable: `${RESOURCE} capacity`,
    depletable: `${RESOURCE} capacity initial integrates`,
    condition: `${RESOURCE} states! default!`,
  },
  event: 'name!',
  period: `start! end ${RECURRING}`,
  replenishment: `at! amount! ${RECURRING}`,
  equipment: 'name! team count',
  mode: 'name! team',
  activity: 'name! team duration',
  requirement: {
    use: 'resource! amount rate',
    produce: 'resource! amount',
    require: 'resource! state!',
    avoid: 'resource! state!',
    induce: 'resource! state!',
    equipment: 'equipment! mode!',
    duration: 'duration!',
    allOf: '',
    oneOf: 'name',
  },
  sequence: 'name! team duration separation public',
  scenario: 'name hook',
  window: 'start end maxPerformances',
  item: 'name! kind! model! repeat optional existing',
  relation: {
    sequential: 'items! separation standby',
    separated: 'items! separation standby',
    during: 'items! startSeparation endSeparation either',
    overlap: 'items! by either',
    avoid: 'items! before after',
    coverage: 'items! percent maxSegments minSegment maxGap',
    fragmentable: 'items! maxFragments minFragment maxInterruption filler',
    lockIn: 'items! group!',
    oneToOne: 'items!',
  },
};

/** What a period must say, by the kind of resource that it belongs to. An event's says neither. */
const PERIOD_VALUES: Record<string, string | undefined> = { nondepletable: 'capacity', condition: 'state' };

function shapeOf({ kind, fields }: Pick<Element, 'kind' | 'fields'>, parent?: Element): string[] {
  const shapes = SHAPES[kind];
  // A document has no place for notes on an event.
  if (kind === 'event') return ['name!'];
  if (kind === 'period') {
    const value = PERIOD_VALUES[textOf(parent?.fields ?? {}, 'kind') ?? ''];
    if (value) return [...shapeOf({ kind, fields }), `${value}!`];
  }
  if (typeof shapes === 'string') return `${shapes} ${NOTES}`.split(' ');
  const variant = textOf(fields, 'kind') ?? '';
  if (!Object.hasOwn(shapes, variant)) refuseAsInvalid(`A ${kind} needs a kind: ${Object.keys(shapes).join(', ')}.`);
  return `kind! ${shapes[variant]} ${NOTES}`.split(' ');
}

/** The fields that an element has but may not. */
export function strayFields(element: Pick<Element, 'kind' | 'fields'>, parent?: Element): string[] {
  const shape = shapeOf(element, parent);
  return Object.keys(element.fields).filter((field) => !shape.includes(field) && !shape.includes(`${field}!`));
}

/** A draft's values may be faulty, but it always has the shape of a document. */
export function checkShape(element: Element, parent?: Element): void {
  const { id, kind, fields } = element;
  const variant = kind === 'item' ? undefined : textOf(fields, 'kind');
  const subject = variant ? `${kind} of the kind ${variant}` : kind;
  const fail = (field: string | undefined, problem: string): never => {
    const message = `${/^[aeiou]/.test(subject) ? 'An' : 'A'} ${subject} ${problem}.`;
    refuseAsInvalid(message, [{ message, element: id, field }]);
  };
  for (const field of strayFields(element, parent)) fail(field, `has no field "${field}"`);
  for (const entry of shapeOf(element, parent)) {
    const field = entry.slice(0, -1);
    if (entry.endsWith('!') && fields[field] === undefined) fail(field, `needs "${field}"`);
  }
  if (fields.name === '' && kind !== 'plan') fail('name', 'cannot have an empty name');
  const kinds: readonly ElementKind[] = partKindsOf(element);
  for (const child of element.children) if (!kinds.includes(child.kind)) fail(undefined, `cannot hold a ${child.kind}`);
}

const FREE_TEXT = new Set(['description', 'extensions', 'document']);

/** Names are compared after Unicode NFC, so they are stored that way. */
export function normalized(fields: Fields): Fields {
  const normalize = (value: JsonValue | undefined): JsonValue | undefined => {
    if (typeof value === 'string') return value.normalize();
    if (Array.isArray(value)) return value.map(normalize) as JsonValue;
    return typeof value === 'object' && value !== null ? (normalized(value) as JsonValue) : value;
  };
  return Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, FREE_TEXT.has(key) ? value : normalize(value)]),
  );
}
