import { expect, it } from 'vitest';
import { expectAccessible, PASSWORD, receive, screenshot, startDashboard } from '../support/browser.js';

const dashboard = await startDashboard({ setUp: false });

it('creates the first admin with the printed link, once', async () => {
  const page = await dashboard.open(null, dashboard.link);
  await page.getByLabel('Full name').fill('Test admin');
  await page.getByLabel('Username').fill('Admin');
  await page.getByLabel(/^Password/).fill(PASSWORD);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Create admin' }).click();
  await page.getByText('No lot is waiting for inspection.').waitFor();

  await receive(await dashboard.as('inspector'), { lotNumber: '<b>LIVE-1</b>' });
  await page.getByRole('link', { name: '<b>LIVE-1</b>' }).waitFor();
  await expectAccessible(page);
  await screenshot(page, 'today');

  const latecomer = await dashboard.open(null, dashboard.link);
  await latecomer.getByText('this link is spent').waitFor();
});

it('asks for a sign-in, and then goes on to the page that was wanted', async () => {
  const page = await dashboard.open(null, '/admin/users');
  await page.getByLabel('Username').fill('admin');
  await page.getByLabel(/^Password/).fill('not the password');
  await page.keyboard.press('Enter');
  await page.getByText('The username or the password is wrong.').waitFor();
  await page.getByLabel(/^Password/).fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('cell', { name: 'Test inspector' }).waitFor();
  expect(new URL(page.url()).pathname).toBe('/admin/users');
});
