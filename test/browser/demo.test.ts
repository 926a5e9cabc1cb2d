import { readdirSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { STORIES, type Story } from '../../apps/api/src/suppliers/demo/stories.js';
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

it('has a year of history, in which the real rules catch the drifting supplier', { timeout: 400_000 }, async () => {
  const engineer = await dashboard.as('quality-engineer');
  const scoreOf = async ({ supplier }: Story) =>
    (await engineer.get('/reports/suppliers')).suppliers.find((row: { supplier: string }) => row.supplier === supplier);
  const last = STORIES.at(-1)!;
  await expect
    .poll(async () => (await scoreOf(last))?.lots, { timeout: 360_000, interval: 2000 })
    .toMatchObject({ received: last.lots, open: 0 });

  const story = STORIES.find(({ driftsFrom }) => driftsFrom !== undefined)!;
  const score = await scoreOf(story);
  expect(score).toMatchObject({
    lots: { conceded: 1, rejected: 2, open: 0 },
    defective: Object.values(story.faults).flat().length,
    severity: 'tightened',
    trend: { change: 'worse' },
  });
  const warnings = async () => (await engineer.get(`/supplier-warnings?supplierId=${score.supplierId}`)).items;
  await expect
    .poll(async () => (await warnings()).map(({ kind }: { kind: string }) => kind).sort())
    .toEqual(['falling-capability', 'out-of-control', 'recurring-position']);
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
