import type { ConditionDoc, DepletableDoc, EventDoc, NondepletableDoc, PeriodDoc, ResourceDoc } from '../document.js';
import { quote } from '../fault.js';
import type { Condition, Depletable, Interval, Nondepletable, Resource } from '../plan.js';
import { ONE } from '../values/amount.js';
import type { Context } from './context.js';
import { checkNames, type Site } from './site.js';
import { amountAt } from './values.js';

export function resolveEvent(doc: EventDoc, site: Site, { clock }: Context): Interval[] {
  return doc.periods
    .flatMap((period, index) => clock.instances(site.at(index, period), period))
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

export function resolveResource(doc: ResourceDoc, site: Site, context: Context): Resource {
  if (doc.kind === 'condition') return condition(doc, site, context);
  const resource = doc.kind === 'depletable' ? depletable(doc, site, context) : nondepletable(doc, site, context);
  if (doc.unit != null) resource.unit = doc.unit;
  return resource;
}

export function checkState(doc: ConditionDoc, state: string, site: Site): void {
  if (doc.states.length > 0 && !doc.states.includes(state)) {
    site.unknown(`state of ${quote(doc.name)}`, state, doc.states);
  }
}

function periodsOf<Doc extends PeriodDoc, Value>(
  docs: readonly Doc[] | undefined,
  site: Site,
  context: Context,
  valueOf: (doc: Doc, site: Site) => Value,
): (Interval & Value)[] {
  return (docs ?? []).flatMap((doc, index) => {
    const here = site.at('periods').at(index, doc);
    if (doc.end == null) here.at('end').report('missing', '"end" is required in a period of a resource.');
    const value = valueOf(doc, here);
    return context.clock.instances(here, doc, context.event).map(({ start, end }) => ({ start, end, ...value }));
  });
}

function nondepletable(doc: NondepletableDoc, site: Site, context: Context): Nondepletable {
  return {
    kind: doc.kind,
    name: doc.name,
    capacity: amountAt(site, 'capacity', doc.capacity) ?? ONE,
    periods: periodsOf(doc.periods, site, context, (period, here) => ({
      capacity: amountAt(here, 'capacity', period.capacity) ?? 0n,
    })),
  };
}

function depletable(doc: DepletableDoc, site: Site, context: Context): Depletable {
  const initial = amountAt(site, 'initial', doc.initial) ?? 0n;
  const capacity = amountAt(site, 'capacity', doc.capacity);
  if (capacity !== undefined && initial > capacity) {
    site
      .at('initial')
      .report('min-over-max', `The initial level, ${doc.initial}, is over the capacity, ${doc.capacity}.`);
  }
  const replenish = (doc.replenish ?? [])
    .flatMap((refill, index) => {
      const here = site.at('replenish').at(index, refill);
      const amount = amountAt(here, 'amount', refill.amount) ?? 0n;
      return context.clock.instances(here, refill, context.event).map(({ start }) => ({ at: start, amount }));
    })
    .filter(({ at }) => at >= context.clock.start)
    .sort((a, b) => a.at - b.at);
  const resource: Depletable = { kind: doc.kind, name: doc.name, initial, replenish };
  if (capacity !== undefined) resource.capacity = capacity;
  if (doc.integrates != null) {
    context.resource(doc.integrates, site.at('integrates'), 'nondepletable');
    resource.integrates = doc.integrates;
  }
  return resource;
}

function condition(doc: ConditionDoc, site: Site, context: Context): Condition {
  if (doc.states.length === 0) site.at('states').report('missing', 'A condition needs at least one state.');
  checkNames(doc.states, (index) => site.at('states').at(index));
  checkState(doc, doc.default, site.at('default'));
  const periods = periodsOf(doc.periods, site, context, ({ state }, here) => {
    checkState(doc, state, here.at('state'));
    return { state };
  });
  return { kind: doc.kind, name: doc.name, states: [...doc.states], default: doc.default, periods };
}
