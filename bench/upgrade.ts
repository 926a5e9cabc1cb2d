// Upgrades a large plant of 0.1.0: kills the first try, and times the second. Options: --lots 100000, and --beside with
// the path of 0.1.0's panelgate.js, which then serves a copy from before the upgrade so that their pages are compared.
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { migrate } from '@panelgate/api/operations';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { fillHistory, LARGE_PLANT } from './history/fill-history.js';
import { loadOldDatabase } from './history/old-database.js';
import { Client, scratchFolder } from './plant/client.js';
import { killServeWhen, ROOT, type Running, startServe } from './plant/processes.js';
import { comparePages } from './system/pages.js';

const RECORDING = join(ROOT, 'test', 'formats', '0.1.0');
/** The first try is killed after a second for so many lots, by when it is filling its tables. */
const LOTS_PER_SECOND = 10_000;

const { values } = parseArgs({
  options: { lots: { type: 'string', default: String(LARGE_PLANT.lots) }, beside: { type: 'string' } },
});
if (!/^[1-9]\d{3,}$/.test(values.lots)) throw new Error('--lots takes a whole number from 1000.');
const lots = Number(values.lots);

const folder = await scratchFolder();
const server = await startEmbeddedDatabase(folder, []);
const urlOf = (name: string): string => new URL(name, server.url).href;
const running: Running[] = [];

async function ask(sql: string, url: string = urlOf('plant')): Promise<Record<string, unknown> | undefined> {
  return (await withConnection(url, (client) => client.query<Record<string, unknown>>(sql))).rows[0];
}

async function upgrade(): Promise<void> {
  const [size, entries] = [`SELECT pg_database_size('plant') / 2^20 AS mb`, 'SELECT count(*) FROM "AuditEntry"'];
  console.log('Before:', await ask(`SELECT (${entries}) AS "auditEntries", round((${size})) AS megabytes`));
  const underWay = `SELECT FROM pg_stat_activity WHERE query LIKE 'CREATE TYPE%' AND state = 'active'
    AND now() - query_start > interval '${lots / LOTS_PER_SECOND} s'`;
  await killServeWhen(join(folder, 'killed'), urlOf('plant'), async () => (await ask(underWay)) !== undefined);
  const started = performance.now();
  const applied = await migrate(urlOf('plant'));
  if (applied.length === 0) throw new Error('The first try was not killed in time.');
  console.log(`Killed once, then upgraded in ${((performance.now() - started) / 1000).toFixed(1)} s`);
  const after = await ask(`SELECT (${entries}) AS "auditEntries", round((${size})) AS megabytes,
    (SELECT count(*) FROM "Attempt") AS attempts, (SELECT count(*) FROM "Concern") AS questions,
    (SELECT count(*) FROM "Clearance") AS clearances,
    (SELECT sum(quantity) FROM "StockMovement" WHERE "to" = 'released') = (SELECT sum("releasedQuantity") FROM "Lot") AS "addsUp"`);
  console.log('After:', after);
  if (!after?.addsUp) throw new Error('The ledger does not release what the lots did.');
}

async function served(database: string, bin?: string): Promise<Client> {
  const plant = await startServe(join(folder, database), 0, ['--no-worker'], { DATABASE_URL: urlOf(database) }, bin);
  running.push(plant);
  const { username, password } = JSON.parse(await readFile(join(RECORDING, 'answers.json'), 'utf8')) as Record<
    string,
    string
  >;
  return Client.signIn(new URL(/http:\S+/.exec(plant.greeting)?.[0] ?? '').origin, { username, password });
}

try {
  await ask('CREATE DATABASE plant', server.url);
  await withConnection(urlOf('plant'), (client) => loadOldDatabase(client, join(RECORDING, 'backup')));
  console.log(await fillHistory(urlOf('plant'), { ...LARGE_PLANT, lots, beforeUpgrade: true }, console.error));
  if (values.beside) await ask('CREATE DATABASE earlier TEMPLATE plant STRATEGY file_copy', server.url);
  await upgrade();
  if (values.beside)
    await comparePages({ '0.1.0': await served('earlier', values.beside), now: await served('plant') }, urlOf('plant'));
} finally {
  await Promise.all(running.map((plant) => plant.stop()));
  await server.stop();
  await rm(folder, { recursive: true });
}
