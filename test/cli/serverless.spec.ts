import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { BIN, inRepository, useWorkspace } from './workspace.js';

const workspace = useWorkspace();
const { satrn, write, read } = workspace;

const ACE = ['science', 'vehicle'].map((name) => inRepository(`examples/ace/${name}.yaml`));

const PLAN = `satrn: 1
plan: { name: Galley, start: 2027-03-01 08:00, end: 2027-03-01 09:00, timeZone: Asia/Tokyo }
resources: { Ana: { kind: nondepletable }, Ben: { kind: nondepletable } }
activities:
  cook: { duration: 1h, requires: [{ name: who, oneOf: [{ use: Ana }, { use: Ben }] }] }
sequences:
  meal: { items: { 朝食: { activity: cook } } }
requests:
  - { id: first, sequence: meal }
  - { id: second, activity: cook }
`;

beforeEach(() => {
  write('plan.yaml', PLAN);
  write('more.yaml', 'satrn: 1\nrequests: [{ id: third, activity: cook }]');
  write('bad.yaml', PLAN.replace('use: Ben', 'use: Benn').replace('1h', '60'));
});

describe('validate', () => {
  it('accepts several files as one plan, with standard input among them', () => {
    expect(satrn('validate - more.yaml', PLAN)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('3 requests'),
      stderr: '',
    });
  });

  it('lists every fault with its file, line, column and a suggestion', () => {
    expect(satrn('validate bad.yaml')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: `bad.yaml:5:21: activities.cook.duration: "60" has no unit. Add s, m, h, d or w. Did you mean "60m"?
bad.yaml:5:78: activities.cook.requires[0].oneOf[1].use: There is no resource named "Benn". Did you mean "Ben"?
2 faults.
`,
    });
  });

  it('gives the faults as JSON', () => {
    expect(JSON.parse(satrn('validate bad.yaml --json').stdout)).toMatchObject({
      valid: false,
      faults: [{ value: '60' }, { value: 'Benn' }],
    });
  });
});

describe('schedule', () => {
  it("prints a table in the plan's zone, with nested tasks, options in words and wide characters lined up", () => {
    expect(satrn('schedule plan.yaml')).toMatchObject({
      status: 0,
      stderr: '',
      stdout: `Galley

Request / item  Start (Asia/Tokyo)   End                  Length  Details
first           2027-03-01 08:00:00  2027-03-01 09:00:00      1h  meal
  朝食          2027-03-01 08:00:00  2027-03-01 09:00:00      1h  cook; who: Ana
second          2027-03-01 08:00:00  2027-03-01 09:00:00      1h  cook; who: Ben

2 requests: 2 scheduled; 2 tasks.
`,
    });
  });

  it('prints a long timeline as one JSON value', () => {
    const requests = Array.from({ length: 1001 }, (_, n) => ({ id: `r${n}`, activity: 'cook' }));
    write('many.json', JSON.stringify({ satrn: 1, requests }));
    const timeline = JSON.parse(satrn('schedule plan.yaml many.json --json').stdout);
    expect(timeline.satrn).toBe(1);
    expect(timeline.results.slice(2).map(({ request }) => request)).toEqual(requests.map(({ id }) => id));
  });

  it('ends with 1, and gives the reasons, if a request is not scheduled', () => {
    expect(satrn('schedule plan.yaml more.yaml')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/third +REJECTED\n {2}- [^]*1 rejected/),
    });
  });

  it('adds effort and time only with --stats', () => {
    const keys = (flags: string) => Object.keys(JSON.parse(satrn(`schedule plan.yaml ${flags}`).stdout).results[0]);
    expect(keys('--json')).toEqual(['request', 'status', 'placement']);
    expect(keys('--json --stats')).toEqual(['request', 'status', 'placement', 'effort', 'milliseconds']);
  });

  it('leaves a request undecided at the effort limit', () => {
    const { status, stdout } = satrn(['schedule', ...ACE, '--effort', '1', '--json']);
    expect([status, JSON.parse(stdout).results[0].status]).toEqual([1, 'undecided']);
  });

  it('shows a control character in a name, and does not send it to the terminal', () => {
    expect(satrn('schedule -', PLAN.replace('id: first', 'id: "a\\e[2J"')).stdout).toContain('a\\u001b[2J');
  });

  describe('with a long timeline', () => {
    const requests = Array.from({ length: 3000 }, (_, n) => ({ id: `r${n}`, activity: 'blink' }));
    beforeEach(() => write('long.json', JSON.stringify({ satrn: 1, activities: { blink: {} }, requests })));

    it('writes all of it to a pipe', () => {
      expect(JSON.parse(satrn('schedule plan.yaml long.json --json').stdout).results).toHaveLength(3002);
    });

    it('ends quietly if its reader leaves', async () => {
      const child = spawn(process.execPath, [BIN, 'schedule', 'plan.yaml', 'long.json'], { cwd: workspace.folder });
      child.stdout.destroy();
      const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
      expect([status, errors.join('')]).toEqual([0, '']);
    });
  });
});

