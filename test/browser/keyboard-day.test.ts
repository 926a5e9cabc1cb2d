import { execFileSync } from 'node:child_process';
import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { HDA, PASSWORD, startDashboard } from '../support/browser.js';
import { pause, type } from '../support/keys.js';

const dashboard = await startDashboard();
const [inspector, engineer] = [await dashboard.as('inspector'), await dashboard.as('quality-engineer')];

const MAX_TABS = 80;
const hasFocus = (target: Locator) => target.evaluate((element) => element === document.activeElement);

async function tabTo(page: Page, target: Locator) {
  await target.waitFor();
  await pause();
  for (let tabs = 0; !(await hasFocus(target)); tabs += 1) {
    if (tabs > MAX_TABS) throw new Error(`The keyboard cannot reach ${String(target)}`);
    await page.keyboard.press('Tab');
  }
}

async function choose(page: Page, target: Locator) {
  await tabTo(page, target);
  await page.keyboard.press('Enter');
}

async function signIn(username: string) {
  const page = await dashboard.open(null, '/');
  await tabTo(page, page.getByLabel('Username'));
  await page.keyboard.type(username);
  await page.keyboard.press('Tab');
  await page.keyboard.type(`${PASSWORD}\n`);
  await page.getByRole('heading', { name: 'Today' }).waitFor();
  return page;
}

it('goes from a scanned carton to a signed PDF by keyboard alone', async () => {
  const floor = await signIn('inspector');
  await choose(floor, floor.getByRole('link', { name: 'Receive', exact: true }));
  await expect.poll(() => hasFocus(floor.getByLabel('Carton label'))).toBe(true);
  await floor.keyboard.type(`[)>{RS}06{GS}1P${HDA}{GS}1TK-2651{GS}Q5{RS}{EOT}\n`);
  await tabTo(floor, floor.getByRole('combobox', { name: 'Supplier' }));
  await type(floor, 'Nord\n');
  await choose(floor, floor.getByRole('link', { name: 'Inspect', exact: true }));

  await expect.poll(() => hasFocus(floor.getByLabel('Scan a serial'))).toBe(true);
  for (const number of [1, 2, 3, 4]) {
    // Some scanners end with two Enters, which must not pass the unit.
    await floor.keyboard.type(`KB${number}\n\n`);
    await floor.getByRole('heading', { name: `${number - 1} of 5 inspected` }).waitFor();
    await floor.keyboard.press('Space');
    await floor.getByRole('link', { name: `KB${number}` }).waitFor();
  }
  await floor.keyboard.type('KB5\n');
  await choose(floor, floor.getByRole('button', { name: 'Add a finding' }));
  await expect.poll(() => hasFocus(floor.getByLabel('Kind'))).toBe(true);
  await type(floor, 'Dark');
  await choose(floor, floor.getByLabel('Column'));
  await expect.poll(() => hasFocus(floor.getByLabel('Scan a serial'))).toBe(true);
  await floor.keyboard.press('Space');
  await floor.getByRole('region', { name: '5 of 5 inspected' }).getByText('Accept', { exact: true }).waitFor();

  const office = await signIn('quality-engineer');
  await office.keyboard.press('/');
  await expect.poll(() => hasFocus(office.getByLabel(/^Search/).and(office.locator('input')))).toBe(true);
  await type(office, 'k-2651\n');
  await choose(office, office.getByRole('button', { name: 'Decide' }));
  await expect.poll(() => hasFocus(office.getByLabel('Your password'))).toBe(true);
  await office.keyboard.type(`${PASSWORD}\n`);
  await office.getByRole('region', { name: 'Decision' }).getByText('Test quality-engineer').waitFor();

  const report = office.getByRole('link', { name: 'Report (PDF)' });
  await tabTo(office, report);
  const pdf = await engineer.get((await report.getAttribute('href'))!);
  const text = execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' });
  for (const words of ['K-2651', 'Nord', 'KB5', 'Accepted', 'Test quality-engineer']) expect(text).toContain(words);

  const [{ id }] = (await inspector.get('/lots')).items;
  const { units, stock } = await inspector.get(`/lots/${id}`);
  expect(stock.released).toBe(5);
  expect((await inspector.get(`/units/${units[4].id}`)).findings).toMatchObject([{ finding: { kind: 'dark-dot' } }]);
});
