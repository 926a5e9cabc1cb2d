import { readdirSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { STORIES, type Story } from '../../apps/api/src/demo/history/stories.js';
import { expectAccessible, screenshot, startDashboard, stickingOut } from '../support/browser.js';

type NextWindow = { next: { router: { push(address: string): void } } };

const dashboard = await startDashboard({ demo: true });

const PAGES = readdirSync(new URL('../../apps/web/src/app/(plant)', import.meta.url), {
  recursive: true,
  encoding: 'utf8',
})
  .filter((file) => file.endsWith('page.tsx'))
  .map((file) => `/${file.replaceAll('\\', '/').replace(/\/?page\.tsx$/, '')}`);

/** Nothing in a new demo plant links to these. The tests of their subjects make the records, and check them. */
const NOT_LINKED = ['/module-draft', '/rig-run'];

/** As a click on a link does, which spares loading the dashboard again for each page. */
async function visit(page: Page, address: string) {
  await page.locator('h1').waitFor();
  await page.evaluate((to) => (window as unknown as NextWindow).next.router.push(to), address);
  await page.waitForURL(address);
  await page.waitForFunction(() => document.querySelector('h1') && !document.querySelector('[aria-busy=true]'));
}

it('inspects a simulated lot on one click, through the queue and the detector', { timeout: 400_000 }, async () => {
  const page = await dashboard.open(null, '/');
  await page.getByRole('button', { name: 'Quality engineer' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Quality engineer' }).click();
  await page.getByText('Demo plant: simulated').waitFor();
  await page.getByRole('button', { name: 'Inspect a simulated lot' }).click();
  await page.getByRole('heading', { name: 'Lot SIM-001' }).waitFor();
  await page.getByRole('row', { name: /^3 .*Minor defect Bright dots/ }).waitFor();
  await page.getByRole('row', { name: /^Major 13 \/ 13/ }).waitFor({ timeout: 300_000 });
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

it('has a bad week, after which the stock adds up', async () => {
  const engineer = await dashboard.as('quality-engineer');
  const { items } = await engineer.get('/lots?q=L-770&status=decided');
  const stockOf = async (number: string) =>
    engineer.get(`/lots/${items.find(({ lotNumber }) => lotNumber === number).id}/stock`);
  expect(await Promise.all(['L-7701', 'L-7702', 'L-7703'].map(stockOf))).toMatchObject([
    { quantity: 50, released: 0, held: 47, rejected: 3 },
    { quantity: 40, released: 40 },
    { quantity: 50, released: 0, returned: 39, scrapped: 1, awaitingDisposition: 10 },
  ]);
});

it('has a lab at work', async () => {
  const lab = await dashboard.as('lab');
  const { bookings, unplaced } = await lab.get('/lab/plan');
  expect(bookings.filter(({ state }) => state === 'running')).toHaveLength(3);
  expect(bookings.some(({ state, tests }) => state === 'planned' && tests.length > 1)).toBe(true);
  expect(unplaced.map(({ reason }) => reason.message)).toEqual(['no ESD gun reaches 12 kV']);

  const { items } = await lab.get('/lab/requests');
  expect(items.map(({ outcome }) => outcome)).toEqual(['open', 'open', 'open', 'failed', 'passed']);
  const analysisOf = async ({ id }) =>
    lab.get(`/lab/tests/${(await lab.get(`/lab/requests/${id}`)).tests[0].id}/analysis`);
  expect((await analysisOf(items[3])).life.weibull.plot.points).toHaveLength(3);
  // The story dims its backlights with a time constant of 40,000 hours.
  const { l50, comparison } = (await analysisOf(items[4])).backlight;
  expect(l50.hours / (40_000 * Math.LN2)).toBeCloseTo(1, 1);
  expect(comparison).toBe('meets');

  const { suppliers } = await lab.get('/reports/suppliers');
  expect(suppliers.find(({ supplier }) => supplier === items[3].supplier).reliability).toEqual({
    passed: 1,
    failed: 1,
  });
});

it(
  'has no serious accessibility fault on any page, in light or in dark, and each fits a phone',
  { timeout: 600_000 },
  async () => {
    const page = await dashboard.open('admin', '/');
    // Today's first lot is a signed one with a recall, and only an open lot leads to Inspect.
    const [open] = (await (await dashboard.as('admin')).get('/today')).toInspect;
    const toVisit = new Map([
      ['/', '/'],
      ['/lot', `/lot?id=${open.id}`],
    ]);
    const tooWide: string[] = [];
    for (const [path, address] of toVisit) {
      await visit(page, address);
      for (const colorScheme of ['light', 'dark'] as const) {
        await page.emulateMedia({ colorScheme });
        await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor({ state: 'attached' });
        await expectAccessible(page, colorScheme === 'dark' ? ['color-contrast'] : undefined);
        await screenshot(page, `demo${path.replaceAll('/', '-')}-${colorScheme}`, false);
      }
      await page.setViewportSize({ width: 390, height: 844 });
      // Charts follow a resize a moment later.
      await expect
        .poll(() => stickingOut(page), { timeout: 2000 })
        .toEqual([])
        .catch(async () => tooWide.push(...(await stickingOut(page))));
      await screenshot(page, `demo${path.replaceAll('/', '-')}-phone`);
      await page.setViewportSize({ width: 1366, height: 768 });
      for (const href of await page
        .locator('a[href^="/"]')
        .evaluateAll((links) => links.map((link) => link.getAttribute('href')!))) {
        const [linked = ''] = href.split('?');
        if (PAGES.includes(linked) && !toVisit.has(linked)) toVisit.set(linked, href);
      }
    }
    expect(tooWide).toEqual([]);
    expect(PAGES.filter((path) => !toVisit.has(path) && !NOT_LINKED.includes(path))).toEqual([]);
  },
);
