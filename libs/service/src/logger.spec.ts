import { createLogger } from './logger.js';

function logged(write) {
  const lines = [];
  write(createLogger('api', 'info', { write: (line) => void lines.push(line) }));
  return lines;
}

test('a line is JSON that names its service and command', () => {
  const [line] = logged((logger) => logger.info({ commandId: 'c1' }, 'committed'));
  expect(JSON.parse(line)).toMatchObject({ level: 'info', service: 'api', commandId: 'c1', msg: 'committed' });
});

test('tokens and passwords are kept out, as fields and inside messages', () => {
  const secret = 'Zm9vYmFyYmF6cXV4MTIzNDU2';
  const lines = logged((logger) => {
    logger.info({ token: secret, headers: { authorization: secret } }, 'request');
    logger.error({ err: new Error(`Bearer ${secret} was refused by esdb://admin:${secret}@store:2113`) });
  });
  expect(lines.join()).not.toContain(secret);
  expect(JSON.parse(lines[1]).err.message).toBe('Bearer [Redacted] was refused by esdb://admin:[Redacted]@store:2113');
});
