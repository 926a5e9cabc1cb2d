import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { expectAccessible, HDA, screenshot, startDashboard } from '../support/browser.js';
import { pause, type } from '../support/keys.js';

const dashboard = await startDashboard();
const admin = await dashboard.as('admin');

async function openReceive() {
  const page = await dashboard.open('admin', '/receive');
  await page.waitForFunction(() => document.activeElement?.tagName === 'INPUT');
  return page;
}
const field = (page, name) => page.getByLabel(new RegExp(`^${name}`)).and(page.locator('input, select'));
const lotsNumbered = async (q) => (await admin.get(`/lots?q=${q}`)).items;

it('receives a lot from a wedge that sends control keys, by keyboard alone', async () => {
  const page = await openReceive();
  const { keyboard } = page;
  await keyboard.type(']d2[)>');
  await keyboard.press('Control+Shift+Digit6');
  await keyboard.type('06');
  for (const text of ['K4500871', `1P${HDA}`, 'Q000040', '13Q1/3']) {
    await keyboard.press('Control+BracketRight');
    await keyboard.type(text);
  }
  await keyboard.down('Alt');
  for (const digit of '029') await keyboard.press(`Numpad${digit}`);
  await keyboard.up('Alt');
  await keyboard.type('1T00731');
  for (const key of ['Control+Shift+Digit6', 'Control+KeyD', 'Enter', 'Enter']) await keyboard.press(key);
  await pause();
  await keyboard.press('Tab');
  await type(page, 'Aurora Displays');
  await screenshot(page, 'receive');
  await expectAccessible(page);
  await keyboard.press('Enter');
  await page.waitForURL(/\/lot\?id=/);

  const [lot] = await lotsNumbered('00731');
  expect(lot).toMatchObject({ supplier: 'Aurora Displays', module: HDA, quantity: 120, orderNumber: '4500871' });
  const { items } = await admin.get(`/audit?lotId=${lot.id}`);
  const scan = `]d2[)>\x1e06\x1dK4500871\x1d1P${HDA}\x1dQ000040\x1d13Q1/3\x1d1T00731\x1e\x04`;
  expect(items.find(({ action }) => action === 'lot.received').details.rawScan).toBe(scan);
});

it('fills from a scan with no Enter, guesses nothing from a mangled one, and survives a lost answer', async () => {
  const page = await openReceive();
  await page.keyboard.insertText(`[)>{RS}06{GS}1P${HDA}{GS}1TB7{GS}Q9`);
  await expect.poll(() => field(page, 'Lot number').inputValue()).toBe('B7');
  await page.keyboard.press('Enter');
  await page.keyboard.insertText(`[)>061P${HDA}1TB8Q9`);
  await page.keyboard.press('Enter');
  await page.getByText('dropped the separators').waitFor();
  expect(await field(page, 'Lot number').inputValue()).toBe('');

  await field(page, 'Supplier').fill('Borealis');
  await field(page, 'Module').selectOption(HDA);
  await field(page, 'Lot number').fill('B8');
  await field(page, 'Quantity').fill('9');
  await page.route('**/api/v1/lots', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  const save = page.getByRole('button', { name: 'Save and scan the next' });
  await save.click();
  await page.getByText('cannot be reached').waitFor();
  await save.click();
  await page.getByRole('link', { name: 'Print the hold label' }).waitFor();
  expect(await lotsNumbered('B8')).toHaveLength(1);
});

it('gathers the several GS1 codes of a carton, and starts again at another lot', async () => {
  const page = await openReceive();
  const scan = (text) => page.keyboard.insertText(text).then(() => page.keyboard.press('Enter'));
  const values = () => Promise.all(['Module', 'Lot number', 'Quantity'].map((name) => field(page, name).inputValue()));
  await scan(`]C1240${HDA}{GS}3740`);
  await scan(']C110AB{GS}11261105');
  await expect.poll(values).toEqual([HDA, 'AB', '40']);
  await scan(']C110C2107');
  await page.getByRole('button', { name: 'It matches the label' }).click();
  await expect.poll(values).toEqual(['', 'C2107', '']);
});

it('imports a file after its column, its dates and a bad row are settled', async () => {
  const page = await dashboard.open('admin', '/import');
  const choose = (module) => {
    const text = `Goods in\n\nVendor;P/N;Ref;Qty;Received\nCedar <b>;${HDA};C01;1.200;03/04/2026\nCedar <b>;${module};C02;80;05/04/2026`;
    return page
      .locator('input[type=file]')
      .setInputFiles({ name: 'goods.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  };
  await choose('XYZ');
  await field(page, 'Lot number').selectOption('C: Ref');
  await page.getByText('is not a known module').waitFor();
  expect(await page.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
  await screenshot(page, 'import');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Skip row 5' }).click();
  await page.getByText('Row 5: You chose to skip it.').waitFor();
  await screenshot(page, 'import-skipped');

  await choose(HDA);
  await page.getByText('Choose a column').waitFor();
  await field(page, 'Lot number').selectOption('C: Ref');
  await page.getByRole('button', { name: 'April 3, 2026' }).click();
  await page.getByRole('button', { name: 'Import 2 lots' }).click();
  await page.getByText('2 lots received').waitFor();
  expect(await lotsNumbered('C01')).toMatchObject([
    { supplier: 'Cedar <b>', quantity: 1200, receivedOn: '2026-04-03' },
  ]);
});

it('sets a webhook up and shows its delivery', async () => {
  const receiver = createServer((_request, response) => response.end());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void receiver.close());
  const host = `127.0.0.1:${receiver.address().port}`;

  const page = await dashboard.open('admin', '/admin/webhooks');
  await field(page, 'Host or').fill(host);
  await page.keyboard.press('Enter');
  await page.getByText('Saved').waitFor();
  await page.getByRole('button', { name: 'Add a webhook' }).click();
  await field(page, 'Name').fill('Stock system');
  await field(page, 'Address').fill(`http://${host}/panelgate`);
  await page.keyboard.press('Enter');
  await page.getByText(/^whsec_/).waitFor();
  await page.getByRole('button', { name: 'Send a test' }).click();
  await page.getByText('HTTP 200').first().click();
  await screenshot(page, 'webhooks');
  await expectAccessible(page);
});

it('shows the API reference', async () => {
  const page = await dashboard.open(null, '/api/docs');
  // One group stands for all: checking every route's row would take most of this file's time.
  await page.getByPlaceholder('Filter by').fill('Lots');
  await page.getByText('Receive a lot').waitFor();
  await screenshot(page, 'api-docs', false);
  await expectAccessible(page);
});
