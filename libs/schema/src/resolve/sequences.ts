import type { ScenarioDoc, SequenceDoc } from '../document.js';
import type { Scenario, Sequence } from '../plan.js';
import type { Bulk, Context } from './context.js';
import { resolveItem } from './items.js';
import { Items, resolveRelation } from './relations.js';
import { checkRoles, type Stated } from './roles.js';
import { checkNames, type Site } from './site.js';
import { countAt, rangeAt } from './values.js';

export function resolveSequence(doc: SequenceDoc, site: Site, context: Context, bulk: Bulk): Sequence {
  const sequence: Sequence = {
    kind: 'sequence',
    name: doc.name,
    scenarios: scenarioSites(doc, site).map((here, index) =>
      resolveScenario(doc.scenarios[index], here, context, bulk),
    ),
    windows: (doc.windows ?? []).map((window, index) => {
      const here = site.at('windows').at(index, window);
      const { start, end } = context.clock.window(here, window, context.event);
      return { start, end, maxPerformances: countAt(here, 'maxPerformances', window.maxPerformances, 0) ?? Infinity };
    }),
    public: doc.public ?? false,
  };
  if (doc.duration) sequence.duration = rangeAt(site, 'duration', doc.duration);
  if (doc.separation) sequence.separation = rangeAt(site, 'separation', doc.separation, 'any');
  return sequence;
}

/** A sole scenario with no name is spelled in the sequence itself. */
function scenarioSites({ scenarios }: SequenceDoc, site: Site): Site[] {
  if (scenarios.length === 1 && scenarios[0].name == null) return [site];
  if (scenarios.length === 0) site.at('scenarios').report('missing', 'A sequence needs at least one scenario.');
  const sites = scenarios.map((scenario, index) => site.at('scenarios').at(index, scenario));
  checkNames(
    scenarios.map(({ name }) => name ?? ''),
    (index) => sites[index].at('name'),
  );
  return sites;
}

function resolveScenario(doc: ScenarioDoc, site: Site, context: Context, bulk: Bulk): Scenario {
  const itemSites = doc.items.map((item) => site.at('items').at(item.name, item));
  checkNames(
    doc.items.map(({ name }) => name),
    (index) => itemSites[index],
  );
  const items = doc.items.map((item, index) => resolveItem(item, itemSites[index], context, bulk));
  const scope = new Items(items);
  const stated: Stated[] = [];
  doc.relations.forEach((relationDoc, index) => {
    const here = site.at('relations').at(index, relationDoc);
    const relation = resolveRelation(relationDoc, here, scope);
    if (relation) stated.push({ relation, site: here });
  });
  checkRoles(stated);
  const scenario: Scenario = { items, relations: stated.map(({ relation }) => relation) };
  if (doc.name != null) scenario.name = doc.name;
  const hook = scope.findScheduled(doc.hook, site.at('hook'), 'a hook');
  if (hook) scenario.hook = hook;
  return scenario;
}
