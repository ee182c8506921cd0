import { readFileSync } from 'node:fs';
import { until } from '../testing/until.js';
import { LAB } from './lab.js';
import { useSite } from './site.js';
import { workbook } from './workbook.js';

const site = useSite();

const startOf = async (plan: string, id: string) =>
  (await site.server.admin.read(plan, `request(id: "${id}") { placement { start } }`)).request.placement?.start;

test('a task is dragged to pin it, the timeline is frozen and thawed, and the request withdrawn', async () => {
  const plan = await site.plan(`${LAB}  - { id: free, activity: prepare }`);
  const user = await site.open(plan, '/timeline?find=Ana');
  const { page } = user;
  await user.sees('Ana', page.getByRole('list', { name: 'Lanes' }));
  const chart = page.getByRole('application');
  const { x, y, width } = await chart.boundingBox();
  // The twelve hours of the plan are in view, and the task takes their first half hour.
  await page.mouse.move(x + width / 48, y + 15);
  await page.mouse.down();
  await page.mouse.move(x + width / 48 + width / 2, y + 15, { steps: 4 });
  await user.sees('Pin at 2027-03-01 14:00');
  await page.mouse.up();
  await user.submit('Pin');
  expect(await startOf(plan, 'free')).toBe('2027-03-01T14:00:00Z');

  await user.click('Freeze');
  await user.submit('Freeze', { 'Up to (UTC)': '2027-03-01 15:00' });
  await user.click('Table');
  await user.click('America/Chicago');
  await user.sees('2027-03-01 08:00 – 08:30');
  await user.click('Day of year');
  await user.click('prepare');
  await user.sees('2027-060 14:00 – 14:30', user.panel);
  await user.click('free', user.panel);
  await user.click('Withdraw');
  await user.click('Withdraw', user.dialog);
  await user.sees(/frozen/, user.dialog);
  await user.click('Cancel');
  await user.click('Freeze');
  await user.submit('Unfreeze');
  await user.click('Withdraw');
  await user.submit('Withdraw');
  await user.sees('Withdrawn', user.panel);
});

test('a change that breaks a request is shown, and repaired after a preview', async () => {
  const plan = await site.plan(`${LAB}  - { id: free, activity: prepare }`);
  const user = await site.open(plan, '/resources/ana');
  await user.click('Add period');
  await user.submit('Save', { Start: '2027-03-01T08:00Z', End: '2027-03-01T10:00Z', Capacity: '0' });
  await user.go('Timeline');
  await user.click('Preview a repair');
  await user.sees('2027-03-01 10:00 – 10:30', user.dialog);
  await user.submit('Repair');
  await user.seesNo('has broken');
  expect(await startOf(plan, 'free')).toBe('2027-03-01T10:00:00Z');
});

test('replay moves the models and the timeline, and history says who did what', async () => {
  const plan = await site.plan(LAB);
  const before = await site.server.admin.version(plan);
  const ana = await site.server.member(plan, 'ana', ['PLANNER']);
  await ana.edit(plan, 'updateActivity', { id: 'film', duration: { min: '2h', max: '2h' } });
  await ana.succeed('submitRequest', { plan, input: { id: 'later', kind: 'ACTIVITY', model: 'film' } });
  await ana.decided(plan);

  const user = await site.open(plan, '/activities/film');
  const slider = user.page.getByRole('slider', { name: 'Version' });
  await user.sees('Takes 2h');
  await user.click('Replay');
  await slider.fill(String(before));
  await user.sees('Takes 1h');
  await user.sees('Read only');
  await user.go('Timeline');
  await user.click('By request');
  const lanes = user.page.getByRole('list', { name: 'Lanes' });
  await user.sees('survey', lanes);
  expect(await lanes.getByText('later').count()).toBe(0);
  await slider.press('End');
  await user.sees('later', lanes);
  await slider.fill(String(before + 2));
  await user.sees(/ana, .*Activity changed/);
  await user.click('Back to today');

  await user.go('History');
  await user.click(`Compare version ${before} with today`);
  expect(await user.page.getByRole('row', { name: /Changed film/ }).innerText()).toMatch(/1h.*2h/s);
  await user.click('Audit');
  await user.click('Run the audit');
  await user.sees(/The audit passed: \d+ events and 2 decisions/);
});

