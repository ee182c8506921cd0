import { LAB } from './lab.js';
import { useSite } from './site.js';

const site = useSite();

async function twoAt(page: string) {
  const plan = await site.plan(LAB);
  const ana = await site.join(plan, page, 'ana', ['TASK_EXPERT'], ['optics']);
  const ben = await site.join(plan, page, 'ben', ['TASK_EXPERT'], ['optics']);
  return { plan, ana, ben };
}

test("two people see each other's presence, edits and comments, and each undoes only their own", async () => {
  const { ana, ben } = await twoAt('/sequences/shoot');
  await ana.item('film').click();
  await ben.item('film').getByRole('img', { name: 'ana is here' }).waitFor();

  await ana.click('Add scan');
  await ben.item('scan').waitFor();
  await ben.click('Add pass');
  await ana.item('pass').waitFor();
  await ana.click('Undo');
  await ben.item('scan').waitFor({ state: 'detached' });
  expect(await ben.item('pass').count()).toBe(1);

  await ana.click('Comments');
  await ana.page.getByLabel('Comment on film').fill('Is an hour enough?');
  await ana.click('Send');
  await ben.item('film').getByTitle('1 open thread').waitFor();
  await ben.click('Comments 1');
  await ben.sees('Is an hour enough?', ben.panel);
});

test('edits of different fields both land, and edits of one field offer both values', async () => {
  const { plan, ana, ben } = await twoAt('/activities/film');
  await ana.click('Details');
  await ben.click('Details');
  await ana.submit('Save', { Description: 'For the archive' });
  await ben.submit('Save', { Duration: '50m' });

  await ana.sees('Takes 50m');
  await ana.click('Details');
  await ben.click('Details');
  await ana.submit('Save', { Duration: '70m' });
  await ben.fill({ Duration: '45m' });
  await ben.click('Save');
  await ben.sees('ana also changed the duration');
  expect(await ben.dialog.innerText()).toMatch(/theirs.*70m.*yours.*45m/is);
  await ben.click('Use mine');
  await ana.sees('Takes 45m');
  expect((await site.server.admin.read(plan, 'model(id: "film") { description }')).model.description).toBe(
    'For the archive',
  );
});

test('a lost connection shows, and what was done meanwhile on both sides arrives, once', async () => {
  const { plan, ana } = await twoAt('/sequences/shoot');
  await ana.item('film').waitFor();
  await site.server.kill('api');
  await ana.sees('The connection is lost');
  await ana.click('Add scan');
  await ana.sees('1 change will be sent');

  await site.server.run('api');
  await site.server.admin.edit(plan, 'updateSequence', { id: 'shoot', description: 'Changed meanwhile' });
  await ana.seesNo('The connection is lost');
  await ana.item('scan').waitFor();
  await ana.sees('Changed meanwhile');
  const { sequences } = await site.server.admin.read(plan, 'sequences { scenarios { items { name } } }');
  expect(sequences[0].scenarios[0].items.map(({ name }) => name)).toEqual(['prepare', 'film', 'scan']);
});

test('controls follow the role, also when it changes', async () => {
  const plan = await site.plan(LAB);
  const user = await site.join(plan, '/sequences/shoot', 'otto', ['AUDITOR']);
  await user.sees('Read only');
  expect(await user.page.getByRole('button', { name: /^(Add|New|Schedule|Details|Undo)/ }).count()).toBe(0);
  await site.server.admin.succeed('setMember', { plan, user: 'otto', roles: ['PLANNER'] });
  await user.button('Add scan').waitFor();
  await site.server.admin.succeed('removeMember', { plan, user: 'otto' });
  await user.sees('This plan is not open to you');
});
