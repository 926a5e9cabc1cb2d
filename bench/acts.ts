// Plays random acts of several people against the API and PostgreSQL, and holds each against a model of the panels.
// Options: --acts 100000, --seed 1. Every 1,000 acts have a new plant and the next seed, so a failure is soon replayed.
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startEmbeddedDatabase, withConnection } from '@panelgate/backbone';
import { type Counts, playActs } from './acts/play.js';
import { scratchFolder } from './plant/client.js';

const ROUND = 1000;

const { values } = parseArgs({
  options: { acts: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
});
const [acts, firstSeed] = [Number(values.acts), Number(values.seed)];
if (!Number.isInteger(acts) || !Number.isInteger(firstSeed)) throw new Error('--acts and --seed take whole numbers.');

const folder = await scratchFolder();
const server = await startEmbeddedDatabase(folder, ['fsync=off']);
const administer = (sql: string): Promise<unknown> => withConnection(server.url, (client) => client.query(sql));
const services = { databaseUrl: new URL('acts', server.url).href, dataDir: join(folder, 'plant') };
const counts: Counts = new Map();
const started = performance.now();
try {
  for (let played = 0, seed = firstSeed; played < acts; seed++) {
    const round = Math.min(ROUND, acts - played);
    await administer('CREATE DATABASE acts');
    await mkdir(services.dataDir);
    await playActs(services, { seed, acts: round, counts });
    await administer('DROP DATABASE acts WITH (FORCE)');
    await rm(services.dataDir, { recursive: true });
    console.log(
      `Seed ${seed} holds: ${(played += round)} acts in ${Math.round((performance.now() - started) / 1000)} s`,
    );
  }
  console.table(Object.fromEntries(counts));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  await server.stop();
  await rm(folder, { recursive: true });
}
