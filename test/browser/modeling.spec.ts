import { LAB } from './lab.js';
import { useSite } from './site.js';
import type { User } from './user.js';

const site = useSite();

const documentOf = async (plan: string) =>
  JSON.parse((await site.server.admin.read(plan, 'document(format: JSON)')).document, (key, value) =>
    key === 'id' || key === 'position' ? undefined : value,
  );

async function create(user: User, kind: string, values: Record<string, string>) {
  await user.click(`New ${kind}`);
  await user.submit('Create', values);
  await user.page.getByRole('heading', { name: values.Name, exact: true }).waitFor();
}

test("the paper's ACE-video-setup and a sequence are built from nothing, and scheduled", async () => {
  const user = await site.visit(`/#token=${site.server.admin.token}`);
  const { page } = user;
  await user.click('New plan');
  await user.submit('Create', { Name: 'ACE', Start: '2027-03-01 00:00', End: '2027-03-02 00:00' });

  await user.go('Resources');
  await create(user, 'resource', { Name: 'SC2' });
  await create(user, 'resource', { Name: 'SC3' });
  await create(user, 'resource', {
    Name: 'orbit',
    Kind: 'Condition: always in some state (daylight, link)',
    States: 'day\nnight',
    'Usual state': 'day',
  });
  await user.click('Add period');
  await user.submit('Save', {
    Start: '2027-03-01 00:00',
    End: '2027-03-01 00:36',
    State: 'night',
    'Repeat every': '92m',
  });

  await user.go('Equipment');
  await create(user, 'equipment', { Name: 'USL-camcorder' });
  await user.click('Add mode');
  await user.submit('Save', { Name: 'checkout' });
  await user.click('Publish');
  await user.submit('Publish', { 'What changed': 'First version' });

  await user.go('Activities');
  await create(user, 'activity', { Name: 'ACE-video', Duration: '30m' });
  await create(user, 'activity', { Name: 'ACE-video-setup' });
  // The first option is put together by clicking.
  for (const name of ['Add One of', 'Add All of', 'Add SC2', 'Add Duration']) await user.click(name);
  await user.submit('Add', { Duration: '20m' });
  // The second by dragging, and by keyboard.
  await user.click('One of');
  await user.click('Add All of');
  await user.drag(user.button('Add SC3'), user.button('Drop its members here'));
  await user.sees('Uses SC3');
  await user.click('One of');
  await user.click('Add Duration');
  await user.submit('Add', { Duration: '15m' });
  await user.button('Takes 15m').press('Alt+ArrowRight');
  await user.click(/^Pick from the list/);
  await user.click('Add USL-camcorder');
  await user.submit('Add', { Mode: 'checkout' });
  await user.click('Add orbit');
  await user.submit('Add', { State: 'day' });

  await user.go('Sequences');
  await create(user, 'sequence', { Name: 'ACE-Video-Conf' });
  await user.drag(user.button('Add ACE-video-setup'), page.getByLabel('Network', { exact: true }), { x: 0.3 });
  await user.item('ACE-video-setup').waitFor();
  await user.click('Add ACE-video');
  await user.item('ACE-video').hover();
  await user.drag(user.item('ACE-video-setup').getByTitle('Drag to another item'), user.item('ACE-video'));
  await user.submit('Save', { 'At least': '5m' });
  await user.item('ACE-video').dblclick();
  await user.submit('Save', { 'It is the hook': true });
  await user.sees('hook', user.item('ACE-video'));

  await user.click('Schedule');
  await user.click('Submit');
  await user.sees('Scheduled for 2027-03-01 00:36 – 01:31');
  await user.go('Show on the timeline');
  await user.sees('SC2', page.getByRole('list', { name: 'Lanes' }));

  const { activities, sequences } = await documentOf('ace');
  expect(activities['ACE-video-setup'].requires).toEqual([
    { oneOf: [{ allOf: [{ use: 'SC2' }, { duration: '20m' }] }, { allOf: [{ use: 'SC3' }, { duration: '15m' }] }] },
    { equipment: 'USL-camcorder', mode: 'checkout' },
    { require: 'orbit', state: 'day' },
  ]);
  expect(sequences['ACE-Video-Conf']).toMatchObject({
    hook: 'ACE-video',
    relations: [{ sequential: ['ACE-video-setup', 'ACE-video'], separation: { min: '5m' } }],
  });
});

