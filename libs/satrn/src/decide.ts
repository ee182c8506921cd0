import type { Occurrence, Reason, Request, Result } from '#schema';
import { TooLarge } from './compile/compilation.js';
import { type Alternative, alternativesOf, type Compiled, compileRequest } from './compile/request.js';
import { mostTasksOf } from './compile/size.js';
import { TooFine } from './ledger/capacity.js';
import type { Ledger } from './ledger/ledger.js';
import { type DecideOptions, DEFAULT_EFFORT, MOST_TASKS } from './options.js';
import { describe, type Refutation } from './reasons/describe.js';
import { outOfEffort, tooFine, tooLarge, tooManyTasks } from './reasons/limits.js';
import { rulesBehind } from './search/core.js';
import { type Outcome, Solver } from './search/solver.js';

/** One alternative of a request, on its way to an answer. */
class Attempt {
  private readonly compiled: Compiled;
  private readonly solver: Solver;

  constructor(
    ledger: Ledger,
    request: Request,
    readonly alternative: Alternative,
    options: DecideOptions,
    effort: number,
  ) {
    this.compiled = compileRequest(ledger, request, alternative, options.pins, effort);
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

/** Decides one request against the ledger, and changes nothing in it. */
export function decide(ledger: Ledger, request: Request, options: DecideOptions): Result {
  const effort = options.effort ?? DEFAULT_EFFORT;
  let spent = 0;
  const undecided = (reason: Reason): Result => ({
    request: request.id,
    status: 'undecided',
    reasons: [reason],
    effort: spent,
  });
  const tasks = mostTasksOf(request.model);
  if (tasks > MOST_TASKS) return undecided(tooManyTasks(request, tasks));

  const waiting: (Alternative | Attempt)[] = alternativesOf(ledger, request, options.notBefore);
  const count = waiting.length;
  const refuted: Attempt[] = [];
  try {
    for (let turn = 0; turn < waiting.length && spent < effort; turn++) {
      const next = waiting[turn];
      const attempt = next instanceof Attempt ? next : new Attempt(ledger, request, next, options, effort - spent);
      if (attempt !== next) spent += attempt.steps;
      // A hard alternative leaves some effort to those after it, and is taken up again if they do not use it.
      const share = turn < count - 1 ? 0.75 : 1;
      const before = attempt.steps;
      const outcome = attempt.work(Math.floor((effort - spent) * share));
      spent += attempt.steps - before;
      if (outcome === 'found')
        return { request: request.id, status: 'scheduled', placement: attempt.placement(), effort: spent };
      if (outcome === 'impossible') refuted.push(attempt);
      else if (turn < count) waiting.push(attempt);
    }
  } catch (error) {
    if (error instanceof TooFine) return undecided(tooFine(error.resource));
    if (!(error instanceof TooLarge)) throw error;
    return undecided(error.outOfEffort ? outOfEffort(request, (spent = effort)) : tooLarge(request));
  }
  if (refuted.length < count) return undecided(outOfEffort(request, effort));
  const reasons = describe(
    ledger,
    request,
    refuted.map((attempt) => attempt.refutation()),
  );
  return { request: request.id, status: 'rejected', reasons, effort: spent };
}
