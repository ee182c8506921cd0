import type { Instant, Occurrence, Request, Result, Scheduled } from '#schema';
import { type Alternative, alternativesOf } from '../compile/request.js';
import type { Taste } from '../compile/taste.js';
import { resultOf, solve } from '../decide.js';
import { DEFAULT_EFFORT } from '../options.js';
import { Board, type Entrant, placementsOf, type Seat } from './board.js';
import { pickNeighbourhood } from './neighbourhood.js';
import { Random } from './random.js';
import { isBetter, type OptimizeInput, type Score } from './types.js';

/** The loss that a step is likely to get away with, as a share of an average request's worth, at the start and the end. */
const HOT = 0.2;
const COLD = 0.02;
/** How often a task that earns by the hour is first made as short as it can be, to leave room for others. */
const SHORT = 0.6;
/** How often the order is wholly random and not by worth, and how often a later scenario or window may go first. */
const SHUFFLED = 0.3;
const ANY_SCENARIO = 0.1;
/** How often a request is tried in full, in case a glance at it is wrong. */
const DOUBT = 0.02;
const LEAST_EFFORT = 30_000;
const MOST_EFFORT = DEFAULT_EFFORT / 20;

/**
 * A large-neighbourhood search. Each step takes some requests out and puts them back, with some that wait, in another
 * order and to another taste. A worse timeline is kept now and then, less often as the run goes on.
 */
export class Optimizer {
  private readonly board: Board;
  private readonly random: Random;
  private best!: { score: Score; seats: (Seat | null)[] };
  /** For `finish`: nothing may end after this. The search then wins back what it had to give up. */
  private deadline = Infinity;

  constructor(private readonly input: OptimizeInput) {
    const board = (this.board = new Board(input));
    this.random = new Random(input.seed);
    if (input.start !== undefined) board.reset(input.start.filter((result) => result.status === 'scheduled'));
    for (const entrant of board.entrants) {
      const answer =
        input.start === undefined ? solve(board.ledger, entrant.request, { notBefore: input.notBefore }) : null;
      if (answer?.status === 'scheduled') board.seat(entrant, answer.placement);
      entrant.effort = Math.min(MOST_EFFORT, LEAST_EFFORT + 2 * (answer?.steps ?? 0));
    }
    this.keep(board.score());
  }

  /** Of the best timeline so far. */
  get score(): Score {
    return this.best.score;
  }

  /** Whether no timeline can be better than the best so far. */
  get done(): boolean {
    return this.input.objective.kind === 'priority' && this.best.score.scheduled === this.board.entrants.length;
  }

  /** `progress` is the share of the whole run that is over, from 0 to 1. */
  run(steps: number, progress: number): void {
    const { board, best, input } = this;
    if (board.entrants.length === 0) return;
    const worth = best.score.scheduled === 0 ? 1 : best.score.value / best.score.scheduled;
    const left = 1 - Math.min(1, Math.max(0, progress));
    const temperature = worth * (COLD + (HOT - COLD) * left);
    for (let step = 0; step < steps; step++) {
      const complete = this.best.score.scheduled === board.entrants.length;
      if (input.objective.kind === 'finish' && (complete || progress >= 0.5)) this.squeeze();
      this.step(temperature);
    }
  }

  /** The best timeline so far, in an order in which it is valid. */
  placements(): Scheduled[] {
    return placementsOf(this.best.seats);
  }

  /** Goes on from a timeline that another search has found. */
  adopt(placements: readonly Scheduled[]): void {
    this.board.reset(placements);
    this.deadline = Infinity;
    this.consider();
  }

  /** The best timeline, with an answer for every request. Each is valid after those before it. */
  results(): Result[] {
    const { board, input } = this;
    const question = { notBefore: input.notBefore, effort: MOST_EFFORT };
    this.adopt(this.placements());
    this.restorePreferences();
    const results: Result[] = placementsOf(board.entrants.map(({ seat }) => seat));
    for (const entrant of board.entrants.filter(({ seat }) => seat === null)) {
      const result = resultOf(board.ledger, entrant.request, solve(board.ledger, entrant.request, question));
      delete result.effort;
      if (result.status === 'scheduled') board.seat(entrant, result.placement);
      results.push(result);
    }
    this.consider();
    return results;
  }

  private step(temperature: number): void {
    const { board, random } = this;
    const { seated, waiting, providers, moment } = pickNeighbourhood(board, random);
    const before = seated.map((entrant): [Entrant, Seat] => [entrant, entrant.seat!]);
    // A loss of x is accepted with a chance that falls off much as exp(-x / temperature) does.
    const least = board.value - temperature * exponential(random) - 1e-9;
    for (const entrant of seated) board.unseat(entrant);

    const order = this.inOrder([...seated, ...waiting]);
    for (const provider of providers) {
      const placement = this.place(provider, true, moment) ?? this.place(provider, true);
      if (placement !== null) board.seat(provider, placement);
    }
    this.refill(providers.length === 0 ? order : order.filter((entrant) => !providers.includes(entrant)), least);
    if (board.value >= least) return this.consider();
    for (const entrant of order) board.unseat(entrant);
    for (const [entrant, { placement, turn }] of before) board.seat(entrant, placement, turn);
  }

