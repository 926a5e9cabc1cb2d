import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import type { Role } from '@panelgate/contracts';
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { type ApiClient, apiClient, PASSWORD, signedIn } from './api-client.js';
import { QUIET_FLAGS, requireChromium } from './chromium.js';
import { scratchDir } from './scratch.js';
import { serve } from './server.js';

export * from './api-client.js';
export * from './lots.js';

const TIMEOUT_MS = 60_000;

/** The built product and a real Chromium, until the file's tests end. Await it at the top of a test file. */
export async function startDashboard({ demo = false, setUp = true } = {}) {
  const executablePath = requireChromium();
  const dir = await scratchDir();
  const server = await serve(dir.path, demo ? ['--demo'] : []);
  const browser = await chromium.launch({ executablePath, args: QUIET_FLAGS }).catch(async (error) => {
    await server.stop();
    throw new Error('NO WORKING BROWSER: install Chromium, or set CHROMIUM_PATH.', { cause: error });
  });
  const { url } = server;
  const faults: string[] = [];
  afterEach(async ({ task }) => {
    for (const context of browser.contexts()) {
      if (task.result?.state === 'fail')
        for (const page of context.pages()) await savePicture(page, `failed-${task.id}`).catch(() => null);
      await context.close();
    }
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser.close();
    await server.stop();
    await dir.remove();
  });

  if (!demo && setUp) {
    const token = new URL(server.link).searchParams.get('token');
    await apiClient(url).post('/session/first-admin', {
      token,
      username: 'admin',
      name: 'Test admin',
      password: PASSWORD,
    });
  }
  const password = demo ? (await apiClient(url).get('/session')).demoAccounts[0].password : PASSWORD;
  const sessions = new Map<Role, ApiClient>();

  /** An API session of that role's user, who is made on first use. */
  async function as(role: Role): Promise<ApiClient> {
    if (!sessions.has(role)) {
      if (!demo && role !== 'admin')
        await (await as('admin')).post('/users', { username: role, name: `Test ${role}`, role, password });
      sessions.set(role, await signedIn(url, role, password));
    }
    return sessions.get(role)!;
  }

  /** A page at 1366 × 768, signed in unless `role` is null. An exception or a missing message on it fails the test. */
  async function open(role: Role | null, path: string, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 1366, height: 768 },
      locale: 'en-GB',
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(TIMEOUT_MS);
    if (role) {
      const [name, value] = (await as(role)).headers.cookie!.split('=');
      await context.addCookies([{ name: name!, value: value!, url }]);
    }
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      // A refused request is the page's to show.
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        faults.push(message.text());
    });
    await page.goto(path);
    return page;
  }

  return { url, link: server.link, dataDir: dir.path, password, as, open };
}

/** With SCREENSHOTS=1, saves test-output/NAME.png to look at. */
export async function screenshot(page: Page, name: string, fullPage = true) {
  if (process.env.SCREENSHOTS) await savePicture(page, name, fullPage);
}

async function savePicture(page: Page, name: string, fullPage = true) {
  await mkdir('test-output', { recursive: true });
  await page.screenshot({ path: join('test-output', `${name}.png`), fullPage, animations: 'disabled' });
}

/** What sticks out of the window, or makes a table scroll sideways. A chart or a toolbar may scroll in its own box. */
export function stickingOut(page: Page) {
  return page.evaluate(() => {
    const width = document.documentElement.clientWidth;
    const isBoxed = (element: Element | null): boolean =>
      element !== null &&
      element !== document.body &&
      ((getComputedStyle(element).overflowX !== 'visible' &&
        !element.matches('.mantine-Modal-content, :has(> table)')) ||
        isBoxed(element.parentElement));
    const sticksOut = (element: Element) =>
      element.checkVisibility() && element.getBoundingClientRect().right > width + 1 && !isBoxed(element.parentElement);
    return [...document.querySelectorAll(':is(header, main, [role=dialog]) *')]
      .filter((element) => sticksOut(element) && !sticksOut(element.parentElement!))
      .map((element) => `${location.pathname} ${element.tagName} ${element.textContent.slice(0, 60)}`);
  });
}

/** `rules` limits the check to those of axe's rules. */
export async function expectAccessible(page: Page, rules?: string[]) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map((node) => `${page.url()} ${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}
