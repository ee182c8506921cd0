import axe from 'axe-core';
import { LAB } from './lab.js';
import { useSite } from './site.js';
import type { User } from './user.js';

const site = useSite();

async function barriers({ page }: User) {
  await page.evaluate(axe.source);
  const { violations } = (await page.evaluate(
    `axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] })`,
  )) as axe.AxeResults;
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

test.each(['light', 'dark'])('every page is labelled and legible in %s', async (colorScheme) => {
  const user = await site.open(await site.plan(LAB), '', undefined, { colorScheme });
  const tour: [links: string[], sign: string][] = [
    [['Timeline'], 'water'],
    [['Requests'], 'survey'],
    [['Sequences', 'shoot'], 'prepare, then film'],
    [['Activities', 'film'], 'Uses Ana'],
    [['Equipment', 'camera'], 'Version 1'],
    [['Resources', 'water'], 'Replenishments'],
    [['Events', 'pass'], 'When it happens'],
    [['History'], 'Request submitted'],
    [['Branches'], 'No branches'],
    [['Files'], 'Export the plan'],
    [['Optimize'], 'No searches yet'],
    [['Settings'], 'Roles'],
    [['Satrn: all plans'], '1 request scheduled'],
  ];
  const found = new Set<string>();
  for (const [links, sign] of tour) {
    await user.go(...links);
    await user.sees(sign);
    for (const barrier of await barriers(user)) found.add(barrier);
  }
  expect([...found]).toEqual([]);
});

test("users' text stays text, under a policy that runs nothing inline", async () => {
  const name = '<img src=x onerror=alert(1)>';
  const plan = await site.plan(
    LAB.replace(/\b(Lab|Ana|survey|shoot|prepare)\b/g, JSON.stringify(name)).replaceAll(
      /id: "<[^"]*", team|id: "<[^"]*"\n +team/g,
      'team',
    ),
  );
  const user = await site.open(plan);
  for (const links of [['Timeline'], ['Requests'], ['Sequences', name], ['Activities', 'film'], ['History']]) {
    await user.go(...links);
    await user.sees(name, user.page.getByRole('main'));
    expect(await user.page.locator('img[src=x]').count()).toBe(0);
  }
  const policy = (await fetch(`${site.server.url}/plans/${plan}`)).headers.get('content-security-policy');
  expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'");
});
