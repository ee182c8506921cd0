import type { PlanDocument, RequestDoc } from '../document.js';
import { quote, type Fault, type Outcome } from '../fault.js';
import type { Plan, Request, World } from '../plan.js';
import type { ModelKind } from '../references.js';
import { ONE } from '../values/amount.js';
import { Catalogue, SECTIONS, type PlanSource } from './catalogue.js';
import { Findings, Site } from './site.js';
import { amountAt } from './values.js';

/**
 * Checks and resolves the parts of a plan on demand. Each costs in proportion to what it uses, not to the plan, and
 * nothing is worked out twice. After an edit, make a new one: that costs next to nothing.
 */
export class Resolver {
  private readonly catalogue: Catalogue;
  private resolvedWorld?: Outcome<{ world: World }>;

  constructor(private readonly source: PlanSource) {
    this.catalogue = new Catalogue(source);
  }

  /** What all requests share. A faulty mode spoils only the requests that use it, not the world. */
  world(): Outcome<{ world: World }> {
    return (this.resolvedWorld ??= this.resolveWorld());
  }

  request(doc: RequestDoc): Outcome<{ request: Request }> {
    const { catalogue } = this;
    const site = Site.root().at('requests').at(doc.id, doc);
    site.at('id').checkName(doc.id);
    site.findings.dependOn(catalogue.header.findings);
    const model = catalogue.model(doc.kind, doc.model, site.at(doc.kind))?.value;
    const window = catalogue.clock.window(site.at('window', doc.window), doc.window ?? {}, catalogue.event);
    const priority = Number(amountAt(site, 'priority', doc.priority) ?? ONE) / Number(ONE);
    if (!model || !site.findings.sound) return { ok: false, faults: Findings.collect([site.findings]) };
    return { ok: true, request: { id: doc.id, model, window, priority } };
  }

  /** The faults of a model and then those of all that it uses. The second step of a fault's path says whose it is. */
  faultsOf(kind: ModelKind, name: string): Fault[] {
    return Findings.collect(this.findingsOf(kind, name));
  }

  /** The faults of the plan's start, end and time zone. */
  headerFaults(): Fault[] {
    return [...this.catalogue.header.findings.faults];
  }

  /** The faults of the header and of every model, each once. */
  allFaults(): Fault[] {
    const kinds = Object.keys(SECTIONS) as ModelKind[];
    const models = kinds.flatMap((kind) =>
      [...this.source[SECTIONS[kind]].keys()].flatMap((name) => this.findingsOf(kind, name)),
    );
    return Findings.collect([this.catalogue.header.findings, ...models.filter(({ sound }) => !sound)]);
  }

  private findingsOf(kind: ModelKind, name: string): Findings[] {
    const { catalogue } = this;
    const entry = catalogue[SECTIONS[kind]](name);
    if (!entry) {
      const site = Site.root().at(SECTIONS[kind]).at(name);
      catalogue.unknown(kind, name, site);
      return [site.findings];
    }
    const nodes = 'modes' in entry ? [...entry.modes.values()] : 'embeds' in entry ? [entry] : [];
    for (const node of nodes) catalogue.graph.settle(node);
    return [entry, ...nodes].map(({ site }) => site.findings);
  }

  private resolveWorld(): Outcome<{ world: World }> {
    const { catalogue, source } = this;
    const findings = [catalogue.header.findings];
    const all = <T>(
      names: Iterable<string>,
      find: (name: string) => { site: Site; value: T } | undefined,
    ): Map<string, T> => {
      const values = new Map<string, T>();
      for (const name of names) {
        const entry = find(name);
        if (!entry) continue;
        findings.push(entry.site.findings);
        values.set(name, entry.value);
      }
      return values;
    };
    const { start, end, zone } = catalogue.clock;
    const resources = all(source.resources.keys(), catalogue.resources);
    const events = all(source.events.keys(), catalogue.events);
    const equipment = all(source.equipment.keys(), catalogue.equipment);
    const faults = Findings.collect(findings);
    return faults.length > 0
      ? { ok: false, faults }
      : { ok: true, world: { start, end, zone, resources, events, equipment } };
  }
}

/** Checks a whole document, the models that no request uses included. */
export function resolvePlan(document: PlanDocument): Outcome<{ plan: Plan }> {
  const root = Site.root();
  const indexed = <T>(section: string, docs: readonly T[], nameOf: (doc: T) => string): Map<string, T> => {
    const byName = new Map<string, T>();
    for (const doc of docs) {
      const name = nameOf(doc);
      if (byName.has(name))
        root
          .at(section)
          .at(name)
          .report('duplicate', `${quote(name)} is defined twice.`);
      else byName.set(name, doc);
    }
    return byName;
  };
  const nameOf = ({ name }: { name: string }): string => name;
  const resolver = new Resolver({
    plan: document.plan,
    resources: indexed('resources', document.resources, nameOf),
    events: indexed('events', document.events, nameOf),
    equipment: indexed('equipment', document.equipment, nameOf),
    activities: indexed('activities', document.activities, nameOf),
    sequences: indexed('sequences', document.sequences, nameOf),
  });
  indexed('requests', document.requests, ({ id }) => id);

  const faults = new Set([...root.findings.faults, ...resolver.allFaults()]);
  const requests: Request[] = [];
  for (const doc of document.requests) {
    const outcome = resolver.request(doc);
    if (outcome.ok) requests.push(outcome.request);
    else for (const fault of outcome.faults) faults.add(fault);
  }
  const outcome = resolver.world();
  if (!outcome.ok || faults.size > 0) return { ok: false, faults: [...faults] };
  const { name } = document.plan;
  return { ok: true, plan: { ...(name != null && { name }), world: outcome.world, requests } };
}
