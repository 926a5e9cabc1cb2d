// The whole product as `panelgate serve` runs it: units an hour from upload to verdict, and pages in a large plant.
// Options: --only units|pages, --units 40, --lots 100000, --seconds 30. Unit folders named after them, with --module,
// take the place of the simulated ones.
import { rm } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { findEmbeddedDatabase } from '@panelgate/backbone';
import { fillHistory, LARGE_PLANT } from './history/fill-history.js';
import { Client, scratchFolder } from './plant/client.js';
import { startServe } from './plant/processes.js';
import { measurePages } from './system/pages.js';
import { measureThroughput, simulatedUnits, unitIn } from './system/throughput.js';

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    module: { type: 'string', default: 'ASI-T-500MA8F6-W' },
    units: { type: 'string', default: '40' },
    lots: { type: 'string', default: String(LARGE_PLANT.lots) },
    seconds: { type: 'string', default: '30' },
  },
});

function count(name: 'units' | 'lots' | 'seconds'): number {
  if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} takes a whole number.`);
  return Number(values[name]);
}

async function inNewPlant(measure: (client: Client, databaseUrl: string) => Promise<boolean>): Promise<void> {
  const dataDir = await scratchFolder();
  const server = await startServe(dataDir, 0, []);
  try {
    if (await measure(await Client.setUp(server), (await findEmbeddedDatabase(dataDir)) ?? '')) return;
    console.log('  The target is MISSED.');
    process.exitCode = 1;
  } finally {
    await server.stop();
    await rm(dataDir, { recursive: true });
  }
}

if (values.only !== 'pages') {
  const units = await (folders.length > 0 ? Promise.all(folders.map(unitIn)) : simulatedUnits(values.module));
  await inNewPlant((client) => measureThroughput(client, values.module, units, count('units')));
}
for (const lots of values.only === 'units' ? [] : [Math.ceil(count('lots') / 10), count('lots')]) {
  await inNewPlant(async (client, databaseUrl) => {
    const rows = await fillHistory(databaseUrl, { ...LARGE_PLANT, lots });
    console.log(`Pages with ${rows.lots} lots, ${rows.units} units and ${rows.findings} findings`);
    return measurePages(client, databaseUrl, count('seconds'));
  });
}