test('work on a branch is compared, and merged', async () => {
  const plan = await site.plan(LAB);
  const user = await site.open(plan, '/branches');
  await user.click('New branch');
  await user.submit('Branch');
  await user.sees(`Branch ${plan}-what-if`);
  await user.click('New request');
  await user.fill({ Model: 'shoot' }, user.panel);
  await user.click('Submit');
  await user.sees('Scheduled for', user.panel);
  await user.go('Branches', plan);
  await user.click('Compare and merge');
  await user.sees('shoot', user.dialog);
  await user.submit('Merge');
  expect(await startOf(plan, 'shoot')).toBe(await startOf(`${plan}-what-if`, 'shoot'));
});

test('files go in and out, and an ambiguous date names the setting that settles it', async () => {
  const file = (name: string, text: string | Buffer) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  const user = await site.visit(`/#token=${site.server.admin.token}`);
  await user.click('From files');
  await user.dialog.getByLabel('Plan files').setInputFiles(file('lab.yaml', LAB));
  await user.submit('Load');
  await user.go('Files');

  await user.click('Import intervals');
  await user.dialog.getByLabel('File', { exact: true }).setInputFiles(file('passes.xlsx', workbook(6000)));
  await user.sees('6,000 intervals found');
  await user.dialog
    .getByLabel('File', { exact: true })
    .setInputFiles(file('passes.csv', 'Start;End\n01/03/2027 15:00;01/03/2027 15:10\n'));
  await user.sees('“Date order”', user.dialog);
  await user.fill({ 'Date order': 'Day first (dmy)', Name: 'contact' });
  await user.sees('2027-03-01 15:10', user.dialog.getByRole('table'));
  await user.submit('Import');
  const contacts = async () =>
    (
      await site.server.admin.read('lab', 'events(names: ["contact"]) { periods { start { time } } }')
    ).events[0].periods.map(({ start }) => start.time);
  expect(await contacts()).toEqual(['2027-03-01T15:00:00Z']);

  // A later file that repeats a row adds only what is new, unless it is to replace what is there.
  for (const [hours, Replace] of [
    [[15, 16], false],
    [[16], true],
  ] as const) {
    const starts = hours.map((hour) => `2027-03-01T${hour}:00:00Z`);
    await user.click('Import intervals');
    await user.dialog
      .getByLabel('File', { exact: true })
      .setInputFiles(file('later.csv', ['start,minutes', ...starts.map((start) => `${start},10`)].join('\n')));
    await user.submit('Import', { Name: 'contact', Replace });
    expect(await contacts()).toEqual(starts);
  }

  await user.click('Import requests');
  await user.dialog
    .getByLabel('File', { exact: true })
    .setInputFiles(file('requests.csv', 'id,sequence\nfrom-table,shoot\n'));
  await user.sees('1 request found');
  await user.submit('Submit them');
  await until(() => startOf('lab', 'from-table'));
  await user.go('Requests');
  await user.page.getByLabel('Open by id').fill('from-table');
  await user.page.keyboard.press('Enter');
  await user.sees('Scheduled for', user.panel);
  await user.go('Files');

  await user.fill({ Tasks: 'Only those that use Ana' }, user.page.getByRole('main'));
  const [download] = await Promise.all([user.page.waitForEvent('download'), user.click('Spreadsheet (CSV)')]);
  const table = readFileSync(await download.path(), 'utf8');
  expect(download.suggestedFilename()).toBe('lab-Ana.csv');
  expect(table).toContain('from-table');
  expect(table).not.toContain('survey');
});
