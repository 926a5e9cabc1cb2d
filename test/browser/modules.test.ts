import { readFile } from 'node:fs/promises';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { expectAccessible, FINDINGS, HDA, inspect, receive, screenshot, startDashboard } from '../support/browser.js';

const dashboard = await startDashboard();
const inspector = await dashboard.as('inspector');

const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();

async function approve(page: Page, revision: number) {
  await page.getByLabel('Reason').fill('Agreed with the maker');
  await page.getByLabel(/^Your password/).fill(dashboard.password);
  await page.getByRole('button', { name: `Approve revision ${revision}` }).click();
  await page.getByRole('button', { name: 'Revise' }).waitFor();
}

it('adds a sixth module in forms, tries it, approves it, and judges a lot by it', async () => {
  const page = await dashboard.open('quality-engineer', '/modules');
  await page.getByRole('link', { name: 'ASI-T-500MA8F6/W' }).click();
  await page.getByText('0.1 < D ≤ 0.2 mm').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'module');

  await page.getByRole('button', { name: 'Copy as a new module' }).click();
  await page.getByRole('dialog').getByLabel('Part number').fill('MADE-UP 600/X');
  await page.getByLabel('Maker').fill('Made-up Displays');
  await page.getByRole('button', { name: 'Start the draft' }).click();
  await page.getByLabel('Pixel pitch across').fill('0,15');
  await page.getByText('800 pixels at 0.15 mm make 120 mm, not the 108 mm').waitFor();
  await page.getByLabel('Active width').fill('wide');
  await page.getByText('Geometry › Active width, mm: needs a number').waitFor();
  await page.getByLabel('Active width').fill('120');

  await openTab(page, 'Criteria');
  await page.getByRole('button', { name: 'Bright dots', exact: true }).click();
  await page.getByLabel(/^Max/).fill('3');
  await page.getByRole('button', { name: 'Black or white spots' }).click();
  const band = page.getByRole('group', { name: 'Size bands 2' });
  await band.getByLabel('Diameter, mm: upper sign').selectOption('<');
  await page.getByText('no row covers D ≈ 0.2 mm').waitFor();
  await expectAccessible(page);
  await screenshot(page, 'module-draft');
  await band.getByLabel('Diameter, mm: upper sign').selectOption('≤');

  await page.getByRole('button', { name: 'Add to Rules' }).click();
  await page.getByLabel(/^Type/).selectOption('Summed length');
  await page.getByLabel(/^Id/).fill('scratch-lengths');
  await page.getByLabel(/^Title/).fill('Scratches together');
  const added = page.getByRole('group', { name: 'Scratches together' });
  await added.getByLabel(/^Section/).fill('16.6');
  await added.getByLabel(/^Class/).selectOption('Major');
  await added.getByLabel('Scratch', { exact: true }).check();
  await added.getByLabel('Most length together').fill('1.5');

  await page.reload();
  await openTab(page, 'Try it');
  for (const [position, column] of ['15', '115', '215'].entries()) {
    await page.getByRole('button', { name: 'Add to Findings' }).click();
    const finding = page.getByRole('group', { name: `Findings ${position + 1}` });
    await finding.getByLabel('Column').fill(column);
    await finding.getByLabel('Row').fill('30');
    await finding.getByLabel('Colour').selectOption('G');
  }
  await page.getByRole('region', { name: 'This draft' }).getByText('Pass').waitFor();
  await page
    .getByRole('region', { name: /revision 1/ })
    .getByText('3 bright dots; the limit is 2')
    .waitFor();

  await page.getByRole('button', { name: 'Save the draft' }).click();
  await openTab(page, 'Difference and approval');
  await page.getByRole('row', { name: 'Criteria › Rules › Bright dots › Max 2 3' }).waitFor();
  await approve(page, 1);

  const lot = await inspect(inspector, await receive(inspector, { module: 'made-up 600/x', lotNumber: 'SIXTH' }), [
    'minor',
  ]);
  expect(lot.units).toMatchObject([{ verdict: 'pass' }]);
  const four = [...FINDINGS.minor, { kind: 'bright-dot', col: 400, row: 400, channel: 'R' }];
  expect(await inspector.post(`/lots/${lot.id}/units`, { serial: 'FOUR', findings: four })).toMatchObject({
    verdict: 'minor',
  });
  const scratch = { kind: 'scratch', xMm: 40, yMm: 20, lengthMm: 1.6, widthMm: 0.04 };
  expect(await inspector.post(`/lots/${lot.id}/units`, { serial: 'LONG', findings: [scratch] })).toMatchObject({
    verdict: 'major',
  });
  await page.goto(`/lot?id=${lot.id}`);
  await page.getByText('MADE-UP 600/X').first().waitFor();
});

it('settles a reading, after showing the unit that it decides', async () => {
  const lot = await receive(inspector);
  const scratch = { kind: 'scratch', xMm: 40, yMm: 20, lengthMm: 3, widthMm: 0.3 };
  await inspector.post(`/lots/${lot.id}/units`, { serial: 'SCRATCHED', findings: [scratch] });

  const page = await dashboard.open('quality-engineer', `/module?id=${HDA}&tab=doubts`);
  await page.getByText('min (55) is above typ (50)').waitFor();
  await page
    .getByRole('group', { name: /ignores a scratch/ })
    .getByRole('button', { name: 'Settle on this' })
    .last()
    .click();
  await page.getByRole('row', { name: /SCRATCHED.*Review.*Minor defect/ }).waitFor();
  await approve(page, 2);
  await page.getByText('Overlap: the stricter row wins').waitFor();

  for (const [tab, text] of [
    ['Inspection', 'Longest run of rust on the bezel'],
    ['General', 'SSD1963'],
    ['Electrical', '3.3 (3 … 3.6)'],
    ['Optical', 'Viewing angle down'],
    ['Reliability', 'Damp-heat operation'],
    ['Thresholds', 'A proposal needs at least 5'],
    ['Revisions', 'Agreed with the maker'],
  ] as const) {
    await openTab(page, tab);
    await page.getByText(text).first().waitFor();
  }
});

it('imports a file, naming the field of a bad one, and proposes a threshold from answers', async () => {
  const example = await readFile('docs/examples/module.yaml', 'utf8');
  const page = await dashboard.open('quality-engineer', '/modules');
  const choose = (text: string) =>
    page
      .locator('input[type=file]')
      .setInputFiles({ name: 'module.yaml', mimeType: 'text/yaml', buffer: Buffer.from(text) });
  await choose(example.replace('rows: 800', 'rows: tall'));
  await page.getByText('module.yaml: geometry.rows').waitFor();
  await screenshot(page, 'modules');
  await choose(example);
  await openTab(page, 'Electrical');
  await page.getByRole('group', { name: 'Power off 3' }).waitFor();
  await screenshot(page, 'module-draft-electrical');
  await openTab(page, 'Difference and approval');
  await approve(page, 1);

  const findings = [1, 1.2, 1.5, 1.8, 2, 3, 3.5, 4, 5, 6].map((semu) => ({
    kind: 'mura',
    xMm: 9,
    yMm: 9,
    semu,
    visibleThroughNd: semu >= 3,
  }));
  const lot = await receive(inspector, { module: 'EXAMPLE-101' });
  await inspector.post(`/lots/${lot.id}/units`, { serial: 'MURA', findings });
  await openTab(page, 'Thresholds');
  await page.getByText('Proposed: visible from 2.5.').waitFor();
  await page.getByRole('button', { name: 'Draft a revision with it' }).click();
  await page.getByRole('row', { name: 'Criteria › Mura is visible from Semu — 2.5' }).waitFor();
});
