import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findProgram } from '../support/programs.js';
import { PASSWORD } from '../support/test-workspace.js';

const FLAGS = ['--disable-gpu', '--disable-quic'];
const TIMEOUT_MS = 30_000;
const IN_FRONT = 'dialog[open], body:not(:has(dialog[open]))';

/** One browser for the enclosing `describe`. A test fails if any of its pages complains. */
export function useBrowser() {
  let browser;
  let user;
  beforeAll(async () => {
    // The same engine, without a window of its own to draw.
    const executablePath = findProgram('chromium-headless-shell') ?? findProgram('chromium');
    browser = await chromium.launch({ executablePath, args: FLAGS });
    // Opening a window costs more than most tests do, so they share one.
    const context = await browser.newContext({ reducedMotion: 'reduce' });
    context.setDefaultTimeout(TIMEOUT_MS);
    user = new Visitor(await context.newPage());
  });
  afterEach(async () => {
    await user.leave();
    expect(user.complaints.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return {
    /** Somebody who is not signed in to the console at `origin`. */
    visitor: (origin) => Object.assign(user, { origin }),
    /** The admin of a test's workspace, signed in at `path`. */
    async admin(workspace, path) {
      await this.visitor(workspace.origin).signIn(workspace.admin.email, PASSWORD, path);
      return user;
    },
  };
}

/** Uses the console by what it shows: roles, labels and text. */
class Visitor {
  /** Console errors (CSP violations among them), exceptions, and requests to other hosts. */
  complaints = [];

  origin;

  constructor(readonly page) {
    const context = page.context();
    context.on('console', (line) => line.type() === 'error' && this.complaints.push(line.text()));
    context.on('weberror', (error) => this.complaints.push(error.error().stack));
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== this.origin) this.complaints.push(request.url());
    });
  }

  open(path) {
    return this.page.goto(this.origin + path);
  }

  async leave() {
    if (!this.page.url().startsWith('http')) return;
    await this.page.evaluate('localStorage.clear()');
    await this.page.goto('about:blank');
  }

  async signIn(email, password, path = '/') {
    await this.open(path);
    await this.fill({ Email: email, Password: password });
    await this.page.keyboard.press('Enter');
    await this.page.getByRole('navigation').waitFor();
  }

  /** Presses a button or follows a link. While a dialog is open, only what is in it counts. */
  async press(name) {
    const scope = this.page.locator(IN_FRONT);
    const named = { name, exact: true };
    await scope.getByRole('button', named).or(scope.getByRole('link', named)).first().click();
  }

  /** By label: text for a field, `{ label }` for a choice, or a boolean for a checkbox. */
  async fill(values) {
    const scope = this.page.locator(IN_FRONT);
    for (const [label, value] of Object.entries(values)) {
      if (typeof value === 'string') await scope.getByLabel(label, { exact: true }).fill(value);
      else if (typeof value === 'boolean') await scope.getByLabel(label).setChecked(value);
      else await scope.getByLabel(label, { exact: true }).selectOption(value);
    }
  }

  /** Opens a folded section by its title. */
  unfold(title) {
    return this.page.locator('summary').getByText(title, { exact: true }).click();
  }

  /** Opens a dialog, fills it in and submits it. */
  async submit(opener, values, button) {
    await this.press(opener);
    await this.page.getByRole('dialog').waitFor();
    await this.fill(values);
    await this.press(button);
  }

  /** Types into the search box, once it is open. */
  search(text) {
    return this.page.getByRole('combobox', { name: 'Search everything' }).fill(text);
  }

  sees(text) {
    return this.page.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** A value that is shown for copying. */
  valueOf(name) {
    return this.page.getByRole('group', { name, exact: true }).locator('code').textContent();
  }

  /** Chromium logs each refused request as an error. This accounts for one that a test causes. */
  wasRefused(status) {
    const at = this.complaints.findIndex((line) => line.includes(`status of ${status}`));
    expect(at).toBeGreaterThanOrEqual(0);
    this.complaints.splice(at, 1);
  }

  /** Drops the complaints that a test may cause, depending on timing. */
  excuse(text) {
    this.complaints = this.complaints.filter((line) => !line.includes(text));
  }

  async loaded() {
    await this.page.locator('main:has(h1):not(:has(.skeleton))').waitFor();
  }

  /** What axe finds serious or critical on the page as it is. */
  async violations() {
    if (await this.page.evaluate('typeof axe === "undefined"'))
      await this.page.evaluate(axe.source);
    const found = await this.page.evaluate(
      'axe.run({ resultTypes: ["violations"], preload: false }).then((all) => all.violations)',
    );
    return found
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${this.page.url()}: ${id} at ${nodes[0].html}`);
  }
}
