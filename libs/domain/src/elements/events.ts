import type { JsonValue } from '#schema';
import { noteEdit } from '../editing/undo-stacks.js';
import type { EventOf, EventRule, EventRules } from '../plan/event.js';
import { discloseAdded, discloseChanged, discloseIfVisible, discloseRenamed } from './disclosure.js';
import {
  type Element,
  type ElementKind,
  isModelKind,
  MODEL_KINDS,
  type ModelKind,
  PART_KINDS,
  type PartKind,
} from './element.js';
import { evolveAdded, evolveChanged, evolveMoved, evolveRemoved, evolveRenamed } from './evolve.js';

/** A part's place: in `parent`, just before its sibling `before`, or else last. */
export interface Slot {
  parent: string;
  before?: string;
}

/** An element with all its parts, as it was added or when it was removed. */
export interface Placed extends Partial<Slot> {
  model: string;
  element: Element;
  copyOf?: string;
}

export interface About {
  model: string;
  element: string;
}

export interface Changed extends About {
  changes: Record<string, { from?: JsonValue; to?: JsonValue }>;
  /** The change only keeps a reference whole after a rename. */
  follows?: true;
}

export interface Renamed extends About {
  from: string;
  to: string;
}

export interface Moved extends About {
  from: Slot;
  to: Slot;
}

interface Verbs {
  added: Placed;
  changed: Changed;
  renamed: Renamed;
  moved: Moved;
  removed: Placed;
}

type ModelNoun = Capitalize<ModelKind>;
type PartNoun = Capitalize<PartKind>;

export type ElementEvents = Record<`${'Plan' | ModelNoun}Created` | `${PartNoun}Added`, Placed> &
  Record<`${'Plan' | ModelNoun | PartNoun}Changed` | 'HookSet' | 'ItemPositioned', Changed> &
  Record<`${ModelNoun | 'Mode' | 'Item'}Renamed`, Renamed> &
  Record<`${PartNoun}Moved`, Moved> &
  Record<`${ModelNoun}Deleted` | `${PartNoun}Removed`, Placed>;

/** Each type of event is one of five verbs, done to one kind of element. */
export type ElementStep = { [Verb in keyof Verbs]: { verb: Verb; data: Verbs[Verb] } }[keyof Verbs];

const capitalize = (word: string): string => word[0].toUpperCase() + word.slice(1);

function typeOf(kind: ElementKind, verb: keyof Verbs): string {
  const whole = kind === 'plan' || isModelKind(kind);
  const word = whole && verb === 'added' ? 'created' : whole && verb === 'removed' ? 'deleted' : verb;
  return capitalize(kind) + capitalize(word);
}

export function elementEvent(kind: ElementKind, { verb, data }: ElementStep): EventOf<ElementEvents> {
  const fields = 'changes' in data ? Object.keys(data.changes).join() : '';
  const special =
    fields === 'hook' ? 'HookSet' : fields === 'position' && kind === 'item' ? 'ItemPositioned' : undefined;
  return { type: special ?? typeOf(kind, verb), data } as EventOf<ElementEvents>;
}

const verbsByType = new Map<string, keyof Verbs>([
  ['PlanCreated', 'added'],
  ['PlanChanged', 'changed'],
  ['HookSet', 'changed'],
  ['ItemPositioned', 'changed'],
  ['ModeRenamed', 'renamed'],
  ['ItemRenamed', 'renamed'],
]);
for (const kind of [...MODEL_KINDS, ...PART_KINDS]) {
  for (const verb of ['added', 'changed', 'removed', isModelKind(kind) ? 'renamed' : 'moved'] as const) {
    verbsByType.set(typeOf(kind, verb), verb);
  }
}

/** Reads an event as a step, if it is about an element. */
export function stepOf({ type, data }: { type: string; data: unknown }): ElementStep | undefined {
  const verb = verbsByType.get(type);
  return verb && ({ verb, data } as ElementStep);
}

const rulesByVerb: EventRules<Verbs> = {
  added: { evolve: evolveAdded, disclose: discloseAdded },
  changed: { evolve: evolveChanged, disclose: discloseChanged },
  renamed: { evolve: evolveRenamed, disclose: discloseRenamed },
  moved: { evolve: evolveMoved, disclose: discloseIfVisible },
  removed: { evolve: evolveRemoved, disclose: discloseAdded },
};

function undoable(verb: keyof Verbs): EventRule<never> {
  const rule: EventRule<never> = rulesByVerb[verb];
  return {
    ...rule,
    evolve(state, data, stamp) {
      rule.evolve(state, data, stamp);
      noteEdit(state, { verb, data }, stamp);
    },
  };
}

export const elementRules = Object.fromEntries(
  [...verbsByType].map(([type, verb]) => [type, undoable(verb)]),
) as unknown as EventRules<ElementEvents>;
