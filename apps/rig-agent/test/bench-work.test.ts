import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { AgentReport, RigCommand } from '@panelgate/contracts';
import { findModule } from '@panelgate/spec-db';
import { expect, test, type TestContext, vi } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { benchWork, openVirtualStation, type Parcel, ServerLink, Spool } from '../src/index.js';

const spec = findModule('DEM480272F1-TMH-PW-N');
const procedure = { photos: false, optics: true, touch: false };
const soon = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

/** The bench's work on real sockets, with this test in the part of the API. */
async function startBench(
  { onTestFinished }: TestContext,
  prepare?: (station: Awaited<ReturnType<typeof openVirtualStation>>) => void,
) {
  const dir = await scratchDir();
  const station = await openVirtualStation();
  prepare?.(station);
  const api = { away: false, pageSilentMs: 0, commands: [] as unknown[], report: undefined as AgentReport | undefined };
  const server = new ServerLink('unused', 'unused');
  server.post = async (_, report) => {
    if (api.away) throw new Error('away');
    api.report = report as AgentReport;
    const commands = api.commands.map((command, index) => ({ number: index + 1, command }));
    return { commands, held: true, manualPageSilentMs: api.pageSilentMs };
  };
  const spool = await Spool.open(dir.path);
  const parcels: Parcel[] = [];
  spool.put = async (parcel) => void parcels.push(parcel);
  const stop = new AbortController();
  const log: string[] = [];
  const ended = benchWork(
    station,
    4000,
  )({ server, spool, stateDir: dir.path, log: (line) => log.push(line), signal: stop.signal });
  onTestFinished(async () => {
    stop.abort();
    await ended.catch(() => {});
    await station.close();
    await dir.remove();
  });
  const status = () => api.report?.bench;
  const send = (command: RigCommand | { kind: string }) => api.commands.push(command);
  async function powerByHand() {
    await soon(() => status()?.state === 'idle');
    send({ kind: 'power-on', spec });
    await soon(() => status()?.step?.name === 'manual');
    expect(station.bench.nest.isLit).toBe(true);
  }
  return {
    api,
    bench: station.bench,
    status,
    send,
    powerByHand,
    parcels,
    log,
    stop,
    ended,
    journal: join(dir.path, 'powered.json'),
  };
}
type SetUp = Awaited<ReturnType<typeof startBench>>;

test.concurrent.for<[string, (setUp: SetUp) => unknown]>([
  ['Stopped by an operator', ({ send }) => [send({ kind: 'from-a-newer-server' }), send({ kind: 'stop' })]],
  ['The server stopped answering', ({ api }) => (api.away = true)],
  ['page was closed', ({ api }) => (api.pageSilentMs = 5000)],
  ['The agent was stopped', ({ stop }) => stop.abort()],
  ['VDD is at its current limit', ({ bench }) => (bench.nest.terminals.get('VDD')!.channel.fault = 'short')],
  ['patterns: ', ({ bench }) => bench.ports.patterns.inject('unplugged')],
])('an ordered power-down follows: %s', async ([words, happen], context) => {
  const setUp = await startBench(context);
  await setUp.powerByHand();
  expect(existsSync(setUp.journal)).toBe(true);
  happen(setUp);
  await soon(() => setUp.log.some((line) => line.includes(words)));
  const { liveTargets, monitor } = setUp.bench.nest;
  expect([liveTargets, monitor.breaches, existsSync(setUp.journal)]).toEqual([[], [], false]);
});

test.concurrent('a rig that cannot be confirmed safe is locked until it can', async (context) => {
  const { bench, status, send, parcels, log } = await startBench(context, ({ bench }) =>
    bench.ports.keysight.inject('unplugged'),
  );
  await soon(() => status()?.state === 'locked');
  expect(log).toContainEqual(expect.stringMatching(/^NOT SAFE: .*backlight \(keysight CH2\)/));
  send({ kind: 'run', runId: 'first', serial: 'A1', spec, procedure });
  await soon(() => parcels.length === 1);
  bench.ports.keysight.mend();
  await soon(() => status()?.state === 'idle');
  send({ kind: 'run', runId: 'second', serial: 'A1', spec, procedure });
  await soon(() => parcels.length === 2);
  expect(parcels.map(({ body }) => body)).toMatchObject([
    { runId: 'first', record: { outcome: 'error', events: [] } },
    { runId: 'second', record: { outcome: 'pass' } },
  ]);
});

test.concurrent('the agent trusts neither a value nor a module from the API', async (context) => {
  const { bench, status, send, powerByHand } = await startBench(context);
  await powerByHand();
  send({ kind: 'adjust', target: 'VDD', value: 5 });
  await soon(() => status()?.notice?.code === 'outside-operating-range');
  expect(bench.nest.terminals.get('VDD')!.channel.volts).toBe(3.3);
  send({ kind: 'stop' });
  await soon(() => status()?.state === 'idle');
  send({ kind: 'power-on', spec: { ...spec, rails: [{ ...spec.rails[0], volts: { typ: 5 } }] } });
  await soon(() => status()?.notice && status()?.notice?.code !== 'stopped');
  expect([status()?.events, bench.nest.liveTargets]).toEqual([[], []]);
});
