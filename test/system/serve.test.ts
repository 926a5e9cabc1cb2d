import { once } from 'node:events';
import { mkdir, readFile } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { freePort } from '@panelgate/backbone';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { panelgate } from '../../apps/cli/test/run-cli.js';
import { apiClient, formOf, PASSWORD, signedIn } from '../support/api-client.js';
import { FINDINGS, receive } from '../support/lots.js';
import { doMainJob } from '../support/main-job.js';
import { photosOf } from '../support/photos.js';
import { scratchDir } from '../support/scratch.js';
import { serve } from '../support/server.js';

const scratch = await scratchDir();
afterAll(scratch.remove);

const env = { DATABASE_URL: '', REDIS_URL: '' };

async function tokenFor(dataDir: string) {
  const { stdout, code } = await panelgate(
    ['token', 'create', '--name', 'Test', '--role', 'inspector', '--data-dir', dataDir],
    { env },
  );
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^\S+\n$/)]);
  return { authorization: `Bearer ${stdout.trim()}` };
}

const postgresPid = async (dataDir: string) =>
  Number.parseInt(await readFile(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8'));
const postgresRuns = (dataDir: string) => postgresPid(dataDir).then(Boolean, () => false);

describe('panelgate serve', () => {
  it('does the main job in a fresh folder', async () => {
    const server = await serve(join(scratch.path, 'fresh'));
    onTestFinished(async () => {
      await server.stop();
    });
    const first = { token: new URL(server.link).searchParams.get('token'), username: 'admin', name: 'Test admin' };
    await apiClient(server.url).post('/session/first-admin', { ...first, password: PASSWORD });
    await doMainJob(await signedIn(server.url, 'admin'));
  });

  it('keeps its records through Ctrl-C and kill -9, even below a private folder', async () => {
    const home = join(scratch.path, 'private home');
    await mkdir(home, { mode: 0o700 });
    const dataDir = join(home, 'data');

    const first = await serve(dataDir);
    expect(first.link).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/setup\?token=/);
    const headers = await tokenFor(dataDir);
    const lot = await receive(apiClient(first.url, headers));
    const twice = await panelgate(['serve', '--port', '0', '--data-dir', dataDir], { env });
    expect([twice.code, twice.stderr]).toEqual([
      2,
      expect.stringMatching(/^error: PanelGate is already running .*\n$/),
    ]);
    expect(await first.stop('SIGINT')).toBe(0);
    expect(first.output.stderr).toBe('');
    expect(await postgresRuns(dataDir)).toBe(false);

    const second = await serve(dataDir);
    const photos = formOf(await photosOf(FINDINGS.minor));
    await apiClient(second.url, headers).post(`/lots/${lot.id}/units/SN1/photos`, photos);
    process.kill(await postgresPid(dataDir), 'SIGKILL');
    await second.stop('SIGKILL');

    const third = await serve(dataDir);
    const client = apiClient(third.url, headers);
    await expect
      .poll(async () => (await client.get(`/lots/${lot.id}`)).units)
      .toMatchObject([{ serial: 'SN1', verdict: 'minor' }]);
    await third.stop('SIGKILL');
    await expect.poll(() => postgresRuns(dataDir)).toBe(false);
  });

  it('says in one line what to do about a taken port', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    await once(squatter, 'listening');
    const { port } = squatter.address() as AddressInfo;
    const { code, stderr } = await panelgate(
      ['serve', '--port', String(port), '--data-dir', join(scratch.path, 'unused')],
      { env },
    );
    squatter.close();
    expect([code, stderr]).toEqual([
      2,
      `error: Port ${port} is in use. Stop the program that has it, or choose another with --port.\n`,
    ]);
  });

  it.each([
    ['DATABASE_URL', 'postgresql://plant:hush@127.0.0.1'],
    ['REDIS_URL', 'redis://:hush@127.0.0.1'],
  ])('says in one line, without the password, that %s cannot be reached', async (variable, start) => {
    const unreachable = { ...env, [variable]: `${start}:${await freePort()}` };
    const { code, stderr } = await panelgate(['serve', '--port', '0', '--data-dir', join(scratch.path, 'unused')], {
      env: unreachable,
    });
    expect(code).toBe(2);
    expect(stderr).toMatch(new RegExp(`^error: Cannot reach .*${variable}.*\n$`));
    expect(stderr).not.toContain('hush');
  });
});