  /** Places the entrants in turn, and then lets the short ones grow. It stops once the value cannot reach `least`. */
  private refill(order: readonly Entrant[], least: number): void {
    const { board, random } = this;
    const cramped: Entrant[] = [];
    let hope = order.reduce((sum, entrant) => sum + this.hopeOf(entrant), 0);
    for (const entrant of order) {
      if (board.value + hope < least) return;
      hope -= this.hopeOf(entrant);
      const long = !random.chance(SHORT);
      const placement = this.place(entrant, long);
      if (placement === null) continue;
      const { value } = board.seat(entrant, placement);
      if (long || value >= entrant.promise) continue;
      cramped.push(entrant);
      hope += entrant.promise - value;
    }
    for (const entrant of cramped) {
      if (board.value + hope < least) return;
      hope -= entrant.promise - entrant.seat!.value;
      this.move(entrant, () => this.place(entrant, true));
    }
  }

  private hopeOf({ promise }: Entrant): number {
    return promise > 0 || this.input.objective.kind !== 'use' ? promise : this.best.score.value || 1;
  }

  private inOrder(entrants: readonly Entrant[]): Entrant[] {
    const { random } = this;
    if (random.chance(SHUFFLED)) return random.shuffled(entrants);
    const keyed = entrants.map((entrant) => ({ entrant, key: this.hopeOf(entrant) * (0.5 + random.next()) }));
    return keyed.sort((a, b) => b.key - a.key).map(({ entrant }) => entrant);
  }

  /** With a `moment`, it goes as near to that as it can on one side, for another request to lean on. */
  private place(entrant: Entrant, long: boolean, moment?: number): Occurrence | null {
    const { board, random, input } = this;
    const { objective, notBefore } = input;
    const request = endingBy(entrant.request, this.deadline);
    const trusting = !random.chance(DOUBT);
    const late = random.chance(0.5);
    const generous = objective.kind === 'use' && long ? board.ledger.capacity(objective.resource) : null;
    const lavish = moment !== undefined && random.chance(0.5);
    const whole = alternativesOf(board.ledger, request, notBefore);
    const all = moment === undefined ? whole : whole.map((each) => cutAt(each, moment, late));
    let { effort } = entrant;
    for (const alternative of random.chance(ANY_SCENARIO) ? random.shuffled(all) : all) {
      const options = trusting ? board.glanceAt(entrant, alternative.scenario) : null;
      if (options?.look(alternative.bounds) === false) continue;
      const taste: Taste = { late, generous, lavish, order: (picks) => random.shuffled(picks), options };
      const answer = solve(board.ledger, request, { alternatives: [alternative], taste, effort });
      if (answer.status === 'scheduled') return answer.placement;
      if (answer.status === 'undecided') entrant.effort = Math.min(MOST_EFFORT, Math.ceil(1.2 * entrant.effort));
      effort = Math.max(LEAST_EFFORT, effort - answer.steps);
    }
    return null;
  }

  /** Demands an earlier finish than the best so far, and takes out what is in the way of that. */
  private squeeze(): void {
    const { board } = this;
    const { end } = this.best.score;
    if (end === null || this.deadline < end) return;
    if (this.deadline === Infinity) board.reset(this.placements());
    this.deadline = end - 1;
    for (const entrant of board.entrants) {
      if (entrant.seat === null || entrant.seat.placement.end <= this.deadline) continue;
      for (const each of board.withDependents(entrant, Infinity)!) board.unseat(each);
    }
  }

  /** The search places to any taste. This gives each request its own preferences back, where that costs nothing. */
  private restorePreferences(): void {
    const { board, input } = this;
    const deadline = input.objective.kind === 'finish' ? (this.best.score.end ?? Infinity) : Infinity;
    for (const entrant of board.entrants) {
      this.move(entrant, () => {
        const { request, effort } = entrant;
        const answer = solve(board.ledger, endingBy(request, deadline), { notBefore: input.notBefore, effort });
        return answer.status === 'scheduled' ? answer.placement : null;
      });
    }
  }

  /** Places a seated request again, unless others may rely on it or that would lose anything. */
  private move(entrant: Entrant, place: () => Occurrence | null): void {
    const { board } = this;
    const { seat } = entrant;
    if (seat === null || board.withDependents(entrant, 1) === null) return;
    board.unseat(entrant);
    const placement = place();
    if (placement !== null && board.seat(entrant, placement).value >= seat.value) return;
    board.unseat(entrant);
    board.seat(entrant, seat.placement, seat.turn);
  }

  private consider(): void {
    if (this.board.value < this.best.score.value - 1e-6) return;
    if (this.input.objective.kind !== 'finish' && this.board.value < this.best.score.value + 1e-6) return;
    const score = this.board.score();
    if (isBetter(this.input.objective, score, this.best.score)) this.keep(score);
  }

  private keep(score: Score): void {
    this.best = { score, seats: this.board.entrants.map(({ seat }) => seat) };
  }
}

function cutAt({ bounds, scenario }: Alternative, moment: number, before: boolean): Alternative {
  const edge = Math.min(bounds.end, Math.max(bounds.start, moment));
  return { bounds: before ? { ...bounds, end: edge } : { ...bounds, start: edge }, scenario };
}

function endingBy(request: Request, deadline: Instant): Request {
  return deadline >= request.window.end
    ? request
    : { ...request, window: { start: request.window.start, end: deadline } };
}

/** Roughly exponential with mean 1, by arithmetic that is exact on every machine, which a logarithm need not be. */
function exponential(random: Random): number {
  let halvings = 0;
  let chance = 1 - random.next();
  for (; chance <= 0.5; chance *= 2) halvings++;
  return Math.LN2 * (halvings + 2 * (1 - chance));
}
