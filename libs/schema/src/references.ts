import type {
  ActivityDoc,
  EquipmentDoc,
  EventDoc,
  InstantDoc,
  ModeDoc,
  RequestDoc,
  RequirementDoc,
  ResourceDoc,
  SequenceDoc,
} from './document.js';

/** Each of these has names of its own. */
export type ModelKind = 'resource' | 'event' | 'equipment' | 'activity' | 'sequence';

/** All that can use a name. */
export interface Referrers {
  resource: ResourceDoc;
  event: EventDoc;
  equipment: EquipmentDoc;
  mode: ModeDoc;
  activity: ActivityDoc;
  sequence: SequenceDoc;
  request: RequestDoc;
}

export interface Reference {
  kind: ModelKind;
  name: string;
  /** Of equipment: the mode that is used. */
  mode?: string;
  /** Of an activity or a sequence: the item stands for what is already on the timeline, and schedules nothing. */
  existing?: true;
}

type Visit = (reference: Reference) => void;

const WALKS: { [Kind in keyof Referrers]: (doc: Referrers[Kind], visit: Visit) => void } = {
  resource(doc, visit) {
    if (doc.kind !== 'depletable') {
      for (const { start, end, until } of doc.periods ?? []) walkInstants([start, end, until], visit);
      return;
    }
    for (const { at, until } of doc.replenish ?? []) walkInstants([at, until], visit);
    if (doc.integrates != null) visit({ kind: 'resource', name: doc.integrates });
  },
  event: () => undefined,
  equipment: (doc, visit) => doc.modes.forEach((mode) => walkRequirements(mode.requires, visit)),
  mode: (doc, visit) => walkRequirements(doc.requires, visit),
  activity: (doc, visit) => walkRequirements(doc.requires, visit),
  sequence(doc, visit) {
    for (const item of doc.scenarios.flatMap((scenario) => scenario.items)) {
      const reference: Reference = { kind: item.kind, name: item.model };
      if (item.existing && item.kind !== 'event') reference.existing = true;
      visit(reference);
    }
    for (const { start, end } of doc.windows ?? []) walkInstants([start, end], visit);
  },
  request(doc, visit) {
    visit({ kind: doc.kind, name: doc.model });
    walkInstants([doc.window?.start, doc.window?.end], visit);
  },
};

function walkInstants(instants: (InstantDoc | undefined)[], visit: Visit): void {
  for (const instant of instants) {
    if (instant && typeof instant === 'object') {
      visit({ kind: 'event', name: instant.event });
    }
  }
}

/** Without recursion, since a draft has not yet been checked for depth. */
function walkRequirements(requires: readonly RequirementDoc[], visit: Visit): void {
  const waiting = requires.toReversed();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const doc = next;
    if ('requires' in doc) for (const inner of doc.requires.toReversed()) waiting.push(inner);
    else if ('resource' in doc) visit({ kind: 'resource', name: doc.resource });
    else if (doc.kind === 'equipment') {
      visit({ kind: 'equipment', name: doc.equipment, mode: doc.mode });
    }
  }
}

/** The names that a model, a mode or a request uses directly, each once, in the order written. */
export function referencesOf<Kind extends keyof Referrers>(kind: Kind, doc: Referrers[Kind]): Reference[] {
  const found = new Map<string, Reference>();
  WALKS[kind](doc, (reference) => {
    const { kind, existing = false, name, mode = '' } = reference;
    found.set(`${kind} ${existing} ${name.length} ${name}${mode}`, reference);
  });
  return [...found.values()];
}
