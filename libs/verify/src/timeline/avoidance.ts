import { LazyMap } from '../lazy-map.js';
import { type Footprint, type Instance, type KeepOut, modelKey } from '../placement/footprint.js';
import { IntervalIndex } from '../time/interval-index.js';
import type { Report } from '../violation.js';
import { intervalText } from '../words.js';
import type { Action, Ledger } from './ledger.js';

/** What avoids a model stays clear of its instances in other requests, whichever came first. */
export class Avoidance implements Ledger {
  private readonly instances = new LazyMap<string, IntervalIndex<Instance>>(() => new IntervalIndex());
  private readonly keepOuts = new LazyMap<string, IntervalIndex<KeepOut>>(() => new IntervalIndex());

  constructor(events: readonly Instance[]) {
    for (const instance of events) this.instances.get(modelKey(instance.model)).add(instance);
  }

  check({ instances, keepOuts }: Footprint, report: Report): void {
    for (const keepOut of keepOuts) {
      const [instance] = this.instances.get(modelKey(keepOut.model)).meeting(keepOut);
      if (instance) report(keepOut.by, 'avoid', clashText(keepOut, instance));
    }
    if (this.keepOuts.size === 0) return;
    for (const instance of instances) {
      const [keepOut] = this.keepOuts.get(modelKey(instance.model)).meeting(instance);
      if (keepOut) report(instance.id, 'avoid', clashText(keepOut, instance));
    }
  }

  record({ instances, keepOuts }: Footprint, action: Action): void {
    for (const instance of instances) this.instances.get(modelKey(instance.model))[action](instance);
    for (const keepOut of keepOuts) this.keepOuts.get(modelKey(keepOut.model))[action](keepOut);
  }
}

function clashText(keepOut: KeepOut, instance: Instance): string {
  const rule = `${keepOut.by} allows no ${keepOut.model.name} ${intervalText(keepOut)}`;
  return `${rule}, but ${instance.id} runs ${intervalText(instance)}`;
}
