import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, FINDINGS, HDA, receive, screenshot, startDashboard } from '../support/browser.js';
import { pause, scan, type } from '../support/keys.js';
import { photosOf, writeFolder } from '../support/photos.js';

const dashboard = await startDashboard();
const engineer = await dashboard.as('quality-engineer');

async function openBench(lot) {
  const page = await dashboard.open('inspector', `/inspect?id=${lot.id}`);
  await page.getByLabel('Scan a serial').waitFor();
  return page;
}
const crack = (page: Page) => page.getByRole('checkbox', { name: /crack/i }).first();
const chip = (page: Page) => page.getByLabel(/^Chip.*length|^Length of.*chip/i).first();
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const inHand = (page: Page, serial: string) => page.getByRole('paragraph').getByText(serial, { exact: true }).waitFor();
const verdicts = async (lot) =>
  (await engineer.get(`/lots/${lot.id}`)).units.map(({ serial, verdict }) => `${serial} ${verdict}`);

it('records with Space after a click, and works a box with Space only after Tab', async () => {
  const lot = await receive(engineer);
  const page = await openBench(lot);
  await scan(page, 'A-1\n');
  await crack(page).click();
  await page.keyboard.press('Space');

  await scan(page, 'A-2\n');
  await page.getByText(/crack/i).first().click();
  await button(page, 'Record the room').click();
  await button(page, 'Cancel').click();
  await page.keyboard.press('Space');

  await scan(page, 'A-3\t');
  await crack(page).click();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Shift+Tab');
  expect(await crack(page).evaluate((box) => getComputedStyle(box).outlineStyle)).toBe('solid');
  await page.keyboard.press('Space');
  expect(await crack(page).isChecked()).toBe(false);
  await button(page, 'Good').click();

  // The button that was clicked last is not pressed again by a scanner's Enters.
  await scan(page, 'A-4\n\n');
  await crack(page).click();
  await type(page, 'A-5\n');
  await inHand(page, 'A-5');
  await page.getByText('A-4 has faults entered, and is not recorded yet.').waitFor();
  await button(page, 'Resume A-4').click();
  await button(page, 'Discard').click();
  await button(page, 'Cancel').click();
  await page.keyboard.press('Space');
  await expect.poll(() => verdicts(lot)).toEqual(['A-1 major', 'A-2 major', 'A-3 pass', 'A-4 major']);
});

it('takes a scan wherever the last click was, and leaves what was typed', async () => {
  const lot = await receive(engineer);
  const page = await openBench(lot);
  await button(page, 'Record the room').click();
  const lux = page.getByLabel('Light, unlit panel');
  await lux.click();
  await type(page, '1,200\n');
  await page.getByText('Is that 1200 or 1.2?').waitFor();
  await scan(page, 'B-0\n');
  await page.getByText('The scan B-0 was not taken.').waitFor();
  expect(await lux.inputValue()).toBe('1,200');
  await page.keyboard.press('Escape');
  await page.getByText('What you entered is not saved yet.').waitFor();
  await screenshot(page, 'mouse-room', false);
  expect((await engineer.get(`/lots/${lot.id}`)).room).toBeNull();
  await lux.fill('１２００ lux');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect((await engineer.get(`/lots/${lot.id}`)).room).toEqual({ cosmeticLux: 1200 });

  await scan(page, 'B-1\n');
  await chip(page).click();
  await type(page, '3,5');
  await scan(page, '2042\n');
  await inHand(page, '2042');
  await crack(page).click();
  await scan(page, 'B 3/x\n');
  await inHand(page, 'B 3/x');
  await chip(page).click();
  // Calipers that type their reading are no scanner.
  await scan(page, '1.25\n');
  expect(await chip(page).inputValue()).toBe('1.25');
  await scan(page, 'B-4\n', { inputMethod: true });
  await inHand(page, 'B-4');
  await page.getByRole('banner').getByRole('combobox').click();
  await scan(page, 'B 3/x\n');
  expect(await chip(page).inputValue()).toBe('1.25');
  await scan(page, '2042\n');
  await scan(page, '2042\n');
  expect(await crack(page).isChecked()).toBe(true);
  await scan(page, 'B-1\n');
  expect(await chip(page).inputValue()).toBe('3,5');
  await page.keyboard.press('Space');
  await expect.poll(() => verdicts(lot)).toEqual(['B-1 major']);

  await page.getByRole('link', { name: 'B-1' }).click();
  await page.getByText('2042 was scanned but is not recorded yet.').waitFor();
  const checks = page.getByRole('region', { name: 'Checks by eye' });
  await checks.getByRole('button', { name: 'Edit' }).click();
  await chip(page).fill('');
  await page.getByText('the measurement of 3.5 will be withdrawn').waitFor();
  await crack(page).click();
  await page.keyboard.press('Space');
  expect(await crack(page).isChecked()).toBe(true);
  await crack(page).click();
  await page.getByLabel('Reason').fill('Measured on another panel');
  await button(page, 'Save').click();
  await expect.poll(() => verdicts(lot)).toEqual(['B-1 pass']);
});

