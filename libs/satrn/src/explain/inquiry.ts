import type { Occurrence, Request } from '#schema';
import { type Answer, type Question, solve } from '../decide.js';
import type { Ledger } from '../ledger/ledger.js';
import { type DecideOptions, DEFAULT_EFFORT } from '../options.js';

export interface Least {
  value: number;
  placement: Occurrence;
}

/** One line of questions about a request. Together they get the effort of one decision, and each a share of that. */
export class Inquiry {
  /** How many questions have been left undecided. */
  doubts = 0;
  private left: number;
  private readonly each: number;

  constructor(
    readonly ledger: Ledger,
    readonly request: Request,
    private readonly options: DecideOptions,
  ) {
    this.left = options.effort ?? DEFAULT_EFFORT;
    this.each = Math.ceil(this.left / 4);
  }

  get exhausted(): boolean {
    return this.left <= 0;
  }

  ask(changes: Question = {}, request = this.request): Answer {
    const { pins = [], notBefore } = this.options;
    const effort = Math.max(0, Math.min(this.each, this.left));
    const answer = solve(this.ledger, request, {
      ...changes,
      notBefore,
      effort,
      pins: [...pins, ...(changes.pins ?? [])],
    });
    this.left -= answer.steps;
    if (answer.status === 'undecided') this.doubts++;
    return answer;
  }

  /** The least whole number up to `most` with which the request fits, given that 0 does not and more never hurts. */
  least(most: number, ask: (value: number) => Answer): Least | null {
    const widest = most > 0 ? ask(most) : null;
    if (widest?.status !== 'scheduled') return null;
    let best = { value: most, placement: widest.placement };
    for (let failed = 0; best.value - failed > 1;) {
      const value = Math.floor((failed + best.value) / 2);
      const answer = ask(value);
      if (answer.status === 'scheduled') best = { value, placement: answer.placement };
      else failed = value;
    }
    return best;
  }
}
