import type {
  ActivityDoc,
  EquipmentDoc,
  EventDoc,
  HeaderDoc,
  ModeDoc,
  Named,
  ResourceDoc,
  SequenceDoc,
} from '../document.js';
import { quote } from '../fault.js';
import type { Activity, Interval, ModelName, Requirement, Resource, Sequence } from '../plan.js';
import { referencesOf, type ModelKind, type Reference } from '../references.js';
import { Clock } from './clock.js';
import type { Context, Embedded } from './context.js';
import { ModelGraph, ModelNode } from './graph.js';
import { resolveActivity, resolveMode } from './requirements.js';
import { resolveEvent, resolveResource } from './resources.js';
import { resolveSequence } from './sequences.js';
import { checkNames, Site } from './site.js';
import { countAt } from './values.js';

/** A `Map` will do. `keys` is read only to list the world, and to suggest a name in place of an unknown one. */
export interface Lookup<T> {
  get(name: string): T | undefined;
  keys(): Iterable<string>;
}

/** A plan's definitions, by name. They must not change while a resolver reads them. */
export interface PlanSource {
  plan: HeaderDoc;
  resources: Lookup<ResourceDoc>;
  events: Lookup<EventDoc>;
  equipment: Lookup<EquipmentDoc>;
  activities: Lookup<ActivityDoc>;
  sequences: Lookup<SequenceDoc>;
}

export const SECTIONS = {
  resource: 'resources',
  event: 'events',
  equipment: 'equipment',
  activity: 'activities',
  sequence: 'sequences',
} as const satisfies Record<ModelKind, keyof PlanSource>;

/** A suggestion costs a look at every name of its kind, so a document with thousands of unknown names gets fewer. */
const NAMES_COMPARED = 500_000;

interface Checked<T> {
  site: Site;
  value: T;
}

interface CheckedEquipment extends Checked<number> {
  modes: Map<string, ModelNode<readonly Requirement[]>>;
}

/** Resolves each definition of a plan when it is first asked for, and remembers the outcome. */
export class Catalogue implements Context {
  readonly header: Site;
  readonly clock: Clock;
  readonly graph = new ModelGraph();
  private namesCompared = 0;

  constructor(private readonly source: PlanSource) {
    this.header = Site.root().at('plan', source.plan);
    this.clock = new Clock(source.plan, this.header);
  }

  readonly resources = this.remembered('resource', (doc: ResourceDoc, site): Checked<Resource> => ({
    site,
    value: resolveResource(doc, site, this),
  }));

  readonly events = this.remembered('event', (doc: EventDoc, site): Checked<Interval[]> => ({
    site,
    value: resolveEvent(doc, site, this),
  }));

  readonly equipment = this.remembered('equipment', (doc: EquipmentDoc, site): CheckedEquipment => {
    const names = doc.modes.map(({ name }) => name);
    checkNames(names, (index) => site.at('modes').at(names[index], doc.modes[index]));
    const modes = new Map(doc.modes.map((mode) => [mode.name, this.modeNode(doc, mode)]));
    return { site, value: countAt(site, 'count', doc.count, 0) ?? 1, modes };
  });

  readonly activities = this.remembered('activity', (doc: ActivityDoc, site) => {
    // Modes embed only modes, so an activity's can be left to be resolved as they are met.
    return new ModelNode<Activity | Sequence>(
      doc.name,
      site,
      () => [],
      (bulk) => resolveActivity(doc, site, this, bulk),
    );
  });

  readonly sequences = this.remembered('sequence', (doc: SequenceDoc, site) => {
    const embeds = (): ModelNode<unknown>[] => this.nodesOf(referencesOf('sequence', doc));
    return new ModelNode<Activity | Sequence>(doc.name, site, embeds, (bulk) => resolveSequence(doc, site, this, bulk));
  });

  readonly event = (name: string, site: Site): readonly Interval[] | undefined => {
    const event = this.events(name);
    if (!event) return this.unknown('event', name, site);
    site.findings.dependOn(event.site.findings);
    return event.site.findings.sound && this.header.findings.sound ? event.value : undefined;
  };

  resource(name: string, site: Site, only?: ResourceDoc['kind']): ResourceDoc | undefined {
    const doc = this.source.resources.get(name);
    if (!doc) return this.unknown('resource', name, site);
    if (only && doc.kind !== only) {
      return site.report('conflict', `${quote(name)} is a ${doc.kind}, but this must be a ${only}.`);
    }
    const resource = this.resources(name);
    if (resource) site.findings.dependOn(resource.site.findings);
    return doc;
  }

  mode(name: string, mode: string, site: Site): Embedded<readonly Requirement[]> | undefined {
    const equipment = this.equipment(name);
    if (!equipment) return this.unknown('equipment', name, site.at('equipment'));
    site.findings.dependOn(equipment.site.findings);
    const node = equipment.modes.get(mode);
    if (!node) return site.at('mode').unknown(`mode of ${quote(name)}`, mode, equipment.modes.keys());
    return this.graph.embed(node, site.at('equipment'));
  }

  model(kind: 'activity' | 'sequence', name: string, site: Site): Embedded<Activity | Sequence> | undefined {
    const node = this[SECTIONS[kind]](name);
    return node ? this.graph.embed(node, site) : this.unknown(kind, name, site);
  }

  mention({ kind, name }: ModelName, site: Site): void {
    if (kind === 'event') this.event(name, site);
    else if (!this.source[SECTIONS[kind]].get(name)) this.unknown(kind, name, site);
  }

  unknown(kind: ModelKind, name: string, site: Site): undefined {
    const others = (Object.keys(SECTIONS) as ModelKind[]).filter((other) => this.source[SECTIONS[other]].get(name));
    const names = this.namesCompared < NAMES_COMPARED ? [...this.source[SECTIONS[kind]].keys()] : [];
    this.namesCompared += names.length;
    return site.unknown(kind, name, names, others.length > 0 ? ` That name is among the ${SECTIONS[others[0]]}.` : '');
  }

  private remembered<Doc extends Named, T>(
    kind: ModelKind,
    make: (doc: Doc, site: Site) => T,
  ): (name: string) => T | undefined {
    const known = new Map<string, T>();
    return (name) => {
      if (known.has(name)) return known.get(name);
      const doc = this.source[SECTIONS[kind]].get(name) as Doc | undefined;
      if (!doc) return undefined;
      const site = Site.root().at(SECTIONS[kind]).at(name, doc);
      site.checkName(name);
      const made = make(doc, site);
      known.set(name, made);
      return made;
    };
  }

  private modeNode(equipment: EquipmentDoc, doc: ModeDoc): ModelNode<readonly Requirement[]> {
    const site = Site.root().at('equipment').at(equipment.name, equipment).at('modes').at(doc.name, doc);
    const embeds = (): ModelNode<unknown>[] => this.nodesOf(referencesOf('mode', doc));
    return new ModelNode(`${equipment.name}: ${doc.name}`, site, embeds, (bulk) => resolveMode(doc, site, this, bulk));
  }

  private nodesOf(references: readonly Reference[]): ModelNode<unknown>[] {
    return references.flatMap(({ kind, name, mode = '', existing }): ModelNode<unknown> | [] => {
      if (kind === 'equipment') return this.equipment(name)?.modes.get(mode) ?? [];
      return (kind === 'sequence' && !existing ? this.sequences(name) : undefined) ?? [];
    });
  }
}
