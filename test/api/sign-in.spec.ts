import { TestServer } from '../testing/server.js';

let server: TestServer;
beforeAll(async () => {
  server = await TestServer.start();
});
afterAll(() => server?.stop());

async function post(path: string, body: string) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${server.url}/sign-in/${path}`, { method: 'POST', headers, body });
  return { status: response.status, ...(await response.json()) };
}

const redeem = (secret: string) => post('link', JSON.stringify({ secret }));

test('a sign-in link is no bearer token, and of several who open it at once, one is signed in', async () => {
  const { secret } = await server.admin.succeed('issueSignInLink', { user: 'ana' }, 'secret');
  expect((await server.client(secret).send('{ me { user } }')).status).toBe(401);
  const replies = await Promise.all([redeem(secret), redeem(secret), redeem(secret)]);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
  const { token } = replies.find(({ status }) => status === 200);
  expect(await server.client(token).query('{ me { user admin } }')).toEqual({ me: { user: 'ana', admin: false } });
});

test('a bearer token cannot be traded for a longer-lived one', async () => {
  const ben = await server.user('ben');
  expect((await redeem(ben.token)).status).toBe(401);
  expect((await ben.send('{ me { user } }')).status).toBe(200);
});

test('bad input, and a provider that is not set up, get a plain answer', async () => {
  expect(await post('link', '{')).toMatchObject({ status: 400, errors: [{ extensions: { code: 'INVALID' } }] });
  expect((await post('link', '{"secret": 1}')).status).toBe(400);
  expect((await post('oidc', '{}')).status).toBe(404);
  expect(await (await fetch(`${server.url}/sign-in/methods`)).json()).toEqual({ oidc: false });
});
