import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { ROOT, type ServerOptions, TestServer } from '../testing/server.js';
import { User } from './user.js';

const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const LAST_SCREENS = join(ROOT, '.cache/browser');

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found =
    process.env.SATRN_CHROMIUM ?? names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error('Put chromium on the PATH, or name the browser in SATRN_CHROMIUM.');
  return found;
}

/**
 * A server, a scheduler and a browser for the tests of one file. A test fails if any page throws, breaks the content
 * security policy or calls another host. What each page last showed is kept in `.cache/browser`.
 */
export function useSite(options: () => ServerOptions | Promise<ServerOptions> = () => ({})) {
  let browser: Browser;
  const users: User[] = [];
  const site = {
    server: undefined as TestServer,

    /** A new browser profile at an address. */
    async visit(address: string, profile = {}) {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...profile });
      const user = new User(await context.newPage());
      users.push(user);
      await user.page.goto(new URL(address, site.server.url).href);
      return user;
    },

    /** The administrator, or the holder of a token, at a page of a plan. */
    open(plan: string, page = '', token = site.server.admin.token, profile = {}) {
      return site.visit(`/plans/${plan}${page}#token=${token}`, profile);
    },

    /** A new member at a page of a plan. */
    async join(plan: string, page: string, name: string, roles: string[], teams: string[] = []) {
      return site.open(plan, page, (await site.server.member(plan, name, roles, teams)).token);
    },

    /** A new plan, once its requests are decided. */
    async plan(document: string) {
      const plan = await site.server.plan(document);
      await site.server.admin.decided(plan);
      return plan;
    },
  };

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
    site.server = await TestServer.start({ scheduler: true, ...(await options()) });
    mkdirSync(LAST_SCREENS, { recursive: true });
  });
  afterEach(async () => {
    const name = expect.getState().currentTestName.replace(/\W+/g, '-').slice(0, 60);
    const leaving = users.splice(0);
    for (const [index, { page }] of leaving.entries()) {
      await page.screenshot({ path: join(LAST_SCREENS, `${name}-${index}.png`) });
      await page.context().close();
    }
    expect(leaving.flatMap(({ problems }) => problems)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await site.server?.stop();
  });
  return site;
}
