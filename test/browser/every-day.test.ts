import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  expectAccessible,
  FINDINGS,
  HDA,
  inspect,
  receive,
  screenshot,
  startDashboard,
  stickingOut,
} from '../support/browser.js';
import { scan } from '../support/keys.js';
import { photosOf, writeFolder } from '../support/photos.js';

const PHONE = { width: 390, height: 844 };
const dashboard = await startDashboard();
const admin = await dashboard.as('admin');

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const beside = (field: Locator) =>
  field.locator('xpath=ancestor::*[contains(@class, "mantine-InputWrapper-root")][1]').getByRole('alert').innerText();

it('leads from a list that is cut short to the rest, and keeps filter and page through Back and a reload', async () => {
  const lots = [];
  for (let count = 0; count < 52; count += 1)
    lots.push(await receive(admin, { supplier: 'Many', lotNumber: `M-${count}` }));
  for (const serial of ['Q100', ...Array.from({ length: 7 }, (_, count) => `ROW-${count}`)])
    await admin.post(`/lots/${lots[0].id}/units`, { serial, findings: [] });
  const page = await dashboard.open('admin', '/');
  await page.getByText('Showing 50 of 52').waitFor();
  await page.getByRole('link', { name: 'See all' }).click();
  await page.getByLabel(/^Lot.* order/).pressSequentially('M-');
  await button(page, 'Next').click();
  await page.waitForURL('/lots?state=inspect&q=M-&page=2');
  const links = page.getByRole('link', { name: /^M-/ });
  await expect.poll(() => links.count()).toBe(2);
  await links.first().click();
  await page.waitForURL(/\/lot\?id=/);
  for (const act of [() => page.goBack(), () => page.reload()]) {
    await act();
    await page.getByText('Page 2').waitFor();
    expect(await page.getByLabel(/^Lot.* order/).inputValue()).toBe('M-');
  }

  const search = page.getByPlaceholder(/^Lot, serial/);
  await search.fill(HDA);
  await page.getByRole('option', { name: `Module ${HDA}` }).waitFor();
  await search.fill('ROW');
  await page.getByRole('option', { name: /More serials/ }).click();
  await page.getByRole('link', { name: 'ROW-6' }).waitFor();
  await scan(page, 'Q100\n');
  await page.getByRole('heading', { name: 'Q100' }).waitFor();
});

it("says what is wrong beside the field, in the page's language", async () => {
  const page = await dashboard.open('admin', '/admin/users', { viewport: PHONE });
  await button(page, 'Add user').click();
  const field = (path: string) => page.locator(`input[data-path=${path}]`);
  await button(page, 'Save').click();
  expect(await beside(field('name'))).toBe('Fill this in.');
  await expectAccessible(page);
  await screenshot(page, 'field-errors', false);
  await field('name').fill('x'.repeat(300));
  await field('username').fill('admin');
  await field('password').fill('long enough to pass');
  await expect.poll(() => page.getByRole('dialog').getByRole('alert').count()).toBe(0);
  await button(page, 'Save').click();
  expect(await beside(field('name'))).toMatch(/^This has 300 characters, and the limit is \d+/);
  await field('name').fill('Second');
  await button(page, 'Save').click();
  expect(await beside(field('username'))).toBe('The username admin is taken.');
  expect(await page.getByRole('dialog').getByRole('alert').count()).toBe(1);
  expect(await stickingOut(page)).toEqual([]);

  await button(page, 'Cancel').click();
  await page.getByRole('button', { name: /中文|Chinese/ }).click();
  await page.getByRole('button', { name: /添加/ }).click();
  await button(page, '保存').click();
  expect(await beside(field('name'))).toBe('请填写此项。');
});

