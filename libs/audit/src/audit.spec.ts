import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { EMPTY_HEAD, seal } from '#store';
import { at, ChangingPlan, LAB } from '../../domain/src/testing/changes.js';
import { audit, backupHeader, backupLine, readBackup } from './index.js';

function events() {
  const plan = new ChangingPlan(`${LAB}requests: [{ id: a, activity: sample }, { id: b, activity: sample }]`);
  plan.freeze('08:30');
  plan.pin({ task: 'b', start: at('12:00') });
  return plan.events;
}

/** A forger can work out the hashes afresh, so the chain alone shows nothing. */
const chained = (list) =>
  seal(
    EMPTY_HEAD,
    list.map((event) => ({ ...event, events: [event] })),
  ).sealed;
const check = (sealed, heads = []) => audit(Readable.from([sealed]), { heads });
const decisionOn = (list, request) =>
  list.find(({ type, data }) => type === 'RequestScheduled' && data.request === request);
const shift = ({ data: { placement } }, seconds) =>
  Object.assign(placement, { start: placement.start + seconds, end: placement.end + seconds });

test('a true history passes, with each decision made again', async () => {
  const sealed = chained(events());
  expect(await check(sealed)).toMatchObject({ ok: true, head: sealed.at(-1).hash, decisions: 3, repeated: 3 });
});

test.each([
  ['overbooks a resource', 'rules', (event) => shift(event, -1800)],
  ['is valid but not what the engine gives', 'replay', (event) => shift(event, 1800)],
  [
    'rejects what fits',
    'replay',
    (event) => Object.assign(event, { type: 'RequestRejected', data: { ...event.data, reasons: [] } }),
  ],
  ['is for a request that was decided already', 'rules', (event) => (event.data.request = 'a')],
  ['has no placement', 'event', (event) => delete event.data.placement],
])('a forged decision that %s is the first bad event', async (_, kind, forge) => {
  const list = events();
  const event = decisionOn(list, 'b');
  forge(event);
  expect(await check(chained(list))).toMatchObject({
    ok: false,
    version: event.version - 1,
    fault: { check: kind, version: event.version },
  });
});

test('a forged withdrawal of frozen work is found', async () => {
  const list = events();
  list.push({ ...list.at(-1), commandId: 'forged', type: 'RequestWithdrawn', data: { request: 'a' } });
  expect((await check(chained(list))).fault).toMatchObject({
    version: list.length,
    message: expect.stringContaining('frozen'),
  });
});

test("another engine's decision is listed as only verified, and must still obey the rules", async () => {
  const list = events();
  const event = decisionOn(list, 'b');
  event.data.engineVersion = 'older';
  shift(event, 1800);
  expect(await check(chained(list))).toMatchObject({
    ok: true,
    repeated: 2,
    onlyVerified: [{ version: event.version, request: 'b', why: 'engine' }],
  });
  shift(event, -3600);
  expect((await check(chained(list))).fault.check).toBe('rules');
});

test('an event that is altered, dropped or swapped breaks the chain there', async () => {
  const sealed = chained(events());
  const altered = sealed.with(3, { ...sealed[3], text: sealed[3].text.replace('pat', 'kim') });
  for (const damaged of [altered, sealed.toSpliced(3, 1), sealed.with(3, sealed[4]).with(4, sealed[3])])
    expect((await check(damaged)).fault).toMatchObject({ check: 'chain', version: 4 });
});

test('a head noted earlier exposes a history that was rewritten or shortened, but not one that grew', async () => {
  const list = events();
  const heads = [chained(list).at(-3).hash];
  expect((await check(chained(list), heads)).ok).toBe(true);
  expect((await check(chained(list.slice(0, -3)), heads)).fault.check).toBe('head');
  expect((await check(chained(list.with(0, { ...list[0], actor: 'kim' })), heads)).fault.check).toBe('head');
});

test('an event of a newer release is refused, and not called bad', async () => {
  const list = events();
  await expect(check(chained(list.with(3, { ...list[3], schemaVersion: 9 })))).rejects.toThrow(/newer release/);
});

describe('a backup file', () => {
  const sealed = chained(events());
  const text =
    backupHeader({ plan: 'p', version: sealed.length, head: sealed.at(-1).hash }) + sealed.map(backupLine).join('');
  const checkFile = async (content) => audit((await readBackup(Readable.from([Buffer.from(content)]))).pages);

  test('is read plain, compressed, or after its line ends were changed', async () => {
    for (const content of [text, gzipSync(text), text.replaceAll('\n', '\r\n')])
      expect((await checkFile(content)).ok).toBe(true);
  });

  test('that is cut short anywhere fails', async () => {
    for (const content of [text.replace(/.*\n$/, ''), text.slice(0, -30)])
      expect((await checkFile(content)).fault).toMatchObject({ check: 'chain', version: sealed.length });
    const outcome = await checkFile(gzipSync(text).subarray(0, -200)).catch(() => ({ ok: false }));
    expect(outcome.ok).toBe(false);
  });

  test('of a newer format, or of none, is refused clearly', async () => {
    await expect(checkFile(text.replace('"satrnBackup":1', '"satrnBackup":2'))).rejects.toThrow(/newer release/);
    for (const content of ['', 'null', 'satrn: 1']) await expect(checkFile(content)).rejects.toThrow(/not the backup/);
  });
});
