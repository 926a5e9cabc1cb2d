import { readFile } from 'node:fs/promises';
import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  expectAccessible,
  HDA,
  inspect,
  passes,
  PASSWORD,
  receive,
  screenshot,
  startDashboard,
} from '../support/browser.js';
import { scan } from '../support/keys.js';
import { tinyPhoto } from '../support/tiny-photo.js';

const dashboard = await startDashboard();
const engineer = await dashboard.as('quality-engineer');

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const lotOf = (lot) => engineer.get(`/lots/${lot.id}`);
const visit = (page: Page, path: string) => page.goto(new URL(path, page.url()).href);

/** Opens a dialog by its button, fills it in by its labels, and sends it. */
async function act(
  page: Page,
  opener: string,
  fields: Record<string, string | true>,
  submit: string,
  picture?: string,
) {
  await button(page, opener).first().click();
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label).first();
    if (value === true) await field.click();
    else if ((await field.evaluate(({ tagName }) => tagName)) === 'SELECT') await field.selectOption({ label: value });
    else await field.fill(value);
  }
  if (submit.startsWith('Sign')) await dialog.getByLabel('Your password').fill(PASSWORD);
  if (picture) await screenshot(page, picture, false);
  await dialog.getByRole('button', { name: submit, exact: true }).click();
  await dialog.waitFor({ state: 'detached' });
}

