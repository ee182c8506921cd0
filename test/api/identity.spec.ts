import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { once } from 'node:events';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

const [keys, otherKeys] = [await generateKeyPair('ES256'), await generateKeyPair('ES256')];
const jwks = { keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'k' }] };
let issuer: string;
let providerIsUp = true;
const provider = createServer((request, response) => {
  response.statusCode = providerIsUp ? 200 : 503;
  response.end(
    JSON.stringify(
      request.url === '/keys' && providerIsUp ? jwks : providerIsUp && { issuer, jwks_uri: `${issuer}/keys` },
    ),
  );
});

let server: TestServer;
beforeAll(async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
  server = await TestServer.start({
    env: { SATRN_OIDC_ISSUER: issuer, SATRN_OIDC_AUDIENCE: 'satrn', SATRN_OIDC_ADMINS: 'root' },
  });
});
afterAll(async () => {
  await server?.stop();
  provider.close();
});

const UPDATES = 'subscription ($plan: ID!) { planUpdates(plan: $plan, after: 0) { version } }';
const me = (token) => server.client(token).send('{ me { user admin displayName } }');
async function listening(client, plan) {
  const subscription = client.subscribe(UPDATES, { plan });
  await until(() => subscription.ended ?? subscription.received.length);
  return subscription;
}

test('nothing is answered without a token, and no page is served that loads from elsewhere', async () => {
  for (const init of [{ headers: { accept: 'text/html' } }, { method: 'POST', body: '{"query":"{ __typename }"}' }]) {
    const response = await fetch(`${server.url}/graphql`, init);
    expect([response.status, (await response.json()).errors[0].extensions]).toEqual([401, { code: 'UNAUTHENTICATED' }]);
  }
  const page = await fetch(`${server.url}/graphql`, {
    headers: { accept: 'text/html', authorization: `Bearer ${server.admin.token}` },
  });
  expect(await page.text()).not.toMatch(/<html|stacktrace/i);
  expect((await listening(server.client('wrong'), 'any')).ended).toMatchObject({ code: 4403 });
});

test("the administrator's token is in a private file, and the store has only its hash", () => {
  expect(statSync(join(server.folder, 'admin.token')).mode & 0o777).toBe(0o600);
  for (const file of ['satrn.db', 'satrn.db-wal'])
    expect(readFileSync(join(server.folder, file)).includes(server.admin.token)).toBe(false);
});

test('`satrn token` issues, lists and revokes, and revoking ends open subscriptions', async () => {
  const plan = await server.plan(STATION);
  const secret = (await server.cli(['token', 'issue', 'ana', '--expires', '2h', '--label', 'laptop'])).stdout.trim();
  expect(
    (await server.cli(['member', 'set', 'ana', '--plan', plan, '--role', 'task-expert', '--team', 'lab'])).status,
  ).toBe(0);
  expect((await server.cli(['member', 'list', '--plan', plan])).stdout).toMatch(/ana +task-expert +lab/);
  const subscription = await listening(server.client(secret), plan);
  const listed = JSON.parse((await server.cli(['token', 'list', '--json'], { token: secret })).stdout);
  expect(listed).toMatchObject([{ user: 'ana', label: 'laptop', admin: false }]);
  expect(Date.parse(listed[0].expiresAt) - Date.parse(listed[0].issuedAt)).toBeGreaterThan(3600_000);

  expect((await server.cli(['token', 'revoke', listed[0].id])).status).toBe(0);
  expect(await until(() => subscription.ended)).toMatchObject({ code: 4403, reason: 'The token has been revoked.' });
  expect((await me(secret)).status).toBe(401);
});

test('a token that expires ends its subscriptions', async () => {
  const plan = await server.plan(STATION);
  const { secret } = await server.admin.succeed(
    'issueToken',
    { user: 'brief', admin: true, expiresAt: new Date(Date.now() + 2000).toISOString() },
    'secret',
  );
  const subscription = await listening(server.client(secret), plan);
  expect(await until(() => subscription.ended)).toMatchObject({ code: 4403, reason: 'The token has expired.' });
  expect((await me(secret)).status).toBe(401);
});

