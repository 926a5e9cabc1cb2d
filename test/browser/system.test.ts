import { expect, it } from 'vitest';
import { expectAccessible, formOf, receive, screenshot, startDashboard } from '../support/browser.js';
import { photosOf } from '../support/photos.js';

const dashboard = await startDashboard();

it('shows the worker and a failed analysis, retries it, and sets the retention time', async () => {
  const admin = await dashboard.as('admin');
  const photos = formOf(
    (await photosOf([])).map(({ name, bytes }) => ({
      name,
      bytes: name === 'white.jpg' ? bytes.subarray(0, 9000) : bytes,
    })),
  );
  const unit = await admin.post(`/lots/${(await receive(admin)).id}/units/CUT-1/photos`, photos);

  const page = await dashboard.open('admin', '/admin/system');
  await page.getByText('1 connected').waitFor();
  await page.getByRole('region', { name: 'Failed analyses (1)' }).getByText('white.jpg is damaged').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'system');
  await page.getByRole('button', { name: 'Analyse again' }).click();
  await expect.poll(async () => (await admin.get(`/units/${unit.id}`)).analyses.length).toBe(2);

  await page.getByLabel('Days after acceptance').fill('365');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect.poll(() => admin.get('/settings/retention')).toEqual({ originalsDays: 365 });
});

it('warns everyone on Today of a nearly full disk', async () => {
  const page = await dashboard.open('inspector', '/lots');
  await page.route('**/system/disk', (route) =>
    route.fulfill({ json: { state: 'low', freeBytes: 3 * 2 ** 30, totalBytes: 100 * 2 ** 30 } }),
  );
  await page.goto('/');
  await page.getByRole('region', { name: 'Disk' }).getByText('3 GB free of 100 GB').waitFor();
  await screenshot(page, 'today-disk');
});
