import { readdirSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, screenshot, startDashboard } from '../support/browser.js';

const dashboard = await startDashboard({ demo: true });

const PAGES = readdirSync(new URL('../../apps/web/src/app/(plant)', import.meta.url), {
  recursive: true,
  encoding: 'utf8',
})
  .filter((file) => file.endsWith('page.tsx'))
  .map((file) => `/${file.replaceAll('\\', '/').replace(/\/?page\.tsx$/, '')}`);

/** Nothing in a new demo plant links to these. The tests of their subjects make the records, and check them. */
const NOT_LINKED = ['/module-draft', '/rig-run'];

const settled = (page: Page) =>
  page.waitForFunction(() => document.querySelector('h1') && !document.querySelector('[aria-busy=true]'));

it('inspects a simulated lot on one click, through the queue and the detector', async () => {
  const page = await dashboard.open(null, '/');
  await page.getByRole('button', { name: 'Quality engineer' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Quality engineer' }).click();
  await page.getByText('Demo plant: simulated').waitFor();
  await page.getByRole('button', { name: 'Inspect a simulated lot' }).click();
  await page.getByRole('heading', { name: 'Lot SIM-001' }).waitFor();
  await page.getByRole('row', { name: /^3 .*Minor defect Bright dots/ }).waitFor();
  await page.getByRole('row', { name: /^Major 13 \/ 13/ }).waitFor({ timeout: 170_000 });
  await page.getByRole('region', { name: 'Recommendation' }).getByText('Reject', { exact: true }).waitFor();
  await screenshot(page, 'demo-lot', false);
});

it('has no serious accessibility fault on any page, in light or in dark', { timeout: 600_000 }, async () => {
  const page = await dashboard.open('admin', '/');
  const toVisit = new Map([['/', '/']]);
  for (const [path, address] of toVisit) {
    await page.goto(address);
    await settled(page);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor({ state: 'attached' });
      await expectAccessible(page, colorScheme === 'dark' ? ['color-contrast'] : undefined);
      await screenshot(page, `demo${path.replaceAll('/', '-')}-${colorScheme}`, false);
    }
    for (const href of await page
      .locator('a[href^="/"]')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')!))) {
      const [linked = ''] = href.split('?');
      if (PAGES.includes(linked) && !toVisit.has(linked)) toVisit.set(linked, href);
    }
  }
  expect(PAGES.filter((path) => !toVisit.has(path) && !NOT_LINKED.includes(path))).toEqual([]);
});
