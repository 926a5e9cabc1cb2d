// Time and peak memory of reading a list of receipts, and of streaming a list out as XLSX. Each case is a process.
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { BUILT_IN_MODULES, findModule } from '@panelgate/spec-db';
import { type OutputColumn, type OutputValue, readReceipts, streamXlsx, writeCsv, writeXlsx } from '@panelgate/tables';

const RUNS = 3;
const COLUMNS: OutputColumn[] = [
  ...['Supplier', 'Part number', 'Lot', 'Movement Type'].map((header) => ({ header, type: 'text' as const })),
  { header: 'Quantity', type: 'integer' },
  { header: 'Posting Date', type: 'date' },
  { header: 'PO' },
];

/** Every tenth row is other goods, and every fiftieth a return. */
function* receipts(count: number): Generator<OutputValue[]> {
  for (let row = 0; row < count; row++) {
    const day = new Date(Date.UTC(2026, 0, 1 + (row % 365))).toISOString().slice(0, 10);
    const module = BUILT_IN_MODULES[row % BUILT_IN_MODULES.length]!.partNumber;
    const [supplier, part] = row % 10 === 9 ? ['Fasteners', `SCREW-${row % 70}`] : [`Supplier ${row % 40}`, module];
    yield [supplier, part, `L${row}`, row % 50 === 0 ? '122' : '101', 1 + (row % 900), day, `45${row >> 2}`];
  }
}

async function runCase(path: string, count: number, act: string): Promise<void> {
  const started = performance.now();
  if (act === 'stream') {
    await pipeline(streamXlsx({ name: 'Lots', columns: COLUMNS, rows: receipts(count) }), createWriteStream(path));
  } else {
    const { table, rows } = await readReceipts(readFileSync(path), {
      source: path,
      resolveModule: (name) => findModule(name).id,
      moduleNames: BUILT_IN_MODULES.flatMap(({ id, partNumber }) => [id, partNumber]),
    });
    const lots = rows.filter(({ receipt }) => receipt).length;
    if (lots !== count * 0.88 || lots + table.skipped.length !== count) throw new Error(`${lots} lots were read.`);
  }
  console.log(
    JSON.stringify([
      performance.now() - started,
      process.cpuUsage().user / 1000,
      process.resourceUsage().maxRSS / 1024,
    ]),
  );
}

function measure(label: string, path: string, count: number, act: string): Record<string, string | number> {
  const args = [fileURLToPath(import.meta.url), path, String(count), act];
  const runs = Array.from(
    { length: RUNS },
    () => JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as number[],
  );
  const [ms = 0, cpuMs = 0, peakMb = 0] = [0, 1, 2].map((at) =>
    Math.round(runs.map((run) => run[at]!).sort((a, b) => a - b)[RUNS >> 1]!),
  );
  return { case: label, rows: count, ms, cpuMs, peakMb };
}

const [path, count, act] = process.argv.slice(2);
if (path && act) await runCase(path, Number(count), act);
else {
  const folder = mkdtempSync(join(tmpdir(), 'panelgate-tables-'));
  const file = join(folder, 'list');
  const results = [];
  for (const format of ['CSV', 'XLSX']) {
    for (const rows of [5000, 50_000]) {
      const sheet = { name: 'Lots', columns: COLUMNS, rows: [...receipts(rows)] };
      writeFileSync(file, format === 'CSV' ? writeCsv(sheet) : await writeXlsx([sheet]));
      results.push(measure(`Read ${format}`, file, rows, 'read'));
    }
  }
  for (const rows of [10_000, 100_000, 300_000]) results.push(measure('Stream XLSX', file, rows, 'stream'));
  rmSync(folder, { recursive: true });
  console.table(results);
}
