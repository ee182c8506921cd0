import type { Occurrence } from '#schema';
import type { Answer } from '../decide.js';
import type { Bookings } from '../ledger/bookings.js';
import { blamedBy } from '../reasons/describe.js';
import { list } from '../reasons/words.js';
import type { Inquiry } from './inquiry.js';
import type { WithdrawalFix } from './types.js';

const MOST_TRIALS = 2000;

interface Trial {
  placement: Occurrence | null;
  /** If the request still does not fit, one of these must go too. */
  blamed: string[];
}

/** The fewest earlier requests without which this one fits. */
export function withdrawalFix(inquiry: Inquiry, bookings: Bookings, immovable?: ReadonlySet<string>): WithdrawalFix[] {
  const trial = (withdrawn: readonly string[]): Trial => {
    const { placement, blamed } = bookings.without(withdrawn, () => trialOf(inquiry, inquiry.ask()));
    return { placement, blamed: blamed.filter((request) => !immovable?.has(request)) };
  };
  // A request that is in the way may also provide what is needed, and then withdrawing all that is blamed does not help.
  const sparing = (withdrawn: readonly string[]): Trial => {
    const { placement, blamed } = trial(withdrawn);
    return { placement, blamed: blamed.filter((request) => !bookings.provides(request)) };
  };
  const some = withdrawEnough(trial) ?? withdrawEnough(sparing);
  if (some === null) return [];
  const [requests, placement, least] = withdrawFewer(inquiry, trial, ...some);
  const message = `withdraw request${requests.length === 1 ? '' : 's'} ${list(requests, Infinity)}`;
  return [{ kind: 'withdrawal', message, requests, placement, least: least && inquiry.doubts === 0 }];
}

function trialOf({ ledger }: Inquiry, answer: Answer): Trial {
  if (answer.status === 'scheduled') return { placement: answer.placement, blamed: [] };
  return { placement: null, blamed: answer.status === 'rejected' ? blamedBy(ledger, answer.refutations()) : [] };
}

/** Withdraws all that is blamed until the request fits, and then puts back whatever can stay. */
function withdrawEnough(trial: (withdrawn: readonly string[]) => Trial): [string[], Occurrence] | null {
  let withdrawn: string[] = [];
  let last = trial(withdrawn);
  while (last.placement === null) {
    if (last.blamed.length === 0) return null;
    withdrawn.push(...last.blamed);
    last = trial(withdrawn);
  }
  let { placement } = last;
  for (let size = withdrawn.length >> 1; size >= 1; size >>= 1) {
    for (let from = 0; from < withdrawn.length;) {
      const fewer = withdrawn.toSpliced(from, size);
      const fitted = trial(fewer).placement;
      if (fitted === null) from += size;
      else [withdrawn, placement] = [fewer, fitted];
    }
  }
  return [withdrawn, placement];
}

/** Tries every smaller set, smallest first. Each failure names the only requests that are worth adding to it. */
function withdrawFewer(
  inquiry: Inquiry,
  trial: (withdrawn: readonly string[]) => Trial,
  enough: string[],
  placement: Occurrence,
): [requests: string[], placement: Occurrence, least: boolean] {
  const seen = new Set<string>();
  const queue: string[][] = [[]];
  for (const [count, withdrawn] of queue.entries()) {
    if (count > MOST_TRIALS || inquiry.exhausted) return [enough, placement, false];
    const { placement: fitted, blamed } = trial(withdrawn);
    if (fitted !== null) return [withdrawn, fitted, true];
    for (const request of withdrawn.length + 1 < enough.length && queue.length <= MOST_TRIALS + 1 ? blamed : []) {
      const more = [...withdrawn, request];
      const key = JSON.stringify(more.toSorted());
      if (!seen.has(key)) queue.push(more);
      seen.add(key);
    }
  }
  return [enough, placement, true];
}
