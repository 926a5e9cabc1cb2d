// How long reports take over HTTP in a plant with 100,000 lots and 2 million findings. `--lots N` makes it smaller.
import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { issueToken, startApi } from '@panelgate/api';
import { createLogger, startEmbeddedDatabase } from '@panelgate/backbone';
import { fillHistory, LARGE_PLANT, type RowCounts } from './history/fill-history.js';

const RUNS = 5;
const TARGET_MS = 1000;

type Get = (path: string) => Promise<Response>;

interface Scorecard {
  suppliers: { supplierId: string; lots: { received: number }; inspected: number; defective: number }[];
}

async function time(get: Get, name: string, path: string): Promise<number> {
  const times = [];
  for (let run = 0; run < RUNS; run++) {
    const start = performance.now();
    await (await get(path)).arrayBuffer();
    times.push(Math.round(performance.now() - start));
  }
  const sorted = times.toSorted((a, b) => a - b);
  const median = sorted[Math.floor(RUNS / 2)] ?? NaN;
  console.log(`${name.padEnd(36)} median ${median} ms, first ${times[0]} ms, slowest ${sorted.at(-1)} ms`);
  return median;
}

async function measure(get: Get, counts: RowCounts): Promise<void> {
  const year = `from=${new Date(Date.now() - 365 * 86_400_000).toISOString().slice(0, 10)}`;
  const median = await time(get, 'Scorecard, all history', 'suppliers');
  await time(get, 'Scorecard, last year', `suppliers?${year}`);
  for (const format of ['xlsx', 'pdf'])
    await time(get, `Scorecard, all history, ${format}`, `suppliers?format=${format}`);

  const { suppliers } = (await (await get('suppliers')).json()) as Scorecard;
  const sum = (value: (row: Scorecard['suppliers'][number]) => number): number =>
    suppliers.reduce((total, row) => total + value(row), 0);
  const reported = [sum((row) => row.lots.received), sum((row) => row.inspected), sum((row) => row.defective)];
  if (reported.join() !== [counts.lots, counts.units, counts.defectives].join()) {
    throw new Error(`The scorecard's lots, units and defectives (${reported.join(', ')}) are not the database's.`);
  }
  const one = `suppliers/${suppliers.at(-1)?.supplierId}`;
  await time(get, 'One supplier, last year', `${one}?${year}`);
  await time(get, 'One supplier, all history', one);
  await time(get, 'One supplier, last year, pdf', `${one}?${year}&format=pdf`);
  console.log(`The scorecard is ${median < TARGET_MS ? 'within' : 'OVER'} its target of ${TARGET_MS} ms.`);
  if (median >= TARGET_MS) process.exitCode = 1;
}

const lots = Number(parseArgs({ options: { lots: { type: 'string' } } }).values.lots ?? LARGE_PLANT.lots);
if (!Number.isInteger(lots) || lots < 1) throw new Error('--lots takes a whole number.');
const dataDir = await mkdtemp(join(tmpdir(), 'panelgate-bench-'));
await chmod(dataDir, 0o755);
const database = await startEmbeddedDatabase(dataDir, ['fsync=off']);
try {
  const config = { services: { databaseUrl: database.url, dataDir }, logger: createLogger('bench'), demo: false };
  const api = await startApi(config, { host: '127.0.0.1', port: 0 });
  try {
    const counts = await fillHistory(database.url, { ...LARGE_PLANT, lots }, (table) =>
      console.error(`Filling: ${table}`),
    );
    console.log(`${counts.lots} lots, ${counts.units} units, ${counts.findings} findings; ${RUNS} runs each`);
    const headers = {
      authorization: `Bearer ${await issueToken(database.url, { name: 'Benchmark', role: 'viewer' })}`,
    };
    await measure(async (path) => {
      const response = await fetch(`http://127.0.0.1:${api.port}/api/v1/reports/${path}`, { headers });
      if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
      return response;
    }, counts);
  } finally {
    await api.stop();
  }
} finally {
  await database.stop();
  await rm(dataDir, { recursive: true });
}
