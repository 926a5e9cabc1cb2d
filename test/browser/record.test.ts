import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  ASI,
  decide,
  expectAccessible,
  FINDINGS,
  formOf,
  inspect,
  passes,
  PASSWORD,
  receive,
  screenshot,
  startDashboard,
} from '../support/browser.js';
import { scan } from '../support/keys.js';
import { ownPhotos, photosOf, writeFolder } from '../support/photos.js';

const dashboard = await startDashboard();
const [inspector, engineer] = [await dashboard.as('inspector'), await dashboard.as('quality-engineer')];

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const lotOf = (lot) => engineer.get(`/lots/${lot.id}`);
const stationsOf = async (lot) => (await lotOf(lot)).stations.map(({ by, unsent }) => `${by}: ${unsent}`);

async function openBench(role, lot) {
  const page = await dashboard.open(role, `/inspect?id=${lot.id}`);
  await expect.poll(() => stationsOf(lot)).toContain(`Test ${role}: 0`);
  return page;
}

async function recordMajor(page: Page, serial: string) {
  await scan(page, `${serial}\n`);
  await page.getByRole('button', { name: 'Add a finding' }).click({ position: { x: 100, y: 60 } });
  await page.getByRole('dialog').getByLabel('Kind').selectOption('line-defect');
  await button(page, 'Add').click();
  await button(page, 'Record as entered').click();
}

