import type { Locator, Page } from 'playwright-core';

type Name = string | RegExp;

/** One person at the app. They find things as people do, by role and label, and wait until those are there. */
export class User {
  readonly problems: string[] = [];

  constructor(readonly page: Page) {
    page.setDefaultTimeout(Number(process.env.SATRN_BROWSER_SECONDS ?? 90) * 1000);
    page.on('pageerror', (error) => this.problems.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/i.test(message.text()) && this.problems.push(message.text()),
    );
    page.on('request', (request) => {
      if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) this.problems.push(`It called ${request.url()}`);
    });
  }

  get dialog() {
    return this.page.getByRole('dialog').last();
  }

  get panel() {
    return this.page.getByRole('complementary');
  }

  button(name: Name, within: Locator | Page = this.page) {
    return within.getByRole('button', { name, exact: true }).first();
  }

  click(name: Name, within?: Locator) {
    return this.button(name, within).click();
  }

  /** Follows links, one after the other. */
  async go(...names: Name[]) {
    for (const name of names) await this.page.getByRole('link', { name, exact: true }).first().click();
  }

  async choose(menu: Name, item: Name) {
    await this.click(menu);
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  /** Fills in fields by their labels. */
  async fill(values: Record<string, string | boolean>, within = this.dialog) {
    for (const [label, value] of Object.entries(values)) {
      const field = within.getByLabel(label, { exact: typeof value === 'string' }).first();
      if (typeof value === 'boolean') await field.setChecked(value);
      else if (await field.evaluate((element) => element.tagName === 'SELECT'))
        await field.selectOption({ label: value });
      else await field.fill(value);
    }
  }

  /** Fills the open dialog in, sends it, and waits until it has closed. */
  async submit(action: string, values: Record<string, string | boolean> = {}) {
    await this.fill(values);
    const dialog = await this.dialog.elementHandle();
    await this.click(action, this.dialog);
    await dialog.waitForElementState('hidden');
  }

  sees(text: Name, within: Locator | Page = this.page) {
    return within.getByText(text).first().waitFor();
  }

  seesNo(text: Name, within: Locator | Page = this.page) {
    return within.getByText(text).first().waitFor({ state: 'detached' });
  }

  item(name: string) {
    return this.page.getByRole('group', { name: `Item ${name}`, exact: true });
  }

  /** Drags to a place in the target that is given in shares of its size. */
  async drag(source: Locator, target: Locator, { x = 0.5, y = 0.5 } = {}) {
    await source.hover();
    const box = await target.boundingBox();
    await this.page.mouse.down();
    await this.page.mouse.move(box.x + box.width * x, box.y + box.height * y, { steps: 8 });
    // The app must have drawn the drag, or it has nothing to drop.
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    await this.page.mouse.up();
  }
}