it('shows what is known of the unit in hand, and adds to it', async () => {
  const lot = await receive(engineer, { practice: true });
  const office = await dashboard.open('quality-engineer', `/lot?id=${lot.id}`);
  await writeFolder(`${dashboard.dataDir}/camera/C-1`, await photosOf(FINDINGS.minor));
  await office.locator('input[webkitdirectory]').setInputFiles(`${dashboard.dataDir}/camera`);
  await button(office, 'Analyse 1 unit').click();
  await office.getByRole('row', { name: /C-1/ }).waitFor();

  const page = await openBench(lot);
  const known = page.getByRole('region', { name: 'Known of this unit' });
  await scan(page, 'c-1\n');
  await known.waitFor();
  expect(await button(page, 'Good').count()).toBe(0);
  await known.getByText('3 bright dots; the limit is 2').waitFor();
  await known.getByText('Minor defect').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'mouse-known', false);

  // On a unit's page G passes the checks and L leaves, but not as a scan's letters.
  await office.getByRole('link', { name: 'C-1' }).click();
  await office.getByText('3 bright dots; the limit is 2').click();
  await scan(office, 'GL-DC1\n');
  await office.getByRole('banner').getByRole('combobox').and(office.locator('[value="GL-DC1"]')).waitFor();
  expect(office.url()).toContain('/unit');
  expect((await engineer.get(`/lots/${lot.id}`)).units[0].pendingCount).toBeGreaterThan(0);

  await page.keyboard.press('Space');
  await expect
    .poll(async () => (await engineer.get(`/lots/${lot.id}`)).units)
    .toMatchObject([{ verdict: 'minor', pendingCount: 0 }]);

  await page.context().setOffline(true);
  await scan(page, 'C-2\n');
  await page.keyboard.press('Space');
  await scan(page, 'C-2\n');
  await known.getByText('Not sent yet').waitFor();
  await page.keyboard.press('Space');
  await page.getByText('Nothing new was entered').waitFor();
  await crack(page).click();
  await page.keyboard.press('Space');
  await page.getByText('give a reason').waitFor();
  await page.getByLabel('Reason').click();
  await type(page, 'Seen late\n ');
  await scan(page, 'C-2\n');
  await known.getByText(/Fails: .*crack/i).waitFor();
  await page.setViewportSize({ width: 390, height: 800 });
  await button(page, '2 units kept here, not sent yet').waitFor();
  await screenshot(page, 'mouse-known-phone', false);
  await button(page, '中文').click();
  await page.getByText('尚未发送', { exact: true }).waitFor();
  await screenshot(page, 'mouse-known-phone-zh', false);
  await page.context().setOffline(false);
  await expect.poll(() => verdicts(lot)).toEqual(['C-1 minor', 'C-2 major']);
});

it('neither changes nor drops what is typed into a receipt or a setting', async () => {
  const page = await dashboard.open('admin', '/receive');
  const field = (name) => page.getByLabel(new RegExp(`^${name}`)).and(page.locator('input, select'));
  await field('Supplier').click();
  await type(page, 'Nord');
  await scan(page, `[)>{RS}06{GS}1P${HDA}{GS}1TK-7{GS}Q5{RS}{EOT}\n`);
  await field('Order').click();
  await scan(page, '4500871\n');
  await field('Module').focus();
  await scan(page, 'AFV-1\n');
  const values = () =>
    Promise.all(['Supplier', 'Module', 'Lot number', 'Order'].map((name) => field(name).inputValue()));
  expect(await values()).toEqual(['Nord', HDA, 'K-7', '4500871']);

  const asked = [];
  page.on('dialog', (dialog) => asked.push(dialog.message()) && dialog.dismiss());
  await page.getByRole('link', { name: 'Lots', exact: true }).click();
  expect(asked).toEqual([expect.stringContaining('not saved')]);
  await field('Quantity').fill('1.200');
  await page.getByText('Is that 1200 or 1.2?').waitFor();
  await field('Quantity').fill('1 200');
  await field('Date code').focus();
  await page.keyboard.insertText('x'.repeat(21));
  await page.keyboard.press('Enter');
  expect(await field('Date code').evaluate((input) => input.validationMessage)).toContain('21 characters');
  await field('Date code').fill('');
  await page.keyboard.press('Enter');
  await page.waitForURL(/\/lot\?id=/);
  expect((await engineer.get('/lots?q=K-7')).items).toMatchObject([{ quantity: 1200 }]);

  await page.getByRole('link', { name: 'Settings' }).click();
  const before = await engineer.get('/session');
  const days = page.locator('input[inputmode=numeric]').first();
  await days.fill('');
  await type(page, '1.5\n');
  await page.getByText('Type a whole number.').waitFor();
  expect(await days.inputValue()).toBe('1.5');
  await days.fill('4');
  await page.getByRole('radio').first().click();
  await page.keyboard.press('ArrowDown');
  expect(await page.getByRole('radio').first().isChecked()).toBe(true);
  await page.evaluate(() => history.back());
  await expect.poll(() => asked.length).toBe(2);
  await pause();
  expect(await days.inputValue()).toBe('4');
  expect((await engineer.get('/session')).plant).toEqual(before.plant);
});
