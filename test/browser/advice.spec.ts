import { LAB } from './lab.js';
import { useSite } from './site.js';
import type { User } from './user.js';

const site = useSite();

const MORNING = { 'Not before': '2027-03-01T10:00Z', 'Done by': '2027-03-01T11:45Z' };

const apply = (user: User, fix: RegExp) =>
  user.click('Apply', user.panel.getByRole('article').filter({ hasText: fix }));

test('a rejection shows its reasons on the network and the timeline, and a fix is applied with a click', async () => {
  const user = await site.open(await site.plan(LAB), '/sequences/shoot');
  await user.click('Schedule');
  await user.fill(MORNING, user.panel);
  await user.click('Submit');
  await user.sees('It cannot fit');
  await user.sees(/camera.*survey/, user.panel.getByRole('alert'));
  await user.item('film').getByRole('img', { name: 'Something is wrong' }).waitFor();

  await user.go('Show on the timeline');
  await user.click('By equipment');
  await user.sees('camera', user.page.locator('[data-blamed=true]'));
  await apply(user, /camera/);
  await user.sees('Scheduled for 2027-03-01 10:00 – 11:30 UTC');
});

test('a trial records nothing, and a task expert is offered only the fixes that are theirs to make', async () => {
  const plan = await site.plan(LAB);
  const user = await site.join(plan, '/sequences/shoot', 'tess', ['TASK_EXPERT'], ['optics']);
  const version = await site.server.admin.version(plan);
  await user.click('Schedule');
  await user.fill(MORNING, user.panel);
  await user.click('Try');
  await user.sees('It would not fit');
  await user.sees('Ask a planner', user.panel.getByRole('article').filter({ hasText: /camera/ }));
  await apply(user, /window/);
  await user.sees('It would fit');
  expect(await site.server.admin.version(plan)).toBe(version);
  await user.click('Submit');
  await user.sees('Scheduled for');
});

test('a wider window replaces a rejected request, and a click on a task says why it is there', async () => {
  const plan = await site.plan(
    `${LAB}  - { id: late, activity: film, window: { start: 2027-03-01T11:00:00Z, end: 2027-03-01T12:30:00Z } }`,
  );
  const user = await site.open(plan, '/requests?request=late');
  await apply(user, /window/);
  await user.sees('Request late-2');
  await user.sees('Scheduled for 2027-03-01 12:00 – 13:00');

  await user.go('Show on the timeline');
  await user.page.getByLabel('Find a lane').fill('Ana');
  await user.seesNo('power', user.page.getByRole('list', { name: 'Lanes' }));
  await user.sees('2h', user.page.getByTitle('Hold Ctrl').locator('..'));
  const chart = user.page.getByRole('application');
  await chart.click({ position: { x: (await chart.boundingBox()).width / 2, y: 15 } });
  await user.sees('Why it starts no earlier');
  await user.sees(/survey/, user.panel);
});

test('a search shows its progress, can be cancelled or stopped, and its result is merged', async () => {
  // The first takes the only hour in which the second fits, and the third can never fit, so the search goes on.
  const plan = await site.plan(`${LAB}  - { id: first, activity: film }
  - { id: second, activity: film, window: { end: 2027-03-01T09:00:00Z } }
  - { id: third, activity: film, window: { end: 2027-03-01T09:00:00Z } }`);
  const user = await site.open(plan, '/optimize');
  for (const [action, outcome] of [
    ['Cancel', 'Cancelled'],
    ['Stop and keep the best', 'Done'],
  ]) {
    await user.click('New search');
    await user.submit('Start', { 'Seconds to search': '240' });
    await user.page
      .getByRole('row', { name: /^Best of .* steps? 3 3$/ })
      .first()
      .waitFor();
    await user.click(action);
    await user.sees(outcome);
  }
  await user.click('Compare and merge');
  await user.sees('first', user.dialog);
  await user.submit('Merge');
  expect((await site.server.admin.read(plan, 'requestCount(status: [SCHEDULED])')).requestCount).toBe(3);
});
