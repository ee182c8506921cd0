import fc from 'fast-check';
import { audit } from '#audit';
import { EMPTY_HEAD, seal } from '#store';
import { at, ChangingPlan, iso } from '../testing/changes.js';
import { add, change, remove } from '../testing/test-plan.js';

const hour = (n: number) => `${String(8 + (n % 11)).padStart(2, '0')}:00`;

const BODY = `resources:
  crew: { kind: nondepletable, capacity: 2 }
  bread: { kind: depletable }
events: { pass: [${[1, 4, 7].map((n) => `{ start: ${iso(hour(n))}, end: ${iso(hour(n + 2))} }`)}] }
activities:
  bake: { duration: 2h, requires: [{ use: crew }, { produce: bread }] }
  eat: { duration: 1h, requires: [{ use: crew }, { use: bread }] }
  work: { duration: 1h, requires: [{ use: crew }] }
sequences:
  send: { items: { p: { event: pass }, w: { activity: work } }, relations: [{ during: [w, p] }] }
  tidy: { items: { b: { activity: bake, existing: true }, w: { activity: work } }, relations: [{ sequential: [b, w], separation: { max: 2h } }] }
  round: { separation: { max: 2h }, items: { w: { activity: work } } }
`;
const MODELS = [
  ['bake'],
  ['eat'],
  ['work'],
  ['send', 'sequence'],
  ['tidy', 'sequence'],
  ['round', 'sequence'],
] as const;

let serial = 0;
const pick = (plan: ChangingPlan, n: number) => Object.keys(plan.starts)[n % plan.state.requests.size];
const ask = (plan: ChangingPlan, n: number) => plan.ask(`r${++serial}`, MODELS[n % 6][0], MODELS[n % 6][1]);

const MOVES: ((plan: ChangingPlan, n: number) => unknown)[] = [
  ask,
  ask,
  (plan, n) => plan.withdraw(pick(plan, n), { cascade: n % 2 === 0 }),
  (plan, n) => plan.reschedule(pick(plan, n), { cascade: true }),
  (plan, n) => plan.pin({ task: pick(plan, n), start: at(hour(n)) }, { cascade: true }),
  (plan, n) => plan.freeze(n % 2 === 0 ? hour(n % 4) : undefined),
  (plan, n) => plan.edit(change(plan.find('resource', 'crew'), { capacity: String(1 + (n % 3)) })),
  (plan, n) => plan.edit(change(plan.find('activity', 'work'), { duration: n % 2 === 0 ? '1h' : '30m' })),
  (plan, n) =>
    plan.edit(add('period', { start: iso(hour(n % 9)), end: iso(hour((n % 9) + 1)) }, plan.find('event', 'pass'))),
  (plan, n) => plan.find('event', 'pass', n % 3) && plan.edit(remove(plan.find('event', 'pass', n % 3))),
  (plan) => {
    plan.must(plan.repair());
    const fixed = [...plan.state.requests.values()].some(({ handPins }) => handPins) || plan.state.freeze;
    if (!fixed) expect(plan.violations).toEqual([]);
  },
];

async function* sealed({ events }: ChangingPlan) {
  yield seal(
    EMPTY_HEAD,
    events.map((event) => ({ ...event, events: [event] })),
  ).sealed;
}

test('after any changes on a plan and its branch, the marks are exact and the audit passes', async () => {
  const step = fc.tuple(fc.nat(MOVES.length), fc.nat(1000), fc.boolean());
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
      const plan = new ChangingPlan(BODY);
      for (const n of [0, 1, 3, 3, 4, 5, 5]) ask(plan, n);
      const branch = plan.branch();
      for (const [move, n, onBranch] of steps) {
        if (move < MOVES.length) MOVES[move](onBranch ? branch : plan, n);
        else plan.merge(branch, n % 2 === 0);
        for (const side of [plan, branch]) {
          side.schedule();
          const marked = Object.keys(side.starts).filter((id) => side.starts[id].endsWith('!'));
          expect(marked).toEqual([...new Set(side.violations.map(({ request }) => request))]);
        }
      }
      for (const side of [plan, branch]) expect((await audit(sealed(side))).fault).toBeUndefined();
    }),
    { seed: 6, numRuns: Number(process.env.SATRN_TEST_RUNS ?? 25) },
  );
});
