import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';

test('the examples of docs/api.md give the answers that it shows', async () => {
  const manual = readFileSync(join(ROOT, 'docs/api.md'), 'utf8');
  const examples = [...manual.matchAll(/```graphql\n(.*?)```(?:\s*```json\n(.*?)```)?/gs)];
  expect(examples.length).toBeGreaterThan(8);
  const server = await TestServer.start({ scheduler: true });
  try {
    for (const [, query, shown] of examples) {
      const subscription = query.startsWith('subscription') && server.admin.subscribe(query);
      const answer = subscription
        ? { planUpdates: await until(() => subscription.ended ?? subscription.received[0]) }
        : await server.admin.query(query);
      if (shown) expect(answer).toEqual(JSON.parse(shown));
      else expect(Object.values(answer)).toEqual([{ __typename: 'Applied' }]);
      await server.admin.decided('laundry');
    }
  } finally {
    await server.stop();
  }
});