async function sign(page: Page, name: string, reason?: string) {
  if (reason) await page.getByRole('dialog').getByLabel('Reason').fill(reason);
  await page.getByLabel('Your password').fill(PASSWORD);
  await button(page, `Sign: ${name}`).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** At a desk's width and a phone's, where nothing may stick out sideways. */
async function look(page: Page, name: string) {
  const fullPage = (await page.getByRole('dialog').count()) === 0;
  await screenshot(page, name, fullPage);
  const desk = page.viewportSize()!;
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
  await screenshot(page, `${name}-phone`, fullPage);
  await page.setViewportSize(desk);
}

it('warns the signer of a silent station, whose defect on the second unit drawn then rejects the lot', async () => {
  const lot = await receive(engineer, { module: ASI, quantity: 200 });
  const [office, bench] = [await openBench('quality-engineer', lot), await openBench('inspector', lot)];
  await bench.context().setOffline(true);
  await scan(office, 'FIRST\n');
  await button(office, 'Good').click();
  await office.getByRole('link', { name: 'FIRST' }).waitFor();
  await recordMajor(bench, 'SECOND');
  expect((await inspect(engineer, lot, passes(lot.sampleSize - 1))).recommendation).toBe('accept');

  await office.getByRole('link', { name: 'To the lot' }).click();
  await expect.poll(() => stationsOf(lot)).toEqual(['Test inspector: 0']);
  await office.getByText('Test inspector was inspecting this lot, and that station has gone silent').waitFor();
  await button(office, 'Decide').click();
  const dialog = office.getByRole('dialog');
  await dialog.getByText('that station has gone silent').waitFor();
  await office.getByLabel('Your password').fill(PASSWORD);
  await look(office, 'record-silent');

  await bench.context().setOffline(false);
  await dialog.getByText('1 new unit: SECOND (Major defect)').waitFor();
  expect(await button(office, 'Sign: Accept').isDisabled()).toBe(true);
  await expect.poll(() => stationsOf(lot)).toEqual(['Test inspector: 0']);
  await dialog.getByText('has been heard from again').waitFor();
  await expectAccessible(office);
  await look(office, 'record-changed');
  await button(office, 'I have looked again').click();
  await dialog.getByRole('alert').getByText('The plan rejects this lot').waitFor();
  await dialog.getByRole('radio', { name: 'Reject' }).click();
  await sign(office, 'Reject');
  expect(await lotOf(lot)).toMatchObject({ outcome: 'reject', units: { 1: { serial: 'SECOND', position: 2 } } });
});

it('counts the unit in hand, and takes its station off the lot when it is hidden, closed or signed out', async () => {
  const lot = await receive(engineer);
  const page = await dashboard.open(null, `/inspect?id=${lot.id}`);
  await page.getByLabel('Username').fill('inspector');
  await page.locator('[type=password]').fill(PASSWORD);
  await page.keyboard.press('Enter');
  const expectStations = (...stations: string[]) => expect.poll(() => stationsOf(lot)).toEqual(stations);
  await expectStations('Test inspector: 0');
  await scan(page, 'H-1\n');
  await page.getByRole('checkbox', { name: /crack/i }).first().click();
  await expectStations('Test inspector: 1');
  await button(page, 'Record as entered').click();
  await expectStations('Test inspector: 0');

  // A headless tab is never hidden, so this one is told that it is.
  const show = (value: string) =>
    page.evaluate((state) => {
      Object.defineProperty(document, 'visibilityState', { value: state, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await show('hidden');
  await expectStations();
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expectStations('Test inspector: 0');
  await other.goto('about:blank');
  await expectStations();
  await show('visible');
  await expectStations('Test inspector: 0');
  await page.getByRole('button', { name: /Test inspector/ }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByLabel('Username').waitFor();
  await expectStations();
});

it('shows two records of one serial side by side, and merges them', async () => {
  const lot = await receive(engineer);
  const page = await openBench('inspector', lot);
  await page.context().setOffline(true);
  await scan(page, 'TWICE\n');
  for (const col of ['15', '215']) {
    await page.getByRole('button', { name: 'Add a finding' }).click({ position: { x: 100, y: 60 } });
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Kind').selectOption('bright-dot');
    await dialog.getByLabel('Column').fill(col);
    await dialog.getByLabel('Row').fill('31');
    await button(page, 'Add').click();
  }
  await button(page, 'Record as entered').click();
  const unit = await engineer.post(`/lots/${lot.id}/units`, { serial: 'TWICE', findings: FINDINGS.minor.slice(0, 1) });
  await page.context().setOffline(false);
  await page.getByText('TWICE reached its lot, where Test quality-engineer had recorded it').waitFor();
  await page.getByRole('link', { name: 'Open the lot' }).click();
  await page.getByRole('group', { name: 'Second record: Test inspector' }).getByText('Column 215').waitFor();
  await page.getByRole('group', { name: 'On record: Test quality-engineer' }).getByText('Column 15').waitFor();
  await expectAccessible(page);
  await look(page, 'record-twice');

  await button(page, 'Merge').click();
  expect(await page.getByRole('checkbox', { name: /Column 15,/ }).isChecked()).toBe(false);
  expect(await page.getByRole('checkbox', { name: /Column 215,/ }).isChecked()).toBe(true);
  await page.getByLabel('Reason').fill('Both saw the left dot');
  await look(page, 'record-merge');
  await button(page, 'Answer: Merge').click();
  await region(page, 'Answered questions').getByText('Both saw the left dot').waitFor();
  const { findings, verdict } = await engineer.get(`/units/${unit.id}`);
  expect([verdict, findings.map(({ finding }) => finding.col)]).toEqual(['pass', [15, 215]]);
});

it('brings a defect that arrives after the signature to Today, where reopening counts it', async () => {
  const lot = await inspect(engineer, await receive(engineer), passes(13));
  const bench = await openBench('inspector', lot);
  await bench.context().setOffline(true);
  await recordMajor(bench, 'LATE');
  await decide(engineer, lot, 'accept');
  await bench.context().setOffline(false);
  await bench.getByText('LATE reached its lot after the signature').waitFor();

  const page = await dashboard.open('quality-engineer', '/');
  const questions = region(page, 'Questions to answer');
  await questions.getByText('A defect on LATE, found by Test inspector').waitFor();
  await questions.getByText('Line defect').waitFor();
  await look(page, 'record-today');
  await button(page, 'Reopen the lot').click();
  await sign(page, 'Reopen', 'A late defect');
  await questions.waitFor({ state: 'detached' });
  expect((await lotOf(lot)).units).toContainEqual(expect.objectContaining({ serial: 'LATE', verdict: 'major' }));
});

it('keeps a defect through good photos until a person clears it, and shows a serial’s past', async () => {
  const earlier = await receive(engineer);
  await engineer.post(`/lots/${earlier.id}/units`, { serial: 'AGAIN', findings: FINDINGS.major });
  const lot = await receive(engineer, { supplier: earlier.supplier, practice: true });
  const unit = await inspector.post(`/lots/${lot.id}/units/SPOTS/photos`, formOf(await photosOf(FINDINGS.minor)));
  const good = await writeFolder(join(dashboard.dataDir, 'good'), ownPhotos(await photosOf([]), 'retake'));
  const page = await dashboard.open('inspector', `/unit?id=${unit.id}`);
  const verdict = region(page, 'Verdict');
  await page.getByText('It stays until a person clears it').waitFor();
  await region(page, 'Photos').locator('input[type=file]').setInputFiles(good);
  await verdict.getByText(/^(Queued|Analysing)/).waitFor();
  expect(await verdict.getByText('Minor defect').count()).toBe(1);
  await button(page, 'Clear the defect').waitFor();
  expect(await page.getByText('Not in the newest photos').count()).toBe(3);
  expect(
    await region(page, 'Attempts')
      .getByText(/^(Minor defect|Pass)$/)
      .allInnerTexts(),
  ).toEqual(['Minor defect', 'Pass']);
  await look(page, 'record-unit');

  await button(page, 'Clear the defect').click();
  await page.getByLabel('Reason').fill('Dust on the lens');
  await page.getByRole('dialog').getByRole('button', { name: 'Clear the defect' }).click();
  await verdict.getByText(/Minor defect cleared by Test inspector.*Dust on the lens/).waitFor();
  await page.getByRole('button', { name: 'To the lot' }).click();
  await page.getByText('1 unit had a defect cleared').waitFor();
  await page.getByRole('row', { name: /SPOTS.*Pass.*Cleared/ }).waitFor();
  await page.getByText('Practice: simulated').waitFor();

  await page.getByRole('link', { name: 'Inspect', exact: true }).click();
  await page.getByLabel('Scan a serial').waitFor();
  await scan(page, 'AGAIN\n');
  await page.getByRole('link', { name: `Lot ${earlier.lotNumber}` }).waitFor();
  await button(page, 'Good').click();
  await page.getByText('AGAIN reached its lot, and raised a question').waitFor();
});

it('says what became of a rejected lot that is used as is, and of its defective', async () => {
  const lot = await receive(engineer);
  const page = await dashboard.open('quality-engineer', `/lot?id=${lot.id}`);
  await button(page, 'One sample size for all classes').click();
  await button(page, 'Enlarge the sample').click();
  await page.getByText(/level II, one sample size for all classes/).waitFor();
  await button(page, 'Decide').click();
  // A unit arrives between the last look and the signature, so only the server can notice.
  await page.route('**/decision', (route) => inspect(engineer, lot, ['major']).then(() => route.continue()), {
    times: 1,
  });
  await page.getByLabel('Reason').fill('Wet cartons');
  await page.getByLabel('Your password').fill(PASSWORD);
  await button(page, 'Sign: Reject').click();
  await page.getByText(/1 new unit: SN\d+ \(Major defect\)/).waitFor();
  expect((await lotOf(lot)).outcome).toBe(null);
  await button(page, 'I have looked again').click();
  await sign(page, 'Reject');
  await button(page, 'Set the disposition').click();
  await page.getByRole('radio', { name: 'Use as is' }).click();
  await sign(page, 'Use as is', 'The line would stop');
  const stock = region(page, 'Stock');
  await stock.getByText('49 of 50 are released for use.').waitFor();
  await stock.getByText('The line would stop').waitFor();
  await region(page, 'Decision').getByText('Used as is').waitFor();
  await button(page, 'Dispose of rejected panels').click();
  await page.getByRole('radio', { name: 'Rework' }).click();
  await sign(page, 'Rework');
  await stock.getByText('1 of 50 is in rework.').waitFor();
  await expectAccessible(page);
  await look(page, 'record-stock');

  await page.getByRole('link', { name: 'Receive as resubmitted' }).click();
  await page.getByText('At most 1 can come back.').waitFor();
  await look(page, 'record-resubmit');
  await page.getByRole('link', { name: 'Lots', exact: true }).click();
  await button(page, '中文').click();
  await page.getByRole('row', { name: new RegExp(`${lot.lotNumber} .*已拒收.*照常使用`) }).waitFor();
  await page.getByRole('link', { name: lot.lotNumber, exact: true }).click();
  await page.getByText('50 件中有 49 件已放行使用。').waitFor();
  await look(page, 'record-stock-zh');
});
