import { SolverPool } from './solver-pool.js';

let now: number;
let pool: SolverPool<ReturnType<typeof solver>>;

function solver() {
  return {
    alive: true,
    readySince: now,
    busySince: undefined as number | undefined,
    forgotten: [] as string[],
    forget(plan) {
      this.forgotten.push(plan);
    },
    async stop() {
      this.alive = false;
    },
  };
}

/** Begins a turn, if the pool has a solver for it. */
function begin(plan: string, since = now) {
  const chosen = pool.choose(plan, since);
  if (chosen) chosen.busySince = now;
  return chosen;
}

function wholeTurn(plan: string, loadMilliseconds = 0) {
  const chosen = begin(plan);
  chosen.busySince = undefined;
  pool.noteTurn(plan, loadMilliseconds, [], chosen);
  return chosen;
}

beforeEach(() => {
  now = 0;
  pool = new SolverPool(2, solver, () => now);
  pool.warmUp(2);
});

test('new plans spread over the solvers, and each goes back to its own', () => {
  const [first, second] = [wholeTurn('a'), wholeTurn('b')];
  expect(first).not.toBe(second);
  expect(wholeTurn('b')).toBe(second);
  expect(wholeTurn('a')).toBe(first);
});

test('a plan waits for its solver as long as it would take to load, and then moves', () => {
  const [home, other] = [wholeTurn('a', 400), wholeTurn('b'), wholeTurn('hard')];
  expect(begin('hard')).toBe(home);
  now = 399;
  expect(begin('a', 0)).toBeUndefined();
  now = 400;
  expect(begin('a', 0)).toBe(other);
  expect(home.forgotten).toEqual(['a']);
});

test('when hard requests hold every solver, a spare is started, and later let go', () => {
  const held = [begin('hard'), begin('harder')];
  expect(begin('easy')).toBeUndefined();
  now = 1000;
  wholeTurn('easy');
  for (const each of held) each.busySince = undefined;
  pool.shrink();
  expect(pool.threads).toBe(3);
  now += 60_000;
  pool.shrink();
  expect(pool.threads).toBe(2);
});

test('solvers that are slow to start call for no spare', () => {
  for (const each of [begin('a'), begin('b')]) each.readySince = Infinity;
  now = 10_000;
  expect(begin('c')).toBeUndefined();
});

test('spares are limited', () => {
  for (; now < 100_000; now += 1000) begin(`hard ${now}`);
  expect(pool.threads).toBe(10);
});

test('a plan whose solver died gets another at once', () => {
  const dead = wholeTurn('a', 5000);
  dead.alive = false;
  expect(begin('a')).toMatchObject({ alive: true });
});
