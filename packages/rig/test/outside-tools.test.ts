import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { VirtualBench } from '@panelgate/simulator';
import { expect, onTestFinished, test, type TestContext, vi } from 'vitest';
import { benchSchema, planPower, Rig, runProcedure } from '../src/index.js';
import { runProgram } from '../src/programs.js';
import { DEM, NO_JOURNAL, NO_PHOTOS } from './bench.js';

function need(program: string, debianPackage: string, { skip }: TestContext) {
  if (!spawnSync(program, ['--version']).error) return;
  const missing = `${program} IS MISSING, so this test cannot run. Install ${debianPackage}.`;
  if (process.env.CI) throw new Error(missing);
  console.warn(missing);
  skip();
}

async function listeningBench(meter?: 'bm-7a' | 'ca-410') {
  const bench = await new VirtualBench(DEM, { meter }).listen();
  onTestFinished(() => bench.close());
  return bench;
}

async function terminalTo(port: number | undefined) {
  const folder = await mkdtemp(join(tmpdir(), 'pty-'));
  const serial = join(folder, 'tty');
  const socat = spawn('socat', [`pty,raw,echo=0,link=${serial},ignoreeof`, `tcp:127.0.0.1:${port}`]);
  onTestFinished(async () => {
    socat.kill();
    await rm(folder, { recursive: true, force: true });
  });
  await vi.waitUntil(() => existsSync(serial), 30_000);
  // A pseudo-terminal has no parity and no handshake lines.
  return { serial, dataBits: 8, parity: 'none', rtscts: false } as const;
}

test.for(['bm-7a', 'ca-410'] as const)(
  'a DP832 and a %s run a procedure over pseudo-terminals',
  async (meter, context) => {
    need('socat', 'socat', context);
    const bench = await listeningBench(meter);
    const config = benchSchema.parse(bench.config([DEM]));
    config.supplies[0]!.connection = await terminalTo(bench.addressOf('rigol').port);
    Object.assign(config.meter!, { connection: await terminalTo(bench.addressOf('meter').port) });
    const rig = new Rig(config, { runProgram: bench.runProgram });
    onTestFinished(() => rig.close());
    const { record } = await runProcedure(rig, planPower(DEM, config), {
      procedure: NO_PHOTOS,
      signal: context.signal,
      journal: NO_JOURNAL,
    });
    expect(record.cause).toBeUndefined();
    expect([record.outcome, bench.nest.monitor.breaches]).toEqual(['pass', []]);
  },
);

test('lxi-tools talks to each simulated supply', async (context) => {
  need('lxi', 'lxi-tools', context);
  const bench = await listeningBench();
  const lxi = (id: 'rigol' | 'keysight' | 'siglent', command: string) =>
    runProgram(
      ['lxi', 'scpi', '--raw', '-a', '127.0.0.1', '-p', String(bench.addressOf(id).port), '-t', '20', command],
      { deadlineMs: 30_000 },
    );
  expect(await lxi('rigol', '*IDN?')).toContain('RIGOL TECHNOLOGIES,DP832');
  expect(await lxi('siglent', 'SYST:STAT?')).toContain('0x0004');
  await lxi('keysight', 'VOLT 1.25, (@1)');
  expect(await lxi('keysight', 'VOLT? (@1)')).toContain('+1.25000000E+00');
});

test("sigrok's own DP832 driver recognises and sets the simulated supply", async (context) => {
  need('sigrok-cli', 'sigrok-cli', context);
  const bench = await listeningBench();
  const driver = `scpi-pps:conn=tcp-raw/127.0.0.1/${bench.addressOf('rigol').port}`;
  const sigrok = (...args: string[]) =>
    runProgram(['sigrok-cli', '--dont-scan', '-d', driver, '-g', '2', ...args], { deadlineMs: 30_000 });
  await sigrok('--config', 'voltage_target=7.5', '--set');
  expect(await sigrok('--get', 'voltage_target')).toBe('7.5\n');
  expect(bench.supplies.rigol.channels[1]!.volts).toBe(7.5);
});
