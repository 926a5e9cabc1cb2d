import { expect, it } from 'vitest';
import { expectAccessible, screenshot, startDashboard } from '../support/browser.js';
import { makeHistory, NEWCOMER, SUPPLIER } from '../support/supplier-history.js';

const dashboard = await startDashboard();
const { curtailed } = await makeHistory(await dashboard.as('quality-engineer'));

it('shows the figures that were worked out independently, and leads from a mark to its units', async () => {
  const page = await dashboard.open('quality-engineer', '/suppliers');
  await page.getByLabel('Period').selectOption('All history');
  const cellsOf = async (name: string) =>
    (await page.getByRole('region', { name: 'Scorecard' }).getByRole('row', { name }).innerText())
      .replace(/\s+/g, ' ')
      .trim();
  await expect
    .poll(() => cellsOf(SUPPLIER))
    .toBe(
      `1 ${SUPPLIER} C · 62.9 Too few 67,308 19,211 – 161,185 4 of 70 units 7 Accepted 3 Conceded 1 Rejected 2 Normal – 0`,
    );
  expect(await cellsOf(NEWCOMER)).toContain('=1+1 Too few Too few Too few');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Edit grading' }).click();
  await page.getByRole('textbox', { name: 'Quality' }).fill('0');
  await page.getByRole('textbox', { name: 'Acceptance' }).fill('70');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => cellsOf(SUPPLIER)).toContain('D · 58.3');

  await page.getByRole('link', { name: SUPPLIER, exact: true }).click();
  await page.getByRole('link', { name: 'Lot 00734, 2025-03-04: 2 of 5 defective' }).waitFor();
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'XLSX', exact: true }).click(),
  ]);
  expect(await download.failure()).toBeNull();
  await page.getByRole('button', { name: /1 lot with a vertical line/ }).press('Enter');
  await page.getByRole('dialog').getByRole('link', { name: curtailed.units[1].serial, exact: true }).click();
  await page.waitForURL(`**/unit?id=${curtailed.units[1].id}`);
});

it('takes a corrective action from a lot to the supplier’s answer', async () => {
  const page = await dashboard.open('quality-engineer', `/lot?id=${curtailed.id}`);
  await page.getByRole('button', { name: 'Request corrective action' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Make a link' }).click();
  const link = await page.getByText('/respond?token=').last().innerText();
  await expectAccessible(page);
  await screenshot(page, 'corrective-action');

  const supplier = await dashboard.open(null, link);
  for (const step of ['D3', 'D4', 'D5']) await supplier.getByLabel(step).fill(`${step} 已完成`);
  await supplier.getByLabel('D6').fill('2025-03-07');
  await expectAccessible(supplier);
  await screenshot(supplier, 'supplier-link');
  await supplier.getByRole('button', { name: 'Submit the answer' }).click();
  await supplier.getByText('Thank you.').waitFor();

  await page.getByRole('button', { name: 'Accept the answer' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Accept the answer' }).click();
  await page
    .getByRole('region', { name: 'Check against the next lots' })
    .getByRole('link', { name: '00737' })
    .waitFor();
  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('cell', { name: 'Revoked' }).waitFor();
  await supplier.reload();
  await supplier.getByText('This link has expired or was withdrawn').waitFor();
});
