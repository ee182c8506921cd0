import { decidedPlan } from '../history/observatory.js';
import { DISH } from '../optimize/dish.js';
import { until } from '../testing/until.js';
import { useKafka } from './kafka/use-kafka.js';
import { Site } from './site.js';

const kafka = useKafka();
const site = new Site();
beforeAll(() => site.start(kafka.environment));
afterAll(() => site.stop());

test('two schedulers run an optimisation each, which the other API follows and ends', async () => {
  const [here, there] = site.nodes;
  const plan = await decidedPlan(here, DISH);
  const start = () => here.admin.succeed('startOptimization', { plan, goal: 'PRIORITY', seconds: 3600 }, 'id branch');
  const started = await Promise.all([start(), start()]);
  const all = async (holds: (run) => boolean) => {
    const query = 'query ($plan: ID!) { optimizations(plan: $plan) { status progress { best { value } } } }';
    return (await there.admin.query(query, { plan })).optimizations.filter(holds).length === 2;
  };
  await until(() => all(({ progress }) => progress?.best.value === 4), 120);
  for (const node of site.nodes) expect(node.log.match(/an optimisation began/g)).toHaveLength(1);

  for (const { id } of started) await there.admin.succeed('cancelOptimization', { plan, id, keepBest: true });
  await until(() => all(({ status }) => status === 'DONE'), 120);
  for (const { branch } of started) expect((await here.cli(['audit', '--plan', branch])).status).toBe(0);
});
