import { formatDuration } from '#schema';
import { groupBy, LazyMap } from '../lazy-map.js';
import type { Footprint, Showing } from '../placement/footprint.js';
import { byStartThenEnd, neighbours, within } from '../time/intervals.js';
import { SortedIntervals } from '../time/sorted.js';
import type { Report } from '../violation.js';
import { rangeText } from '../words.js';
import type { Action, Ledger } from './ledger.js';

/** Each performance of a sequence starts within its `separation` of the end of the one before. */
export class Separations implements Ledger {
  private readonly booked = new LazyMap<string, SortedIntervals<Showing>>(() => new SortedIntervals());

  check({ showings }: Footprint, report: Report): void {
    for (const [{ name, separation }, ours] of groupBy(showings, (showing) => showing.sequence)) {
      if (!separation) continue;
      const booked = this.booked.get(name);
      const around = new Map(ours.map((showing) => [showing, booked.around(showing)]));
      const nearby = new Set([...ours, ...[...around.values()].flat()]);
      for (const [a, b] of neighbours([...nearby].sort(byStartThenEnd))) {
        const [fresh, gap] = [around.has(b) ? b : a, b.start - a.end];
        const beside = around.get(fresh);
        if (!beside || within(gap, separation)) continue;
        const narrowsGap = gap > separation.max && beside.length === 2 && gap <= beside[1].start - beside[0].end;
        if (narrowsGap) continue;
        const rule = `performances of ${name} must be ${rangeText(separation)} apart`;
        report(
          fresh.by,
          'performance-separation',
          `${b.by} starts ${formatDuration(gap)} after ${a.by} ends, but ${rule}`,
        );
      }
    }
  }

  record({ showings }: Footprint, action: Action): void {
    for (const showing of showings) this.booked.get(showing.sequence.name)[action](showing);
  }
}
