import type { Instant, Occurrence, Request, Result, World } from '#schema';
import { type Booking, Verifier, type Violation } from '#verify';
import type { PlanState } from '../plan/state.js';
import type { HandPin } from '../requests/records.js';
import { worldOf } from '../resolution/pinned.js';
import { occurrencesIn } from './instances.js';
import { bookingsOf } from './review.js';

/** About what it costs to book an occurrence, check it and take it off again. */
const STEPS_PER_OCCURRENCE = 2000;
/** About what a decision costs beyond its search: compiling the request, and wording its reasons. */
const STEPS_PER_DECISION = 100_000;

interface EngineTimeline {
  decide(request: Request, options: { effort: number; pins?: readonly HandPin[]; notBefore?: Instant }): Result;
  book(request: Request, placement: Occurrence): void;
  remove(requestId: string): void;
}

/** SATRN, which the domain is handed and never imports, so that nothing can run it on a thread by accident. */
export interface Engine {
  version: string;
  effort: number;
  Timeline: new (world: World) => EngineTimeline;
}

/** A plan's bookings as the engine and the verifier see them, to try changes on. Good while the world stays. */
export class Booked {
  /** The work done here, in the engine's steps, so that a limit on it holds the same on any machine. */
  spent = 0;
  private readonly timeline: EngineTimeline;
  private readonly verifier: Verifier;

  constructor(
    private readonly state: PlanState,
    readonly engine: Engine,
  ) {
    this.timeline = new engine.Timeline(worldOf(state));
    this.verifier = new Verifier(worldOf(state));
    for (const booking of bookingsOf(state)) this.add(booking);
  }

  add({ request, placement }: Booking): void {
    this.spent += STEPS_PER_OCCURRENCE * [...occurrencesIn(placement)].length;
    this.timeline.book(request, placement);
    this.verifier.add(request, placement);
  }

  remove(id: string): void {
    this.timeline.remove(id);
    this.verifier.remove(id);
  }

  check({ request, placement }: Booking): Violation[] {
    return this.verifier.check(request, placement);
  }

  /** Books nothing. */
  decide(request: Request, pins?: readonly HandPin[], effort = this.engine.effort): Result {
    const result = this.timeline.decide(request, { effort, pins, notBefore: this.state.freeze?.until });
    this.spent += STEPS_PER_DECISION + (result.effort ?? 0);
    return result;
  }

  /** Decides a request and books what the engine finds, which the verifier must accept. */
  place(request: Request, pins?: readonly HandPin[]): Result {
    const result = this.decide(request, pins);
    if (result.status !== 'scheduled') return result;
    const [violation] = this.keep({ request, placement: result.placement });
    if (violation) throw new Error(`The verifier refused the engine's placement: ${violation.message}`);
    return result;
  }

  /** Books a placement unless it breaks a rule. */
  keep(booking: Booking): Violation[] {
    const violations = this.check(booking);
    if (violations.length === 0) this.add(booking);
    return violations;
  }
}
