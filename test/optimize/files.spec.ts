import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN, useWorkspace } from '../cli/workspace.js';
import { DISH } from './dish.js';

const workspace = useWorkspace();
const { satrn } = workspace;
beforeEach(() => workspace.write('plan.yaml', DISH));

const scheduled = (stdout: string) =>
  JSON.parse(stdout)
    .results.flatMap(({ request, status }) => (status === 'scheduled' ? request : []))
    .sort();
const verifies = (timeline: string) => satrn('verify plan.yaml --timeline - --any-order', timeline).status === 0;

test.each(['priority', 'use:dish', 'finish'])(
  'for %s it finds a valid timeline that beats first come, first served',
  (goal) => {
    const { status, stdout, stderr } = satrn(`optimize plan.yaml --goal ${goal} --steps 200 --json`);
    expect(scheduled(stdout)).toEqual(['a', 'b', 'brew', 'burn']);
    expect(verifies(stdout)).toBe(true);
    expect(stderr).toContain('Best after 400 steps');
    expect(status).toBe(1);
  },
);

test('a seed and a step limit give the same bytes each time', () => {
  const [first, second] = [1, 2].map(() => satrn('optimize plan.yaml --goal finish --steps 50 --seed 7 --json').stdout);
  expect(verifies(first)).toBe(true);
  expect(second).toBe(first);
});

test('with no time at all it is no worse than the schedule', () => {
  const { stdout } = satrn('optimize plan.yaml --goal priority --seconds 0 --json');
  expect(scheduled(stdout)).toEqual(['brew', 'burn', 'hog']);
});

test('a search for priority ends once every request is scheduled', () => {
  workspace.write('plan.yaml', DISH.replace('  - { id: hog, activity: long }\n', ''));
  expect(satrn('optimize plan.yaml --goal priority --steps 1e15 --json').status).toBe(0);
});

test('Ctrl-C prints the best so far', async () => {
  const args = 'optimize plan.yaml --goal priority --steps 1e15 --workers 1 --json'.split(' ');
  const child = spawn(process.execPath, [BIN, ...args], { cwd: workspace.folder });
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([1, null]);
  expect(verifies(stdout)).toBe(true);
});

test.each([
  ['--goal speed --seconds 1', /priority, finish or use:RESOURCE/],
  ['--goal use:dsh --seconds 1', /no resource named "dsh".*dish/],
  ['--goal use:fuel --seconds 1', /"fuel" is a depletable/],
  ['--goal priority', /--seconds N/],
])('"%s" is bad usage', (args, message) => {
  expect(satrn(`optimize plan.yaml ${args}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
