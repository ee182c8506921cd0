import type { HeaderDoc, Lookup, PlanSource } from '#schema';
import { headerOf, modelNamed, modelsOf } from '../elements/catalog.js';
import { docOf } from '../elements/documents.js';
import { type Element, type ModelKind, nameOf } from '../elements/element.js';
import { asPublished } from '../modes/versions.js';
import type { PlanState } from '../plan/state.js';

/** Where a resolver finds models. `names` is read only to list the world and to suggest a name. */
export interface Shelf {
  header: Element;
  find(kind: ModelKind, name: string): Element | undefined;
  names(kind: ModelKind): Iterable<string>;
}

export function sourceOf(shelf: Shelf): PlanSource {
  const lookup = <Doc>(kind: ModelKind): Lookup<Doc> => ({
    get(name) {
      const model = shelf.find(kind, name);
      return model && docOf<Doc>(model);
    },
    keys: () => shelf.names(kind),
  });
  return {
    plan: docOf<HeaderDoc>(shelf.header),
    resources: lookup('resource'),
    events: lookup('event'),
    equipment: lookup('equipment'),
    activities: lookup('activity'),
    sequences: lookup('sequence'),
  };
}

/** Today's models, with published modes. Only those that pass `suggests` are ever offered for a misspelt name. */
export function currentShelf(state: PlanState, suggests: (model: Element) => boolean = () => true): Shelf {
  return {
    header: headerOf(state),
    find(kind, name) {
      const model = modelNamed(state, kind, name);
      return model && asPublished(state, model.root);
    },
    names: (kind) => modelsOf(state, kind).filter(suggests).map(nameOf),
  };
}

/** A resource's periods can be many, are known to be valid, and matter to the world but not to a model that uses it. */
export function withoutPeriods(shelf: Shelf): Shelf {
  return {
    ...shelf,
    find(kind, name) {
      const model = shelf.find(kind, name);
      return model && kind === 'resource' ? { ...model, children: [] } : model;
    },
  };
}

/** Puts a draft in the place of its published mode. */
export function withDraft(shelf: Shelf, equipment: Element, draft: Element): Shelf {
  return {
    ...shelf,
    find(kind, name) {
      const model = shelf.find(kind, name);
      if (!model || model.id !== equipment.id) return model;
      return { ...model, children: [...model.children.filter(({ id }) => id !== draft.id), draft] };
    },
  };
}