test('relationships, repeats, scenarios and windows are entered in dialogs', async () => {
  const plan = await site.plan(LAB);
  const user = await site.open(plan, '/sequences/shoot');
  await user.click(/prepare, then film/);
  await user.submit('Save', { 'Percent coverage': true, 'Percent, at least': '50', 'Longest gap': '5m' });
  await user.item('film').press('r');
  await user.submit('Save', { Fragmentable: true, 'Most fragments': '3' });
  await user.click('Add scenario');
  await user.submit('Save', { Name: 'weekly' });
  await user.sees('Drag activities, sequences and events here');
  await user.click('Add scan');
  await user.item('scan').press('Enter');
  await user.submit('Save', {
    'It happens': 'Repeatedly',
    Spacing: 'On a cycle (hourly, daily, weekly)',
    Every: '1w',
    At: '08:30',
    Mon: true,
  });
  await user.click('Windows and limits');
  await user.click('Add window');
  await user.submit('Save', { 'From: counted from': 'Event: pass', 'From: offset': '-1h', 'Most performances': '2' });
  await user.sees('1h before the start of pass');

  expect((await documentOf(plan)).sequences.shoot).toEqual({
    team: 'optics',
    windows: [{ start: { event: 'pass', offset: '-1h' }, maxPerformances: 2 }],
    scenarios: [
      {
        name: 'main',
        items: { prepare: { activity: 'prepare' }, film: { activity: 'film' } },
        relations: [
          { coverage: ['prepare', 'film'], percent: 50, maxGap: '5m' },
          { fragmentable: 'film', maxFragments: 3 },
        ],
      },
      {
        name: 'weekly',
        items: {
          scan: { activity: 'scan', repeat: { min: 2, max: 2, cyclic: { every: '1w', at: '08:30', days: ['mon'] } } },
        },
      },
    ],
  });
});

test('faults show as they are typed, and on their element once saved', async () => {
  const user = await site.open(await site.plan(LAB), '/sequences/shoot');
  await user.click(/prepare, then film/);
  await user.fill({ 'At least': '20' });
  await user.sees('Write a time with its unit', user.dialog);
  await user.fill({ 'At least': '20m' });
  await user.sees('It is less than the minimum', user.dialog);
  await user.fill({ Avoid: true });
  await user.sees(/existing/, user.dialog.getByRole('status'));
  await user.submit('Save', { 'Lock-in': true, Group: 'nobody' });
  await user.sees('1 fault');
  await user.sees(/"nobody"/, user.page.getByRole('region', { name: 'Relationships' }));
});

test('an item is removed with its relationships, and one undo brings all back', async () => {
  const user = await site.open(await site.plan(LAB), '/sequences/shoot');
  await user.item('film').press('Delete');
  await user.sees('None yet.');
  await user.click('Undo');
  await user.sees('prepare, then film');
  await user.click('Redo');
  await user.item('film').waitFor({ state: 'detached' });
});

test('publishing a mode shows its impact first, and task experts see only what is published', async () => {
  const plan = await site.plan(LAB);
  const expert = await site.join(plan, '/equipment/camera', 'vera', ['VEHICLE_EXPERT']);
  const scientist = await site.join(plan, '/equipment/camera', 'tess', ['TASK_EXPERT'], ['optics']);
  await expert.click('Change: Uses 40 W of power');
  await expert.submit('Save', { Amount: '120' });
  await expert.click('Publish');
  await expert.sees('1 scheduled request would no longer fit', expert.dialog);
  await scientist.sees('Uses 40 W of power');
  expect(await scientist.page.getByText(/120 W|Publish/).count()).toBe(0);

  await expert.submit('Publish', { 'What changed': 'A brighter lamp' });
  await scientist.sees('Uses 120 W of power', scientist.page.getByRole('region', { name: 'Version 2' }));
  await scientist.sees('A brighter lamp');
});
