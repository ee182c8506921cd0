import type { Objective } from '#satrn';
import { counted, tell } from '../output.js';
import { printable } from '../terminal/printable.js';

/** Its `end` is spelled as in a file. */
export interface Score {
  value: number;
  scheduled: number;
  end: string | null;
}

export interface SearchState {
  share: number;
  steps: number;
  baseline: Score;
  best: Score;
}

export function scoreInWords(goal: Objective, { value, scheduled, end }: Score): string {
  const number = String(Number(value.toFixed(3)));
  const worth = goal.kind === 'use' ? `${number} hours of ${printable(goal.resource)}` : `priority ${number}`;
  return `${worth} in ${counted(scheduled, 'request')}${goal.kind === 'finish' && end ? `, ending ${end}` : ''}`;
}

/** Progress on standard error: one line that is redrawn at a terminal, and elsewhere a line for each tenth. */
export class Meter {
  private tenths = -1;

  constructor(private readonly goal: Objective) {}

  update({ share, best }: SearchState): void {
    const line = `${String(Math.floor(share * 100)).padStart(3)}%  ${scoreInWords(this.goal, best)}`;
    const tenths = Math.floor(share * 10);
    if (process.stderr.isTTY) process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    else if (tenths > this.tenths) tell(line);
    this.tenths = Math.max(this.tenths, tenths);
  }

  finish(state?: SearchState | null): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
    if (!state) return;
    const [best, baseline] = [state.best, state.baseline].map((score) => scoreInWords(this.goal, score));
    tell(`Best after ${counted(state.steps, 'step')}: ${best}. It began with ${baseline}.`);
  }
}
