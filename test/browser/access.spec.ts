import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ServeProcess } from '../serve/serve-process.js';
import { LAB } from './lab.js';
import { startProvider } from './provider.js';
import { useSite } from './site.js';

const provider = await startProvider();
afterAll(provider.stop);

const site = useSite(() => ({
  env: { SATRN_OIDC_ISSUER: provider.issuer, SATRN_OIDC_AUDIENCE: 'web', SATRN_OIDC_CLIENT_ID: 'web' },
}));

test('the link that serve prints signs one browser in to the ACE example', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'satrn-test-'));
  const serve = new ServeProcess(folder, ['--example']);
  try {
    const link = /Sign in +(\S+)/.exec((await serve.started()).stdout)[1];
    const first = await site.visit(link);
    await first.sees('SC1', first.page.getByRole('list', { name: 'Lanes' }));
    expect(first.page.url()).toBe(`${serve.url}/plans/ace/timeline`);
    await (await site.visit(link)).sees('This sign-in link has been used');
  } finally {
    await serve.stop();
    rmSync(folder, { recursive: true });
  }
});

test('an invitation link lets someone in with the roles given until it is revoked, and an administrator lets them in again', async () => {
  const planner = await site.open(await site.plan(LAB), '/settings');
  await planner.click('Add member');
  await planner.submit('Invite', { 'User name': 'ines', Teams: 'optics' });
  const guest = await site.visit(await planner.page.getByLabel('Invitation link').inputValue());
  await guest.go('Sequences', 'shoot');
  await guest.button('Add scan').waitFor();
  await guest.sees('Task expert');

  const { tokens } = await site.server.admin.query('{ tokens { id user } }');
  await site.server.admin.succeed('revokeToken', { id: tokens.find(({ user }) => user === 'ines').id });
  await guest.sees('The token has been revoked');

  await planner.click('Done');
  await planner.click('Make a sign-in link for ines');
  await guest.page.goto(await planner.dialog.getByLabel('Sign-in link').inputValue());
  await guest.sees('Task expert');
});

test('signing in with the identity provider leads back to the page that was wanted', async () => {
  const plan = await site.plan(LAB);
  await site.server.admin.succeed('setMember', { plan, user: 'oidc:olga', roles: ['AUDITOR'] });
  const user = await site.visit(`/plans/${plan}/requests`);
  await user.click('Sign in with your organization');
  await user.button('survey').waitFor();
  await user.choose('Account: Olga Ivanova', 'Sign out');
  await user.sees('Sign in to Satrn');

  await user.page.goto(`${site.server.url}/signed-in?code=granted&state=made-up`);
  await user.sees('That sign-in was not begun here');
});
