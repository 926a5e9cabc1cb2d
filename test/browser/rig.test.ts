import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, expect, test, vi } from 'vitest';
import { BIN } from '../../apps/cli/test/run-cli.js';
import { BrowserPatterns } from '../../packages/rig/src/patterns/browser.js';
import { expectAccessible, HDA, receive, screenshot, startDashboard } from '../support/browser.js';
import { scan } from '../support/keys.js';

const AFV = 'AFV800480A02-7.0N12NTN';
const RUN_MS = 180_000;
const { url, dataDir, as, open } = await startDashboard();
const inspector = await as('inspector');
const rig = await (await as('admin')).post('/rigs', { name: 'Bench 1' });
const agent = spawn(
  process.execPath,
  [BIN, 'rig', 'agent', '--simulated', '--server', url, '--state-dir', join(dataDir, 'agent')],
  {
    env: { ...process.env, PANELGATE_RIG_TOKEN: rig.token },
    stdio: 'ignore',
  },
);
afterAll(async () => {
  if (agent.kill('SIGINT')) await once(agent, 'exit');
});
const benchOf = async () => (await inspector.get(`/rigs/${rig.id}`)).bench;
await vi.waitUntil(async () => (await benchOf())?.state === 'idle', { timeout: 60_000, interval: 300 });

const runRow = (page: Page, serial: string) =>
  page.getByRole('region', { name: 'Run log' }).getByRole('row').filter({ hasText: serial });

async function scanAndStart(page: Page, serial: string, confirm?: () => Promise<void>) {
  await page.getByText('Load the next panel').waitFor({ timeout: RUN_MS });
  await page.getByText('units so far').waitFor();
  // Neither a second Enter nor a second scan may press Start.
  await scan(page, 'WRONG-1\n\n');
  await scan(page, `${serial}\n\n`);
  expect((await benchOf()).state).toBe('idle');
  await page.keyboard.press('Enter');
  await confirm?.();
  await page.getByText('Running', { exact: true }).waitFor();
}

test.each([
  [HDA, ['VCC']],
  [AFV, ['DVDD', 'VGL', 'AVDD', 'VGH', 'VCOM']],
])('a lot of %s is run on the virtual bench', { timeout: 2 * RUN_MS }, async (module, rails) => {
  const lot = await receive(inspector, { module, quantity: 2 });
  const [good, dim] = [`${lot.lotNumber}-1`, `${lot.lotNumber}-2-dim`];
  const page = await open('inspector', `/lot?id=${lot.id}`);
  await page.getByRole('link', { name: 'Run on a rig' }).click();
  await scanAndStart(page, good, async () => {
    await page.getByText(`Running it makes ${lot.lotNumber} a practice lot`).waitFor();
    await screenshot(page, 'rig-practice', false);
    expect(await inspector.get(`/lots/${lot.id}`)).toMatchObject({ practice: false, attempts: [] });
    await page.getByRole('button', { name: 'Use it for practice' }).click();
  });
  await page.getByText('Photographing: Black').waitFor({ timeout: RUN_MS });
  await screenshot(page, `rig-running-${rails.length}`);

  // The next panel goes in while the last one is analysed.
  await page.getByRole('checkbox', { name: 'Photos' }).uncheck();
  await scanAndStart(page, dim);
  await runRow(page, dim).getByText('Major defect').waitFor({ timeout: RUN_MS });
  await runRow(page, good).getByText('Pass', { exact: true }).waitFor({ timeout: RUN_MS });
  expect(await inspector.get(`/lots/${lot.id}`)).toMatchObject({
    recommendation: 'reject',
    simulated: true,
    practice: true,
    unitCount: 2,
  });

  await page.getByRole('link', { name: dim }).click();
  await page.getByRole('row', { name: /Luminance.*Fail/ }).waitFor();
  const order = [...rails, 'Video', 'Backlight'];
  expect(await page.getByRole('cell', { name: /: (on|off)$/ }).allTextContents()).toEqual([
    ...order.map((target) => `${target}: on`),
    ...order.toReversed().map((target) => `${target}: off`),
  ]);
  await screenshot(page, `rig-run-${rails.length}`);
});

test('manual control stays within limits, and closing the page powers down', { timeout: RUN_MS }, async () => {
  const page = await open('inspector', '/rigs');
  await page.getByRole('link', { name: 'Bench 1' }).waitFor();
  await screenshot(page, 'rigs');
  await page.getByRole('link', { name: 'Bench 1' }).click();
  await page.getByRole('tab', { name: 'Set-up' }).click();
  await page.getByRole('button', { name: 'Check the connections' }).click();
  await page.getByRole('row', { name: /OK RIGOL/ }).waitFor();
  await page.getByLabel('video timing').selectOption(HDA);
  await page.getByText('E6 01 06 24').waitFor();
  await screenshot(page, 'rig-set-up');

  await page.getByRole('tab', { name: 'Manual control' }).click();
  await page.getByLabel('Module').selectOption(HDA);
  await page.getByRole('button', { name: 'Power up' }).click();
  await page.getByLabel('VCC: 3 to 3.6 V').fill('5');
  expect(await page.getByRole('button', { name: 'Set VCC' }).isDisabled()).toBe(true);
  await page.getByLabel('VCC: 3 to 3.6 V').fill('3,1');
  await page.getByRole('button', { name: 'Set VCC' }).click();
  await page.getByRole('row', { name: /VCC On 3.10/ }).waitFor();
  await page.getByRole('button', { name: 'Green' }).click();
  await page.getByRole('button', { name: 'Take a preview' }).click();
  await page.getByText('Well exposed').waitFor();
  await screenshot(page, 'rig-manual');
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Stop Bench 1' }).click();
  await page.getByRole('button', { name: 'Power up' }).waitFor();
  await page.getByLabel('Module').selectOption(HDA);
  await page.getByRole('button', { name: 'Power up' }).click();
  await page.getByText('Showing: White').waitFor();
  await page.getByRole('tab', { name: 'Inspect' }).click();
  await page.getByText('Stopped by an operator').waitFor();

  await page.getByRole('tab', { name: 'Manual control' }).click();
  await page.getByLabel('Module').selectOption(HDA);
  await page.getByRole('button', { name: 'Power up' }).click();
  await page.getByText('Showing: White').waitFor();
  await page.close();
  await expect.poll(benchOf, { timeout: 60_000 }).toMatchObject({ state: 'idle', rails: Array(3).fill({ on: false }) });
});

test('the pattern page confirms each pattern, and only at full size', async ({ onTestFinished }) => {
  const port = await freePort();
  const patterns = new BrowserPatterns('127.0.0.1', port);
  onTestFinished(() => patterns.close());
  await expect(patterns.identify()).rejects.toThrow('full screen on the panel');
  const page = await open(null, `http://127.0.0.1:${port}/`, { viewport: { width: 320, height: 240 } });
  await patterns.fill([0, 0, 255], { columns: 320, rows: 240 });
  expect([
    ...(
      await sharp(await page.screenshot())
        .removeAlpha()
        .raw()
        .toBuffer()
    ).subarray(-3),
  ]).toEqual([0, 0, 255]);
  await expect(patterns.fill([0, 0, 0], { columns: 800, rows: 480 })).rejects.toThrow('covers 320 × 240');
  await page.close();
});

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