it.each([
  ['desk', 1366],
  ['phone', 390],
])(
  'plays a bad week with the mouse on a %s, and ends with stock that adds up and a trail that explains it',
  async (where, width) => {
    const supplier = where === 'desk' ? 'Lakeside Displays Ltd' : 'Riverside Optics Ltd';
    const twice = await receive(engineer, { supplier, lotNumber: `${where}-1` });
    const page = await dashboard.open('quality-engineer', '/receive');
    await page.setViewportSize({ width, height: 844 });
    async function look(name: string) {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      await screenshot(page, `week-${name}-${where}`, true);
    }

    // Monday: a mistyped name, year and quantity, and a lot that was booked already.
    await page.locator('input[data-path=supplier]').fill(supplier.replace('side', 'sied').replace(' Ltd', ''));
    await page.getByLabel('Module').selectOption(HDA);
    await page.getByLabel('Lot number').fill(`${where}-1`);
    await page.getByLabel('Quantity').fill('900');
    const today = await page.getByLabel('Received').inputValue();
    await page.getByLabel('Received').fill('2962-01-05');
    await page.getByText('2962-01-05 lies in the future').waitFor();
    await button(page, `Use ${supplier}`).waitFor();
    await look('receive');
    await button(page, `Use ${supplier}`).click();
    await page.getByLabel('Received').fill(today);
    await page.locator('button[type=submit]').first().click();
    await page.waitForURL(/\/lot\?/);
    const lot = { id: new URL(page.url()).searchParams.get('id') };
    await act(
      page,
      'Correct the receipt',
      { Quantity: '90', Reason: 'Typed 900 for 90' },
      'Save',
      `week-correct-${where}`,
    );
    await visit(page, `/lot?id=${twice.id}`);
    await act(page, 'Cancel the receipt', { Reason: 'Booked twice' }, 'Cancel the receipt');
    await page.getByText('This receipt was cancelled').waitFor();

    // Tuesday: two date codes, and a photo of the cartons.
    await visit(page, `/lot?id=${lot.id}`);
    const codes = [6, 3].map((months) =>
      new Date(Date.now() - months * 30 * 86_400_000).toISOString().slice(0, 10).replaceAll('-', ''),
    );
    await act(
      page,
      'Check the receipt',
      { Counted: '90', 'Certificate of conformance': 'Present and right', 'Date codes': codes.join(', ') },
      'Save',
      `week-check-${where}`,
    );
    await region(page, 'Receipt check').getByText('several date codes').waitFor();
    await act(
      page,
      'Split by date code',
      { 'Quantity 1': '50', 'Quantity 2': '40' },
      'Split into 2 lots',
      `week-split-${where}`,
    );
    const { name, bytes } = await tinyPhoto('cartons.jpg', 120);
    await page.getByLabel('Take a photo').setInputFiles({ name, mimeType: 'image/jpeg', buffer: Buffer.from(bytes) });
    await page.getByRole('link', { name, exact: true }).waitFor();
    const [sister] = (await engineer.get(`/lots/${lot.id}/sisters`)).items;

    // Wednesday: a serial that looks like a label, in the wrong lot; a panel with no serial and a fault that no list names.
    await visit(page, `/inspect?id=${lot.id}`);
    await button(page, 'No serial').waitFor();
    await scan(page, `Q10${width}\n`);
    await button(page, 'Good').click();
    await page.getByRole('link', { name: `Q10${width}` }).waitFor();
    await button(page, 'No serial').click();
    await page.getByRole('button', { name: 'Add a finding' }).click({ position: { x: 100, y: 60 } });
    await page.getByRole('dialog').getByLabel('Kind').selectOption('other');
    await page.getByLabel('What is wrong').fill('Connector latch broken');
    await button(page, 'Add').click();
    await look('inspect');
    await button(page, 'Record as entered').click();
    await expect
      .poll(async () => (await lotOf(lot)).units)
      .toMatchObject([{ verdict: 'pass' }, { serial: '#2', verdict: 'review' }]);
    const [misplaced, broken] = (await lotOf(lot)).units;
    await visit(page, `/unit?id=${misplaced.id}`);
    await act(
      page,
      'Move to another lot',
      { 'The right lot': `${sister.lotNumber} · ${supplier} · ${HDA}`, Reason: 'The other lot was on the screen' },
      'Move to another lot',
    );
    await visit(page, `/unit?id=${broken.id}`);
    await act(page, 'Exclude', { Reason: 'We broke it' }, 'Exclude');
    await page.getByText('Excluded by Test quality-engineer').waitFor();
    await look('unit');

    // Thursday: the line cannot wait, and the lot then fails.
    await visit(page, `/lot?id=${sister.id}`);
    await act(
      page,
      'Release urgently',
      { Quantity: '10', Reason: 'The line stops at noon' },
      'Sign: Urgent release',
      `week-urgent-${where}`,
    );
    await inspect(engineer, sister, ['major']);
    await region(page, 'Recommendation').getByText('A class has reached its Re').waitFor();
    await act(page, 'Decide', {}, 'Sign: Reject');
    await page.getByText('Recall 10 panels').first().waitFor();
    await act(page, 'Some were used', { Quantity: '4', Reason: 'Built in' }, 'Answer: Some were used');
    await act(page, 'Set the disposition', { Quantity: '30' }, 'Sign: Return to the supplier', `week-part-${where}`);
    await page.getByText('6 left').waitFor();
    await act(page, 'Set the disposition', { Scrap: true }, 'Sign: Scrap');
    await look('rejected');

    // Friday: the first lot is accepted, and two of its panels fail on the line.
    await inspect(engineer, lot, passes(13));
    await visit(page, `/lot?id=${lot.id}`);
    await act(page, 'Decide', {}, 'Sign: Accept');
    await visit(page, '/nonconformances');
    const failure = {
      'Serial or date code': (await lotOf(lot)).units[0].serial,
      [`${where}-1`]: true,
      Quantity: '2',
      'What failed': 'Flickers',
      'Put the rest': true,
    } as const;
    await act(page, 'Report a later failure', failure, 'Book the failure', `week-failure-${where}`);
    await region(page, 'Sister lots').getByText('4 released').waitFor();
    await visit(page, '/');
    await region(page, 'Still on hold after the signature')
      .getByRole('link', { name: `${where}-1`, exact: true })
      .click();
    await act(
      page,
      'Settle what is on hold',
      { 'Release them': true, Quantity: '47', Reason: 'Tested on the line' },
      'Sign: Release them',
    );
    await act(page, 'Settle what is on hold', { Reason: 'The broken latch' }, 'Sign: Reject them');
    await region(page, 'Corrections').getByText('Quantity: 900 → 90').waitFor();
    await look('lot');
    await expectAccessible(page);

    await visit(page, `/lots?q=${where}-1`);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Export as CSV' }).click(),
    ]);
    const exported = parse(await readFile(await download.path()), { bom: true, columns: true });
    expect(exported.map((row) => `${row.Quantity} ${row.Released}`)).toEqual(expect.arrayContaining(['40 4', '50 47']));
    expect(new Set(exported.map((row) => row.Supplier))).toEqual(new Set([supplier]));
    await look('lots');

    const stock = await Promise.all([lot, sister].map(({ id }) => engineer.get(`/lots/${id}/stock`)));
    expect(stock).toMatchObject([
      { quantity: 50, held: 0, released: 47, rejected: 3 },
      { quantity: 40, held: 0, released: 4, returned: 30, scrapped: 6 },
    ]);
    expect(stock.map(({ movements }) => movements.map((movement) => `${movement.act} ${movement.quantity}`))).toEqual([
      [
        'receipt 900',
        'correction 810',
        'split 40',
        'accept 49',
        'failure 2',
        'hold 47',
        'settle-held 47',
        'settle-held 1',
      ],
      ['receipt 40', 'release-urgently 10', 'reject 30', 'reject 10', 'not-recalled 4', 'return 30', 'scrap 6'],
    ]);
    expect((await engineer.get(`/lots/${lot.id}/corrections`)).map(({ reason }) => reason)).toEqual([
      'Typed 900 for 90',
      'Several date codes',
      'Several date codes',
      'The other lot was on the screen',
      'We broke it',
    ]);
  },
  300_000,
);

it('merges a mistyped supplier, and maps a part number', async () => {
  const [right, typo] = [
    await receive(engineer, { supplier: 'Delta Glass' }),
    await receive(engineer, { supplier: 'Detla Glass' }),
  ];
  const page = await dashboard.open('quality-engineer', `/supplier?id=${typo.supplierId}`);
  await act(
    page,
    'Merge into another',
    { 'It is the same as': 'Delta Glass', Reason: 'A typo' },
    'Sign: Suppliers merged',
  );
  await page.getByText('Also booked as Detla Glass').waitFor();
  await act(page, 'Rename', { Name: 'Delta Glass Ltd', Reason: 'Its full name' }, 'Save');
  await screenshot(page, 'supplier-names', true);
  expect(await lotOf(typo)).toMatchObject({ supplierId: right.supplierId, supplier: 'Delta Glass Ltd' });

  await visit(page, `/module?id=${HDA}`);
  await act(page, 'Add a part number', { 'Part number': '3.01.0457' }, 'Save');
  await visit(page, '/receive');
  await page.getByLabel('Module').selectOption({ label: `${HDA} (3.01.0457)` });
});
