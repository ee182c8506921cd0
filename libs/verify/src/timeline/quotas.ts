import { LazyMap } from '../lazy-map.js';
import type { Footprint } from '../placement/footprint.js';
import type { Report } from '../violation.js';
import { listText } from '../words.js';
import type { Action, Ledger } from './ledger.js';

/** One use of something that only so many occurrences may use. */
interface Ticket {
  key: string;
  by: string;
  most: number;
  limitText: () => string;
}

export function windowQuotas(): Ledger {
  return new Quotas('window-count', ({ showings }) =>
    showings.flatMap(({ by, sequence, window }) => {
      if (window === undefined) return [];
      const most = sequence.windows[window].maxPerformances;
      const limitText = (): string => `window ${window} of ${sequence.name} allows ${most} of its performances`;
      return { key: `${window} ${sequence.name}`, by, most, limitText };
    }),
  );
}

export function oneToOneQuotas(): Ledger {
  return new Quotas('one-to-one', ({ picks }) =>
    picks.map(({ by, sequence, item, instance }) => ({
      key: JSON.stringify([sequence, item, instance]),
      by,
      most: 1,
      limitText: () => `${instance} may be picked by one ${item} of ${sequence}`,
    })),
  );
}

class Quotas implements Ledger {
  private readonly users = new LazyMap<string, string[]>(() => []);

  constructor(
    private readonly rule: string,
    private readonly ticketsOf: (footprint: Footprint) => Ticket[],
  ) {}

  check(footprint: Footprint, report: Report): void {
    const fresh = new LazyMap<string, string[]>(() => []);
    for (const { key, by, most, limitText } of this.ticketsOf(footprint)) {
      const [booked, ours] = [this.users.get(key), fresh.get(key)];
      ours.push(by);
      if (booked.length + ours.length <= most) continue;
      report(by, this.rule, `${limitText()}, but is taken by ${listText([by, ...booked, ...ours])}`);
    }
  }

  record(footprint: Footprint, action: Action): void {
    for (const { key, by } of this.ticketsOf(footprint)) {
      const users = this.users.get(key);
      if (action === 'add') users.push(by);
      else users.splice(users.indexOf(by), 1);
    }
  }
}
