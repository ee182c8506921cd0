import { useWorkspace } from '../cli/workspace.js';
import { STUDIO } from './studio.js';

const { satrn } = useWorkspace();
const explained = (args: string) => JSON.parse(satrn(`${args} --json`, STUDIO).stdout).explanations;

test('each request that is not scheduled is explained at its turn, and a withdrawal names what relies on it', () => {
  const [late, ...others] = explained('explain -');
  expect(others).toEqual([]);
  expect(late).toMatchObject({ request: 'late', status: 'rejected' });
  expect(late.fixes).toMatchObject([
    { kind: 'window', by: '1h', sequenceWindow: 0, placement: { start: '2027-03-01T11:00:00Z' } },
    { kind: 'capacity', name: 'camera', extra: '1' },
    { kind: 'withdrawal', requests: ['survey'], dependents: ['notes'] },
  ]);
  expect(satrn('explain -', STUDIO)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^late is rejected.*lets it fit.*relies on that: notes/s),
  });
});

test('a task says what keeps it from starting earlier', () => {
  expect(satrn('explain - --task after', STUDIO)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/after starts no earlier than 2027-03-01 11:00:00.*request survey/s),
  });
});

test('a dry run comes after all the requests of the files', () => {
  expect(explained('dry-run - --activity record')).toMatchObject([{ placement: { start: '2027-03-01T12:00:00Z' } }]);
  expect(satrn('dry-run - --activity record --end 2027-03-01T12:00:00Z', STUDIO).status).toBe(1);
});

test.each([
  ['explain', /either the files/],
  ['explain - --request nobody', /no request with the id "nobody"/],
  ['explain - --task notes/think/7', /no task with the id/],
  ['dry-run -', /--activity NAME/],
  ['dry-run - --activity recrod', /Did you mean "record"/],
])('"%s" is bad usage', (args, message) => {
  expect(satrn(args, STUDIO)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
