import type { Locator } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  decide,
  expectAccessible,
  HDA,
  inspect,
  passes,
  receive,
  screenshot,
  startDashboard,
} from '../support/browser.js';

const dashboard = await startDashboard();
const engineer = await dashboard.as('quality-engineer');

const shows = (within: Locator, text: string) => within.getByText(text).first().waitFor();

it('runs a lot on a double plan, asking for the second sample when it is due', async () => {
  const page = await dashboard.open('quality-engineer', '/sampling');
  await page.getByRole('button', { name: "Set up a supplier's module" }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Module').selectOption(HDA);
  await dialog.getByLabel('Supplier').fill('Twice Displays');
  await dialog.getByRole('button', { name: 'Next' }).click();
  await page.getByRole('button', { name: 'Edit' }).click();
  await dialog.getByLabel('Type').selectOption('double');
  await dialog.getByLabel('Standard').selectOption('ISO-2859-1');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await shows(dialog, 'There is no table for ISO-2859-1 normal double plans');
  await dialog.getByLabel('Standard').selectOption('');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await dialog.waitFor({ state: 'detached' });

  // Major takes one sample of 13. Minor takes 20 with Ac 0 and Re 2, then 20 more with Ac 1.
  const lot = await receive(engineer, { supplier: 'Twice Displays', quantity: 150, unitsPerCarton: 25 });
  await page.goto(`/lot?id=${lot.id}`);
  await shows(page.getByRole('region', { name: 'Sampling plan' }), 'Double sampling');
  const draw = page.getByRole('region', { name: 'Units to pull' });
  expect(await draw.locator('tbody tr').count()).toBe(20);

  await inspect(engineer, lot, ['minor', ...passes(19)]);
  const request = page.getByText('Pull sample 2: 20 more units, to make 40.').first();
  await request.waitFor();
  await draw.getByText('In draw order', { exact: true }).click();
  const { carton, position } = (await engineer.get(`/lots/${lot.id}/draw`)).units[20];
  expect(await draw.locator('tbody tr').first().locator('td').allInnerTexts()).toEqual(
    [carton, position, 21].map(String),
  );
  await screenshot(page, 'sampling-second-sample');

  expect((await inspect(engineer, lot, passes(20))).recommendation).toBe('accept');
  await request.waitFor({ state: 'detached' });
  await shows(draw, 'Every unit that is due has been pulled.');
  await page.getByRole('link', { name: 'OC curves' }).click();
  await shows(page.getByRole('region', { name: 'Plan A' }), 'n 13, Ac 0, Re 1');
});

it('shows why a class is discontinued, and lets an engineer lift it', async () => {
  const supplier = 'Streak Panels';
  for (let count = 0; count < 7; count++) {
    await decide(engineer, await inspect(engineer, await receive(engineer, { supplier }), ['major']), 'reject');
  }
  const page = await dashboard.open('quality-engineer', '/');
  await page.getByRole('region', { name: 'Switching' }).getByRole('link', { name: HDA }).click();
  const major = page.getByRole('region', { name: 'Major' });
  await shows(major, 'discontinued: 5 lots rejected on tightened');
  await screenshot(page, 'sampling-discontinued');
  await expectAccessible(page);

  await major.getByRole('button', { name: 'Lift the discontinuation' }).click();
  await page.getByLabel('Corrective action taken').fill('The bonding head was replaced');
  await page.getByLabel('Your password').fill(dashboard.password);
  await page.getByRole('dialog').getByRole('button', { name: 'Sign' }).click();
  await shows(major, 'Normal inspection returns after 5 lots accepted in a row: 0 so far.');

  await page.goto(`/lot?id=${(await receive(engineer, { supplier })).id}`);
  await shows(page.getByRole('region', { name: 'Sampling plan' }), 'tightened: resumed after corrective action');
});

it('compares plans in words and in curves', async () => {
  const page = await dashboard.open('quality-engineer', '/planner');
  const [first, second] = [page.getByRole('region', { name: 'Plan A' }), page.getByRole('region', { name: 'Plan B' })];
  await shows(first, 'This plan accepts a lot that is 5% defective 36% of the time.');
  await page.getByRole('button', { name: 'Compare with another plan' }).click();
  await second.getByLabel('AQL').selectOption('1');
  await second.getByLabel('Type').selectOption('double');
  await shows(second, 'This plan accepts a lot that is 5% defective 26% of the time.');
  await expect.poll(() => page.locator('.recharts-line-curve').count(), { timeout: 30_000 }).toBe(8);
  await screenshot(page, 'sampling-planner');
  await expectAccessible(page);

  await second.getByLabel('Standard').selectOption('GB/T-2828.1');
  await shows(second, 'There is no table for GB/T-2828.1 normal double plans');
  await page.getByLabel('Lot size').fill('');
  await shows(page.locator('main'), 'From 1 to 1,000,000,000');
});
