import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { findEmbeddedDatabase } from '@panelgate/backbone';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { WITHOUT_DASHBOARD } from '../../scripts/setup.js';
import { runBuild } from '../../scripts/turbo.js';
import { apiClient, formOf, PASSWORD, signedIn } from '../support/api-client.js';
import { copyCheckout } from '../support/checkout.js';
import { QUIET_FLAGS, requireChromium } from '../support/chromium.js';
import { FINDINGS, receive } from '../support/lots.js';
import { photosOf } from '../support/photos.js';
import { scratchDir } from '../support/scratch.js';

const { root, write, edit } = copyCheckout();
const PATIENT = { timeout: 150_000, interval: 250 };
const append = (line: string) => (text: string) => `${text}${line}\n`;

describe('the build', () => {
  it('is brought up to date by Vitest itself, for the processes that a test starts', async () => {
    onTestFinished(edit('packages/contracts/src/index.ts', append("console.log('fresh source');")));
    write(
      'apps/cli/test/probe.test.ts',
      `import { expect, it } from 'vitest';
      import { panelgate } from './run-cli.js';
      it('runs', async () => expect((await panelgate(['plan', '--help'])).stdout).toContain('fresh source'));`,
    );
    const args = ['node_modules/vitest/vitest.mjs', 'run', 'apps/cli/test/probe.test.ts'];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: root });
    expect(stdout).toContain('1 passed');
  });

  it('keeps no file of a source that is gone, even when it comes from the cache', () => {
    const built = join(root, 'packages/tables/dist/passing.js');
    runBuild(root, WITHOUT_DASHBOARD);
    write('packages/tables/src/passing.ts', 'export {};');
    runBuild(root, WITHOUT_DASHBOARD);
    expect(existsSync(built)).toBe(true);
    rmSync(join(root, 'packages/tables/src/passing.ts'));
    runBuild(root, WITHOUT_DASHBOARD);
    expect(existsSync(built)).toBe(false);
  });

  it.each([
    ['scripts/compile.js', 'cli'],
    ['scripts/workspaces.js', 'cli'],
    ['prisma.config.ts', 'api'],
    ['prisma/schema/lots.prisma', 'api'],
    ['packages/vision/assembly/resample.ts', 'vision'],
    ['packages/contracts/src/index.ts', 'web'],
    ['apps/web/messages/en/index.ts', 'web'],
    ['tsconfig.base.json', 'web'],
  ])('counts %s among the inputs of %s', (path, workspace) => {
    const args = ['node_modules/turbo/bin/turbo', 'run', 'build', '--dry=json'];
    const hash = () =>
      JSON.parse(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity })).tasks.find(
        ({ taskId }) => taskId === `@panelgate/${workspace}#build`,
      ).hash;
    const before = hash();
    onTestFinished(edit(path, append('')));
    expect(hash()).not.toBe(before);
  });
});

describe('npm run dev', async () => {
  const data = await scratchDir();
  let dev, url, admin, databaseUrl;
  let output = '';
  const starts = () => output.match(/is ready/g)?.length ?? 0;

  async function reloadedBy<Result>(change: () => Result) {
    const before = starts();
    const result = change();
    await vi.waitFor(() => expect(starts(), output).toBeGreaterThan(before), PATIENT);
    return result;
  }

  beforeAll(async () => {
    await reloadedBy(() => {
      // In a group of its own, to which Ctrl-C goes as it does in a terminal.
      const args = ['scripts/dev.js', '--port', '0', '--data-dir', data.path];
      dev = spawn(process.execPath, args, { cwd: root, detached: true });
      for (const stream of [dev.stdout, dev.stderr]) stream.on('data', (chunk) => (output += chunk));
    });
    const link = new URL(/http:\S+\/setup\S+/.exec(output)![0]);
    url = link.origin;
    const first = { token: link.searchParams.get('token'), username: 'admin', name: 'Admin', password: PASSWORD };
    await apiClient(url).post('/session/first-admin', first);
    admin = await signedIn(url, 'admin');
    databaseUrl = await findEmbeddedDatabase(data.path);
  });
  afterAll(async () => {
    if (dev?.exitCode === null && dev.kill()) await once(dev, 'exit');
    await data.remove();
  });

  it('reloads the API, and outlives a syntax error and a crash at the start', async () => {
    const health = 'apps/api/src/platform/http/health.controller.ts';
    const status = async () => (await admin.get('/api/health')).status;
    const undoTypo = edit(health, append('const = ;'));
    await expect.poll(() => output, PATIENT).toContain('Waiting for a change');
    expect(output).toContain('health.controller.ts');
    expect(await status()).toBe('ok');
    await reloadedBy(undoTypo);

    const undoCrash = edit(health, append("throw new Error('a crash');"));
    await expect.poll(() => output, PATIENT).toContain('The watch goes on');
    expect((await admin.send('GET', '/api/health')).status).toBe(503);
    await reloadedBy(undoCrash);

    await reloadedBy(() => edit(health, (text) => text.replaceAll("'ok'", "'edited'")));
    expect(await status()).toBe('edited');
  });

  it("reloads a package in the worker's analysing process", async () => {
    await reloadedBy(() =>
      edit(
        'packages/vision/src/unit/analyze-unit.ts',
        append("if (process.argv[1]?.includes('analyser')) console.error('edited vision');"),
      ),
    );
    const lot = await receive(admin);
    const unit = await admin.post(`/lots/${lot.id}/units/SN1/photos`, formOf(await photosOf(FINDINGS.major)));
    await expect.poll(async () => (await admin.get(`/units/${unit.id}`)).verdict, PATIENT).toBe('major');
    expect(output).toContain('edited vision');
  });

  it('reloads an open page, for its own source and for a package', async () => {
    const browser = await chromium.launch({ executablePath: requireChromium(), args: QUIET_FLAGS });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ locale: 'en-GB' });
    page.setDefaultTimeout(PATIENT.timeout);
    await page.goto(`${url}/sign-in`);
    await page.getByLabel('Username').waitFor();
    // A page misses a change in the moment before it has subscribed to them.
    const editAgain = async () => {
      edit('apps/web/messages/en/identity.json', (text) => text.replace(/"username": "/, '$&Edited '));
      await page.getByLabel('Edited Username').waitFor({ timeout: 10_000 });
    };
    await vi.waitFor(editAgain, PATIENT);

    const mark = (value: string) => append(`Object.assign(globalThis, { edited: '${value}' });`);
    await reloadedBy(() => edit('packages/contracts/src/roles.ts', mark('roles')));
    await page.waitForFunction("globalThis.edited === 'roles'");
  }, 400_000);

  it('has kept one database running, and stops all on Ctrl-C', async () => {
    expect(databaseUrl).not.toBeNull();
    expect(await findEmbeddedDatabase(data.path)).toBe(databaseUrl);
    process.kill(-dev.pid, 'SIGINT');
    // The pipes close only when no child is left to hold them.
    expect(await once(dev, 'close')).toEqual([0, null]);
    expect(output).toMatch(/PanelGate has stopped.\n$/);
    expect(await findEmbeddedDatabase(data.path)).toBeNull();
  });
});
