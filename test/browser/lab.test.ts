import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished, vi } from 'vitest';
import { runAgent } from '../../apps/rig-agent/dist/agent.js';
import { simulatedChamberWork } from '../../apps/rig-agent/dist/chambers/index.js';
import { canReadPdfs, pdfPages } from '../../packages/documents/test/pdf-text.js';
import { expectAccessible, receive, screenshot, startDashboard } from '../support/browser.js';

vi.stubEnv('PANELGATE_FAST_LAB_CLOCK', '1');
const dashboard = await startDashboard();
const [admin, lab] = [await dashboard.as('admin'), await dashboard.as('lab')];

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();
const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
async function submit(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function startChamber(name: string) {
  const { token } = await admin.post('/rigs', { name: 'Lab PC' });
  const { capability } = (await lab.get('/lab/equipment')).items[0];
  const stop = new AbortController();
  const works = [simulatedChamberWork([{ name, driver: 'watlow-f4t', capability }], 500)];
  const ended = runAgent({
    url: dashboard.url,
    token,
    works,
    stateDir: join(dashboard.dataDir, 'agent'),
    log: console.warn,
    signal: stop.signal,
  });
  onTestFinished(() => {
    stop.abort();
    return ended;
  });
}

/** The dialog goes from one sample to the next by itself. */
async function readOut(page: Page, currents: string[]) {
  await press(page, 'Read out: S1');
  for (const [index, current] of currents.entries()) {
    const field = page.getByRole('dialog', { name: `S${index + 1}` }).getByLabel('Supply current (mA)');
    await field.fill(current);
    await field.press('Enter');
  }
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

it('takes a request to its signed report on a simulated chamber', { timeout: 400_000 }, async () => {
  const lot = await receive(admin, { module: 'AFV800480A02-7.0N12NTN' });
  const page = await dashboard.open('lab', '/lab/equipment');
  await press(page, 'Add equipment');
  const fields = {
    Name: 'Chamber 1',
    'Lowest (°C)': '-20',
    'Highest (°C)': '100',
    Ramp: '2,5',
    Slots: '10',
    powered: '5',
    'Lowest humidity': '20',
    'Highest humidity': '95',
  };
  for (const [label, text] of Object.entries(fields)) await page.getByRole('dialog').getByLabel(label).fill(text);
  await submit(page, 'Save');
  await startChamber('Chamber 1');

  await page.goto(`/lab/new?lot=${lot.id}`);
  await shows(page, 'no chamber reaches −30 °C');
  await page.getByLabel('All tests of the datasheet').uncheck();
  await page.getByLabel('Damp heat', { exact: true }).check();
  await page.getByLabel('Priority').selectOption('Urgent');
  await screenshot(page, 'lab-new-request');
  await press(page, 'Request tests');

  await page.getByRole('link', { name: 'Plan', exact: true }).click();
  await press(page, 'Preview a new plan');
  await screenshot(page, 'lab-proposal');
  await submit(page, 'Apply this plan');
  const bar = page.getByRole('button', { name: /RT-0001 Damp heat/ });
  const [planned] = (await lab.get('/lab/plan')).bookings;
  await bar.hover();
  const { x, y, width } = (await bar.boundingBox())!;
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 180, y + 15, { steps: 3 });
  await page.mouse.up();
  await page.getByRole('button', { name: /Damp heat.*Pinned/ }).waitFor();
  expect(Date.parse((await lab.get('/lab/plan')).bookings[0].loadAt) - Date.parse(planned.loadAt)).toBeGreaterThan(
    5 * 86_400_000,
  );
  await expectAccessible(page);

  await page.getByRole('link', { name: 'RT-0001 Damp heat' }).first().click();
  for (const serial of ['S1', 'S2', 'S3', 'S4', 'S5']) {
    await page.getByLabel("sample's serial").fill(serial);
    await page.keyboard.press('Enter');
  }
  await page.getByRole('button', { name: 'Read out: S5' }).waitFor();
  await readOut(page, ['20', '20,5', '19.5', '20', '20']);
  await press(page, 'Load');
  await submit(page, 'Start the run');

  await press(page, 'Fast-forward');
  await shows(page, 'Stress complete');
  await shows(page, 'No excursion and no gap.');
  await press(page, 'Unload');
  await submit(page, 'Start the recovery');
  await shows(page, 'The samples are recovering');
  await press(page, 'Fast-forward');
  await shows(page, 'Read the samples out now');
  await readOut(page, ['20.4', '21', '39', '20', '20.1']);
  await shows(page, 'Its supply current is 2 times the first reading.');
  await press(page, 'Conclude');
  await submit(page, 'Conclude as failed');
  await shows(page, 'The failure opened nonconformance 1.');
  await screenshot(page, 'lab-test');
  await expectAccessible(page);

  await page.getByRole('link', { name: 'RT-0001' }).click();
  await press(page, 'Sign the report');
  await page.getByRole('dialog').getByLabel('Your password').fill(dashboard.password);
  await submit(page, 'Sign');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Signed report' }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('RT-0001.pdf');
  if (canReadPdfs) {
    const text = pdfPages(await readFile(await download.path())).join(' ');
    expect(text).toMatch(/12[01](\.\d)? h within\s+tolerance/);
    expect(text).toMatch(/simulated/i);
    expect(text).toContain('Approves this report: failed');
  }
});
