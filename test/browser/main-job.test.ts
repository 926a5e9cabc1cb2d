import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  expectAccessible,
  FINDINGS,
  inspect,
  passes,
  PASSWORD,
  receive,
  screenshot,
  startDashboard,
} from '../support/browser.js';
import { ownPhotos, photosOf, writeFolder } from '../support/photos.js';

const dashboard = await startDashboard();
const engineer = await dashboard.as('quality-engineer');
const MURA = { kind: 'mura', xMm: 70, yMm: 50, areaMm2: 40, contrast: -0.07 };

it('takes a lot from receipt through dropped photos and a review to a signed decision', async () => {
  const folder = join(dashboard.dataDir, 'camera');
  await writeFolder(join(folder, 'SN 001'), ownPhotos(await photosOf([MURA]), 'SN 001'));
  await writeFolder(join(folder, 'SN 002'), ownPhotos(await photosOf(FINDINGS.minor), 'SN 002'));
  await writeFolder(join(folder, 'SN 003'), [{ name: 'black.jpg', bytes: 'not a photo' }]);

  const page = await dashboard.open('quality-engineer', '/receive');
  await page.getByRole('combobox', { name: 'Supplier' }).fill('Nord Displays');
  await page.getByLabel(/^Module/).selectOption('HDA570C-G');
  await page.getByLabel('Lot number').fill('00731');
  await page.getByLabel(/^Quantity/).fill('50');
  await page.keyboard.press('Enter');
  const recommendation = page.getByRole('region', { name: 'Recommendation' });
  await recommendation.getByText('Pull and inspect 13 more units.').waitFor();

  await page.locator('input[webkitdirectory]').setInputFiles(folder);
  await page.getByText('Uploading them makes 00731 a practice lot').waitFor();
  await page.getByRole('button', { name: 'Use it for practice' }).click();
  await page.getByRole('button', { name: 'Analyse 3 units' }).click();
  await page.getByRole('dialog').getByRole('alert').getByText('black.jpg').waitFor();
  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await page.getByRole('row', { name: /SN 001.*Review/ }).waitFor();
  await page.getByRole('row', { name: /SN 002.*Minor defect/ }).waitFor();
  await recommendation.getByText('Reject', { exact: true }).waitFor();
  await screenshot(page, 'lot');

  await page.getByRole('link', { name: 'SN 001' }).click();
  const verdict = page.getByRole('region', { name: 'Verdict' });
  await page.locator('[data-picture="Mura map"]').waitFor();
  await screenshot(page, 'unit-mura');
  await page.keyboard.press('n');
  await verdict.getByText('Pass', { exact: true }).waitFor();
  await page.keyboard.press('u');
  await verdict.getByText('3 bright dots; the limit is 2').waitFor();
  await page.locator('[data-picture="Black"]').waitFor();
  await page.keyboard.press('2');
  await page.locator('[data-picture="White"]').waitFor();
  await screenshot(page, 'unit');
  await page.keyboard.press('j');
  await page.locator('[data-picture="Black"]').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'unit-close');

  // The view is 22 display pixels of 0.36 mm across, so half its width is 3.96 mm.
  await page.keyboard.press('r');
  await page.getByText('Click two points.').waitFor();
  const viewer = page.locator('[data-picture]');
  const { width, height } = (await viewer.boundingBox())!;
  for (const share of [0.25, 0.75]) await viewer.click({ position: { x: width * share, y: height / 2 } });
  expect(Number.parseFloat(await page.getByRole('status').getByText(/ mm$/).innerText())).toBeCloseTo(3.96, 1);

  await page.getByRole('button', { name: 'To the lot' }).click();
  await page.getByRole('button', { name: 'Decide' }).click();
  await page.getByLabel('Your password').fill(PASSWORD);
  await screenshot(page, 'decide', false);
  await page.getByRole('button', { name: 'Sign: Reject' }).click();
  await page.getByRole('region', { name: 'Decision' }).getByText('Test quality-engineer').waitFor();
  await page.getByRole('button', { name: 'Set the disposition' }).click();
  await page.getByLabel('Your password').fill(PASSWORD);
  await page.getByRole('button', { name: 'Sign: Return to the supplier' }).click();
  await page.getByRole('cell', { name: 'Return to the supplier' }).waitFor();
  await page.getByText('50 of 50 went back to the supplier.').waitFor();
  await screenshot(page, 'lot-rejected');
});

it('keeps what was typed through a lost connection and a reload, and records it once', async () => {
  const lot = await inspect(engineer, await receive(engineer), passes(1));
  const page = await dashboard.open('inspector', `/inspect?id=${lot.id}`);
  const scan = async (serial: string) => {
    await page.getByLabel('Scan a serial').fill(serial);
    await page.keyboard.press('Enter');
  };

  await scan(lot.units[0].serial.toLowerCase());
  await page.getByText('has been recorded already, by Test quality-engineer').waitFor();

  await scan('A-1');
  await page
    .getByLabel(/^Chip.*length|^Length of.*chip/i)
    .first()
    .fill('3,5');
  await page.getByText('Out of limits').waitFor();
  await page.getByRole('button', { name: 'Add a finding' }).click({ position: { x: 100, y: 60 } });
  await page.getByRole('dialog').getByLabel('Length (mm)').fill('0,6');
  await page.getByRole('dialog').getByLabel('Width (mm)').fill('.5');
  const [photo] = await writeFolder(join(dashboard.dataDir, 'loupe'), await photosOf([], { patterns: ['white'] }));
  await page.getByRole('dialog').locator('input[type=file]').setInputFiles(photo!);
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  await page.getByText('0.6 × 0.5 mm').waitFor();
  await page.reload();
  await page.getByText('0.6 × 0.5 mm').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'inspect');

  await page.context().setOffline(true);
  await page.getByRole('button', { name: 'Record as entered' }).click();
  await scan('A-2');
  await page.keyboard.press('Space');
  await page.getByText('2 units kept here, not sent yet').waitFor();
  await scan('A-2');
  await page.getByText('A-2 has been recorded already.').waitFor();
  await page.context().setOffline(false);

  await page.getByRole('link', { name: 'A-2' }).waitFor();
  const { units } = await engineer.get(`/lots/${lot.id}`);
  expect(units.slice(1)).toMatchObject([
    { serial: 'A-1', verdict: 'major' },
    { serial: 'A-2', verdict: 'pass' },
  ]);
  const unit = await engineer.get(`/units/${units[1].id}`);
  expect(unit.findings).toMatchObject([
    { hasPhoto: true, finding: { kind: 'foreign-material', lengthMm: 0.6, widthMm: 0.5 } },
  ]);
  expect(unit.checks).toContainEqual(expect.objectContaining({ check: 'chip-length', value: 3.5 }));
});