describe('verify', () => {
  const timeline = () => satrn('schedule plan.yaml --json').stdout;

  it('ends with 1 and names the rule if a timeline was tampered with', () => {
    write('t.json', timeline().replace('"choices":[1]', '"choices":[0]'));
    expect(satrn('verify plan.yaml --timeline t.json')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Ana'),
    });
  });

  it('takes results in another order only with --any-order', () => {
    const reversed = JSON.stringify({ satrn: 1, results: JSON.parse(timeline()).results.reverse() });
    expect(satrn('verify plan.yaml --timeline -', reversed).status).toBe(1);
    expect(satrn('verify plan.yaml --timeline - --any-order --json', reversed)).toMatchObject({
      status: 0,
      stdout: '{"valid":true,"violations":[]}\n',
    });
  });
});

describe('bad input or usage', () => {
  it.each([
    ['schedule bad.yaml --json', 'bad.yaml:5:21'],
    ['schedule gone.yaml', 'gone.yaml cannot be read: there is no such file'],
    ['schedule .', 'it is a folder'],
    ['schedule plan.yaml --effort lots', 'whole number'],
    ['shedule plan.yaml', 'Did you mean schedule?'],
    ['verify plan.yaml', '--timeline'],
    ['verify plan.yaml --timeline more.yaml', '"results" is required'],
    ['import plan.yaml', '--event NAME'],
    ['import plan.yaml --event a --condition b', 'cannot be used with'],
    ['export plan.yaml', '--format'],
    ['export plan.yaml --format ics --resource Anna', 'Did you mean "Ana"?'],
    ['init', 'plan.yaml cannot be written: it is already there'],
  ])('%s ends with 2 and a message', (args, words) => {
    const { status, stdout, stderr } = satrn(args);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('files in and out', () => {
  it('imports an event that a plan can then use', () => {
    const imported = satrn('import - --event pass --json', 'AOS;LOS\n1 Mar 2027 10:00:00,4;1 Mar 2027 10:20');
    expect(imported.stderr).toContain('rounded to the nearest second');
    write('passes.json', imported.stdout);
    write('requests.yaml', satrn('import - --requests', 'id,sequence\nr,contact').stdout);
    write(
      'contact.yaml',
      `satrn: 1
plan: { start: 2027-03-01, end: 2027-03-02 }
activities: { talk: { duration: 5m } }
sequences: { contact: { items: { p: { event: pass }, t: { activity: talk } }, relations: [{ during: [t, p] }] } }`,
    );
    const { results } = JSON.parse(satrn('schedule contact.yaml passes.json requests.yaml --json').stdout);
    expect(results[0].placement.start).toBe('2027-03-01T10:00:00Z');
  });

  it.each([
    ['csv', 'request,task'],
    ['ics', 'BEGIN:VCALENDAR'],
    ['html', '<!doctype html>'],
    ['svg', '<svg xmlns'],
  ])('exports to a .%s file', (extension, start) => {
    expect(satrn(`export plan.yaml -o out/plan.${extension} --resource Ben`).status).toBe(0);
    expect(read(`out/plan.${extension}`).startsWith(start)).toBe(true);
  });

  it('reports the use of resources on a timeline that is given, if it is of that plan', () => {
    write('t.json', satrn('schedule plan.yaml more.yaml --json').stdout);
    expect(satrn('report plan.yaml more.yaml --timeline t.json')).toMatchObject({
      stdout: expect.stringMatching(/Ana +1 +1h +1 +1 +1 +100.0%/),
      stderr: 'Not scheduled: 1 of 3 requests.\n',
    });
    expect(satrn('report plan.yaml --timeline t.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"third"'),
    });
  });

  it('starts a plan that schedules, and that points to its JSON Schema', () => {
    expect(satrn('init new').status).toBe(0);
    const [, schema] = /\$schema=(.*)/.exec(read('new/plan.yaml'));
    expect(read(`new/${schema}`)).toBe(satrn('schema').stdout);
    expect(satrn('schedule new/plan.yaml').status).toBe(0);
  });
});

describe('the ACE example', () => {
  it('is scheduled whole and by the rules, with the optional H2S test in its preferred scenario', () => {
    const { status, stdout } = satrn(['schedule', ...ACE, '--json']);
    expect(status).toBe(0);
    expect(JSON.parse(stdout).results.at(-1).placement.items.h2s).toMatchObject([{ scenario: 'with-video' }]);
    expect(satrn(['verify', ...ACE, '--timeline', '-'], stdout).status).toBe(0);
  });
});

describe('start-up', () => {
  it('loads no library but the argument parser to schedule JSON', () => {
    write('plan.json', JSON.stringify({ satrn: 1, plan: { start: '2027-03-01', end: '2027-03-02' } }));
    const env = { ...process.env, NODE_DEBUG: 'esm,module' };
    const { stderr } = spawnSync(process.execPath, [BIN, 'schedule', 'plan.json', '--json'], {
      cwd: workspace.folder,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    });
    expect(new Set(stderr.match(/(?<=node_modules\/)[\w@-]+(?=\/)/g))).toEqual(new Set(['commander']));
  });
});
