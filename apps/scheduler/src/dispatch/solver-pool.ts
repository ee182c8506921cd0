import type { Solver } from './solver.js';

/** A solver that has been on one turn for this long has a hard request, and no longer counts as one of the pool. */
const STUCK_MILLISECONDS = 1000;
/** How many threads may be added to make up for stuck ones. */
const SPARE_SOLVERS = 8;
/** How long spares are kept after they were last needed, as starting one costs a core a second or so. */
const LINGER_MILLISECONDS = 60_000;
/** The least that a plan waits for the solver that has it in memory. */
const PATIENCE_MILLISECONDS = 100;

export type PoolMember = Pick<Solver, 'alive' | 'readySince' | 'busySince' | 'forget' | 'stop'>;

interface Home<Member> {
  solver: Member;
  loadMilliseconds: number;
  /** How long the plan has waited for this solver, over all its turns. */
  waited: number;
}

/**
 * Chooses the thread for each turn. A plan goes back to the one that has it in memory until waiting there has cost it as
 * much as loading elsewhere would, which is never worse than twice the best choice.
 */
export class SolverPool<Member extends PoolMember> {
  private solvers: Member[] = [];
  private lastStuck = -Infinity;
  private readonly homes = new Map<string, Home<Member>>();

  constructor(
    private readonly size: number,
    private readonly create: () => Member,
    private readonly now = (): number => performance.now(),
  ) {}

  get threads(): number {
    return this.solvers.length;
  }

  /** Starts threads ahead of need, as each takes a moment to load. */
  warmUp(count: number): void {
    while (this.solvers.length < Math.min(count, this.size)) this.solvers.push(this.create());
  }

  /** An idle solver for a plan that has wanted one since an instant, or none if it had better wait. */
  choose(plan: string, since: number): Member | undefined {
    this.solvers = this.solvers.filter((solver) => solver.alive);
    const home = this.homes.get(plan);
    if (home?.solver.alive) {
      const waited = home.waited + this.now() - since;
      if (home.solver.busySince === undefined) {
        home.waited = waited;
        return home.solver;
      }
      if (waited < Math.max(PATIENCE_MILLISECONDS, home.loadMilliseconds)) return undefined;
    }
    const solver = this.leastUsedIdle() ?? this.grow();
    if (!solver) return undefined;
    this.release(plan);
    this.homes.set(plan, { solver, loadMilliseconds: 0, waited: 0 });
    return solver;
  }

  noteTurn(plan: string, loadMilliseconds: number, forgotten: readonly string[], solver: Member): void {
    const home = this.homes.get(plan);
    if (home) home.loadMilliseconds = loadMilliseconds;
    for (const other of forgotten) if (this.homes.get(other)?.solver === solver) this.homes.delete(other);
  }

  /** Frees the memory of a plan. */
  release(plan: string): void {
    this.homes.get(plan)?.solver.forget(plan);
    this.homes.delete(plan);
  }

  /** Lets a spare thread go if no request has been hard for a while. Call it now and then. */
  shrink(): void {
    const calm = this.unstuck() > this.size && this.now() - this.lastStuck >= LINGER_MILLISECONDS;
    const spare = calm ? this.leastUsedIdle() : undefined;
    this.solvers = this.solvers.filter((solver) => solver !== spare);
    void spare?.stop();
  }

  async stop(): Promise<void> {
    await Promise.all(this.solvers.splice(0).map((solver) => solver.stop()));
  }

  private leastUsedIdle(): Member | undefined {
    const idle = this.solvers.filter((solver) => solver.alive && solver.busySince === undefined);
    if (idle.length < 2) return idle.at(0);
    const homes = [...this.homes.values()];
    const plansOf = (solver: Member): number => homes.filter((home) => home.solver === solver).length;
    return idle.reduce((best, solver) => (plansOf(solver) < plansOf(best) ? solver : best));
  }

  private grow(): Member | undefined {
    if (this.unstuck() >= this.size || this.solvers.length >= this.size + SPARE_SOLVERS) return undefined;
    this.solvers.push(this.create());
    return this.solvers.at(-1);
  }

  /** A thread that is slow to start is not stuck: on a busy machine, starting more would make each slower still. */
  private unstuck(): number {
    const now = this.now();
    const alive = this.solvers.filter((solver) => solver.alive);
    const stuck = alive.filter(
      ({ readySince, busySince = now }) => now - Math.max(readySince, busySince) >= STUCK_MILLISECONDS,
    );
    if (stuck.length > 0) this.lastStuck = now;
    return alive.length - stuck.length;
  }
}
