import type { Occurrence, Reason, Relation, Request, Result } from '#schema';
import { TooLarge } from './compile/compilation.js';
import type { Restriction } from './compile/pins.js';
import { type Alternative, alternativesOf, type Compiled, compileRequest } from './compile/request.js';
import { mostTasksOf } from './compile/size.js';
import type { Taste } from './compile/taste.js';
import { TooFine } from './ledger/capacity.js';
import type { Ledger } from './ledger/ledger.js';
import { type DecideOptions, DEFAULT_EFFORT, MOST_TASKS } from './options.js';
import { describe, type Refutation } from './reasons/describe.js';
import { outOfEffort, tooFine, tooLarge, tooManyTasks } from './reasons/limits.js';
import { rulesBehind } from './search/core.js';
import type { Outcome } from './search/search.js';
import { Solver } from './search/solver.js';

/** A request as explaining and optimising ask it: with a few things changed. */
export interface Question extends DecideOptions {
  pins?: readonly Restriction[];
  /** Relations to leave out. */
  without?: ReadonlySet<Relation>;
  taste?: Taste;
  /** The windows and scenarios to try, in place of all. */
  alternatives?: readonly Alternative[];
}

export type Answer = { steps: number } & (
  | { status: 'scheduled'; placement: Occurrence }
  | { status: 'rejected'; refutations: () => Refutation[] }
  | { status: 'undecided'; reason: Reason }
);

/** One alternative of a request, on its way to an answer. */
class Attempt {
  private readonly compiled: Compiled;
  private readonly solver: Solver;

  constructor(
    ledger: Ledger,
    request: Request,
    private readonly alternative: Alternative,
    question: Question,
    effort: number,
  ) {
    this.compiled = compileRequest(ledger, request, alternative, question, effort);
    this.solver = new Solver(this.compiled.problem);
  }

  get steps(): number {
    return this.compiled.problem.store.steps;
  }

  work(steps: number): Outcome {
    return this.solver.solve(this.steps + steps);
  }

  placement(): Occurrence {
    const { root } = this.compiled;
    return root.read(root.site.id);
  }

  refutation(): Refutation {
    return { ...this.alternative, rules: rulesBehind(this.compiled.problem.store) };
  }
}

/** Tries the request's windows and scenarios in order, and changes nothing in the ledger. */
export function solve(ledger: Ledger, request: Request, question: Question): Answer {
  const effort = question.effort ?? DEFAULT_EFFORT;
  const tasks = mostTasksOf(request.model);
  if (tasks > MOST_TASKS) return { status: 'undecided', reason: tooManyTasks(request, tasks), steps: 0 };

  const waiting: (Alternative | Attempt)[] =
    question.alternatives?.slice() ?? alternativesOf(ledger, request, question.notBefore);
  const count = waiting.length;
  const refuted: Attempt[] = [];
  let steps = 0;
  try {
    for (let turn = 0; turn < waiting.length && steps < effort; turn++) {
      const next = waiting[turn];
      const attempt = next instanceof Attempt ? next : new Attempt(ledger, request, next, question, effort - steps);
      if (attempt !== next) steps += attempt.steps;
      // A hard alternative leaves some effort to those after it, and is taken up again if they do not use it.
      const share = turn < count - 1 ? 0.75 : 1;
      const before = attempt.steps;
      const outcome = attempt.work(Math.floor((effort - steps) * share));
      steps += attempt.steps - before;
      if (outcome === 'found') return { status: 'scheduled', placement: attempt.placement(), steps };
      if (outcome === 'impossible') refuted.push(attempt);
      else if (turn < count) waiting.push(attempt);
    }
  } catch (error) {
    if (error instanceof TooFine) return { status: 'undecided', reason: tooFine(error.resource), steps };
    if (!(error instanceof TooLarge)) throw error;
    if (!error.outOfEffort) return { status: 'undecided', reason: tooLarge(request), steps };
    steps = effort;
  }
  if (refuted.length < count) return { status: 'undecided', reason: outOfEffort(request, effort), steps };
  return { status: 'rejected', refutations: () => refuted.map((attempt) => attempt.refutation()), steps };
}

export function resultOf(ledger: Ledger, request: Request, answer: Answer): Result {
  const effort = answer.steps;
  if (answer.status === 'scheduled') {
    return { request: request.id, status: 'scheduled', placement: answer.placement, effort };
  }
  const reasons = answer.status === 'undecided' ? [answer.reason] : describe(ledger, request, answer.refutations());
  return { request: request.id, status: answer.status, reasons, effort };
}