it('does not undo what a colleague saved while a form was open', async () => {
  const leaver = await admin.post('/users', {
    username: 'leaver',
    name: 'Leaver',
    role: 'inspector',
    password: dashboard.password,
  });
  const page = await dashboard.open('admin', '/admin/users');
  await page
    .getByRole('row', { name: /Leaver/ })
    .getByRole('button')
    .click();
  await admin.patch(`/users/${leaver.id}`, { disabled: true });
  await page.locator('[data-path=name]').fill('Has left');
  await button(page, 'Save').click();
  await page.getByRole('row', { name: /Has left/ }).waitFor();
  expect(await admin.get('/users')).toContainEqual(expect.objectContaining({ name: 'Has left', disabled: true }));

  await page.getByRole('link', { name: 'Settings' }).click();
  await page.locator('[data-path=inspectionDays]').fill('9');
  await admin.put('/settings/plant', { ...(await admin.get('/settings/plant')), claimDays: 77 });
  await button(page, 'Save').click();
  await page.getByText('Saved').waitFor();
  expect(await admin.get('/settings/plant')).toMatchObject({ inspectionDays: 9, claimDays: 77 });
});

it('does not ask for a lot again because another changed', async () => {
  const [mine, other] = [await receive(admin), await receive(admin)];
  const page = await dashboard.open('admin', `/lot?id=${mine.id}&audit=shown`);
  await inspect(admin, mine, ['pass']);
  await page.getByRole('region', { name: 'Units' }).getByRole('link', { name: /^SN/ }).waitFor();
  await page.waitForTimeout(2500);
  const asked: string[] = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  // The trail is in no table, so it shows that the event has been acted on.
  await Promise.all([page.waitForResponse(/\/audit\?/), inspect(admin, other, ['pass'])]);
  expect(asked.filter((path) => path.includes(mine.id))).toEqual([]);
  await Promise.all([page.waitForResponse(`**/lots/${mine.id}`), inspect(admin, mine, ['pass'])]);
});

it('shows a way back from a page that throws', async () => {
  const page = await dashboard.open('admin', '/');
  // This one page is meant to throw.
  page.removeAllListeners('console').removeAllListeners('pageerror');
  await page.route('**/api/v1/users', (route) => route.fulfill({ json: { not: 'a list' } }));
  await page.getByRole('link', { name: 'Users' }).click();
  await page.getByRole('heading', { name: 'This page could not be shown' }).waitFor();
  await page.getByRole('main').getByRole('link', { name: 'Today' }).click();
  await page.getByRole('heading', { name: 'Today' }).waitFor();
});

it('shows the worst finding in the list, and keeps the photo and the numbers in review on a phone', async () => {
  const lot = await receive(admin, { practice: true });
  const folder = join(dashboard.dataDir, 'camera');
  await writeFolder(join(folder, 'DOTS'), await photosOf(FINDINGS.minor));
  const page = await dashboard.open('admin', `/lot?id=${lot.id}`, { viewport: PHONE });
  await page.locator('input[webkitdirectory]').setInputFiles(folder);
  await page.getByRole('button', { name: /^Analyse/ }).click();
  const row = page.getByRole('row', { name: /DOTS.*Minor defect/ });
  await row.scrollIntoViewIfNeeded();
  await expect
    .poll(() => row.locator('img').evaluate((image: HTMLImageElement) => image.naturalWidth), { timeout: 30_000 })
    .toBe(128);
  const address = (await row.locator('img').getAttribute('src'))!;
  const { etag } = (await page.request.get(address)).headers();
  expect((await page.request.get(address, { headers: { 'if-none-match': etag! } })).status()).toBe(304);
  expect(await stickingOut(page)).toEqual([]);
  await screenshot(page, 'lot-phone');

  await row.getByRole('link').click();
  const finding = (number: number) => page.getByRole('button', { name: new RegExp(`^${number}\\. `) });
  await finding(3).click();
  await page.getByRole('button', { name: /^Confirm/ }).click();
  await finding(3).getByText('Confirmed').waitFor();
  await finding(1).click();
  await page.getByRole('button', { name: /^Dismiss/ }).click();
  await page.getByRole('dialog').getByRole('combobox').fill('Wiped off');
  await page.keyboard.press('Enter');
  await finding(1).getByText('Dismissed').waitFor();
  await finding(3).getByText('Confirmed').waitFor();
  await finding(3).evaluate((element) => element.scrollIntoView({ block: 'start' }));
  const photo = (await page.locator('[data-picture]').boundingBox())!;
  expect(photo.y).toBeGreaterThan(0);
  expect((await finding(3).boundingBox())!.y).toBeGreaterThan(photo.y + photo.height);
  await screenshot(page, 'review-phone', false);
  await page.setViewportSize({ width: 1366, height: 768 });
  await screenshot(page, 'review-desk', false);
});
