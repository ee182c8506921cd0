import { formatInstant, type World } from '#schema';
import { groupBy, LazyMap } from '../lazy-map.js';
import type { Flow, Footprint } from '../placement/footprint.js';
import type { Report } from '../violation.js';
import { amountText } from '../words.js';
import type { Action, Ledger } from './ledger.js';
import { SCALE } from './level-steps.js';
import { Stock } from './stock.js';

/** No depletable falls below 0, now or when a later task comes to need it. */
export class Levels implements Ledger {
  private readonly stocks = new Map<string, Stock>();
  /** For each nondepletable, the depletables that drain while it is held. */
  private readonly integrals = new LazyMap<string, string[]>(() => []);
  /** A stock forgets a flow by its identity, so the flows that were worked out from holds are kept. */
  private readonly recorded = new Map<Footprint, Flow[]>();

  constructor(world: World) {
    for (const resource of world.resources.values()) {
      if (resource.kind !== 'depletable') continue;
      this.stocks.set(resource.name, new Stock(resource, world));
      if (resource.integrates !== undefined) this.integrals.get(resource.integrates).push(resource.name);
    }
  }

  check(footprint: Footprint, report: Report): void {
    for (const [name, flows] of groupBy(this.flowsOf(footprint), (flow) => flow.name)) {
      const stock = this.stocks.get(name);
      const shortage = stock?.shortageWith(flows);
      if (!stock || !shortage) continue;
      const takers = flows.filter(({ kind, start }) => kind !== 'produce' && start <= shortage.by);
      const { by } = takers.reduce((last, flow) => (flow.start > last.start ? flow : last));
      const lacking = amountText((-shortage.level + SCALE - 1n) / SCALE, stock.resource.unit);
      report(by, 'level', `with what ${by} uses, ${name} is ${lacking} short by ${formatInstant(shortage.by)}`);
    }
  }

  record(footprint: Footprint, action: Action): void {
    const flows = this.recorded.get(footprint) ?? this.flowsOf(footprint);
    if (action === 'add') this.recorded.set(footprint, flows);
    else this.recorded.delete(footprint);
    for (const flow of flows) this.stocks.get(flow.name)?.record(flow, action);
  }

  private flowsOf({ flows, resourceHolds }: Footprint): Flow[] {
    const all = [...flows];
    for (const { start, end, by, name: held, amount } of resourceHolds) {
      for (const name of this.integrals.get(held)) all.push({ start, end, by, kind: 'drain', name, amount });
    }
    return all;
  }
}