test.each([
  ['removeMember', {}],
  ['setMember', { roles: ['TASK_EXPERT'] }],
])('losing a role by %s ends open subscriptions before they show anything more', async (name, args) => {
  const plan = await server.plan(STATION);
  const ben = await server.member(plan, 'ben', ['AUDITOR']);
  const [updates, presence] = [
    await listening(ben, plan),
    ben.subscribe('subscription ($plan: ID!) { presence(plan: $plan) { user } }', { plan }),
  ];
  await until(() => presence.received.length);
  const { version } = await server.admin.succeed(name, { plan, user: 'ben', ...args });
  for (const subscription of [updates, presence])
    expect(await until(() => subscription.ended)).toMatchObject([{ extensions: { code: 'ACCESS_CHANGED' } }]);
  expect(updates.received.at(-1).version).toBeLessThan(version);
});

test('someone who was removed cannot read the plan by repeating the command that created it', async () => {
  const founder = await server.user('founder');
  const args = { plan: 'founded', commandId: 'first', input: { start: '2027-03-01', end: '2027-03-02' } };
  const create = () => founder.succeed('createPlan', args, 'plan { members { user } }');
  expect((await create()).plan.members).toEqual([{ user: 'founder' }]);
  await server.admin.succeed('removeMember', { plan: 'founded', user: 'founder' });
  await expect(create()).rejects.toThrow('NOT_FOUND');
});

test('an invitation is good for one plan, and never for a name that is in use', async () => {
  const [plan, other] = [await server.plan(STATION), await server.plan(STATION)];
  const pat = await server.member(plan, 'pat', ['PLANNER']);
  const guest = server.client(
    (await pat.succeed('inviteMember', { plan, user: 'guest', roles: ['AUDITOR'] }, 'secret')).secret,
  );
  await server.admin.succeed('setMember', { plan: other, user: 'guest', roles: ['PLANNER'] });
  expect((await guest.query('{ plans { id } }')).plans).toEqual([{ id: plan }]);
  expect(await guest.push('own', STATION)).toMatchObject({ code: 'FORBIDDEN' });
  for (const user of ['admin', 'guest'])
    expect(await pat.mutate('inviteMember', { plan, user, roles: ['AUDITOR'] })).toMatchObject({ code: 'NAME_TAKEN' });
  expect(await pat.mutate('inviteMember', { plan, user: 'oidc:root', roles: ['AUDITOR'] })).toMatchObject({
    code: 'INVALID',
  });
});

describe("an OIDC provider's token", () => {
  const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;
  const sign = (claims = {}, key = keys.privateKey) =>
    new SignJWT({ iss: issuer, aud: 'satrn', sub: 'admin', exp: inSeconds(600), ...claims })
      .setProtectedHeader({ alg: 'ES256', kid: 'k' })
      .sign(key);

  test('waits out an outage of the provider', async () => {
    providerIsUp = false;
    const { status } = await me(await sign());
    providerIsUp = true;
    expect([status, (await me(await sign())).status]).toEqual([503, 200]);
  });

  test('names a user who is never a local one', async () => {
    expect((await me(await sign({ name: 'Ada' }))).data.me).toEqual({
      user: 'oidc:admin',
      admin: false,
      displayName: 'Ada',
    });
    expect((await me(await sign({ sub: 'root' }))).data.me.admin).toBe(true);
    const plan = await server.plan(STATION);
    await server.admin.succeed('setMember', { plan, user: 'oidc:admin', roles: ['AUDITOR'] });
    expect(await server.client(await sign()).read(plan, 'myRoles')).toEqual({ myRoles: ['AUDITOR'] });
  });

  test.each([
    ['another issuer', () => sign({ iss: `${issuer}/other` })],
    ['another audience', () => sign({ aud: 'other' })],
    ['another key', () => sign({}, otherKeys.privateKey)],
    ['an expiry in the past', () => sign({ exp: inSeconds(-5) })],
    ['no expiry', () => sign({ exp: undefined })],
    ['no subject', () => sign({ sub: undefined })],
    [
      'no signature',
      async () => new UnsecuredJWT({ iss: issuer, aud: 'satrn', sub: 'root', exp: inSeconds(600) }).encode(),
    ],
  ])('is refused with %s', async (_, token) => {
    expect((await me(await token())).status).toBe(401);
  });
});

test('tokens outlast a restart, and a lost admin.token is replaced', async () => {
  const ana = await server.user('ana');
  expect(await server.kill('api', 'SIGTERM')).toBe(0);
  rmSync(join(server.folder, 'admin.token'));
  await server.run('api');
  const replacement = readFileSync(join(server.folder, 'admin.token'), 'utf8').trim();
  expect([(await me(ana.token)).status, (await me(replacement)).data.me.admin]).toEqual([200, true]);
});
