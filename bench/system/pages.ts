import { Agent, get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { withConnection } from '@panelgate/backbone';
import { type Random, seededRandom } from '@panelgate/contracts';
import type { Client } from '../plant/client.js';

const CLIENTS = 20;
const TARGET_MS = 100;
const SAMPLED_LOTS = 2000;
const OPEN_LOTS = 60;
const TURNS = 100;
const WARM_UP_TURNS = 30;
/** A person looks at a page before asking for the next. The longest pause; the mean is half. */
const PAUSE_MS = 1000;

type Sampled = Record<'id' | 'lotNumber' | 'supplierId' | 'unitId' | 'serial', string>;
type Times = Map<string, number[]>;

const PAGES: Record<string, (lot: Sampled, random: Random) => string> = {
  'lots, newest': (_lot, random) => `/lots?page=${1 + Math.floor(5 * random())}`,
  'lots, open': () => '/lots?status=open',
  'lots of a supplier': ({ supplierId }) => `/lots?supplierId=${supplierId}`,
  'lots, rejected': () => '/lots?outcome=reject',
  'lots by number': ({ lotNumber }) => `/lots?q=${lotNumber}`,
  search: ({ serial }) => `/search?q=${serial}`,
  today: () => '/today',
  lot: ({ id }) => `/lots/${id}`,
  unit: ({ unitId }) => `/units/${unitId}`,
};

const SAMPLE_SQL = `
  SELECT l.id, l."lotNumber", l."supplierId", u.id AS "unitId", u.serial
  FROM "Lot" l JOIN "Unit" u ON u."lotId" = l.id AND u.position = 1 ORDER BY md5(l.id::text) LIMIT ${SAMPLED_LOTS}`;

const agent = new Agent({ keepAlive: true });

/** Plain node:http, since the clients share the machine with what they measure. */
function fetchPage({ url, headers }: Client, path: string): Promise<void> {
  return new Promise((resolve, reject) => {
    get(`${url}/api/v1${path}`, { agent, headers }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${path}: ${response.statusCode}`));
      response.resume().on('end', resolve);
    }).on('error', reject);
  });
}

async function load(client: Client, lots: Sampled[], seconds: number, pauseMs: number): Promise<Times> {
  const pages = Object.entries(PAGES);
  const times: Times = new Map(pages.map(([name]) => [name, []]));
  const end = performance.now() + 1000 * seconds;
  const browse = async (random: Random): Promise<void> => {
    while (performance.now() < end) {
      if (pauseMs > 0) await sleep(pauseMs * random());
      const [name, pathOf] = pages[Math.floor(random() * pages.length)]!;
      const started = performance.now();
      await fetchPage(client, pathOf(lots[Math.floor(random() * lots.length)]!, random));
      times.get(name)?.push(performance.now() - started);
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, (_, at) => browse(seededRandom(pauseMs + seconds * CLIENTS + at))));
  return times;
}

function p95(times: number[] = []): number {
  return Math.round(times.toSorted((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1] ?? NaN);
}

async function receiveOpenLots(client: Client): Promise<void> {
  for (let lot = 0; lot < OPEN_LOTS; lot++)
    await client.ok('/lots', { supplier: 'Simulated', module: 'HDA570C-G', lotNumber: `Open ${lot}`, quantity: 500 });
}

async function sampleLots(databaseUrl: string): Promise<Sampled[]> {
  return (await withConnection(databaseUrl, (connection) => connection.query<Sampled>(SAMPLE_SQL))).rows;
}

/** Two plants with one history answer the same requests in turns, so that the machine's other work slows both alike. */
export async function comparePages(plants: Record<string, Client>, databaseUrl: string): Promise<void> {
  const sides = Object.entries(plants);
  for (const [, client] of sides) await receiveOpenLots(client);
  const [lots, random] = [await sampleLots(databaseUrl), seededRandom(1)];
  const rows: Record<string, Record<string, number>> = {};
  for (const [page, pathOf] of Object.entries(PAGES)) {
    const times: Times = new Map(sides.map(([name]) => [name, []]));
    for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      const path = pathOf(lots[Math.floor(random() * lots.length)]!, random);
      for (const [name, client] of turn % 2 ? sides : sides.toReversed()) {
        const started = performance.now();
        await fetchPage(client, path);
        if (turn >= 0) times.get(name)?.push(performance.now() - started);
      }
    }
    const median = (all: number[]): number => Number(all.toSorted((a, b) => a - b)[TURNS / 2]?.toFixed(1));
    rows[page] = Object.fromEntries(
      [...times].flatMap(([name, all]) => [
        [`${name}, median`, median(all)],
        [`${name}, p95`, p95(all)],
      ]),
    );
  }
  console.table(rows);
}

/** Returns whether every page met the target with clients that pause as people do. */
export async function measurePages(client: Client, databaseUrl: string, seconds: number): Promise<boolean> {
  await receiveOpenLots(client);
  const lots = await sampleLots(databaseUrl);
  await load(client, lots, 5, 0);
  const [paced, flatOut] = [await load(client, lots, seconds, PAUSE_MS), await load(client, lots, seconds / 2, 0)];
  const row = (name: string, a: unknown, b: unknown): void =>
    console.log(`  ${name.padEnd(22)}${String(a).padStart(12)}${String(b).padStart(12)}`);
  const all = (times: Times): number[] => [...times.values()].flat();
  row(`p95 in ms, ${CLIENTS} clients`, 'with pauses', 'flat out');
  for (const name of paced.keys()) row(name, p95(paced.get(name)), p95(flatOut.get(name)));
  row('all', p95(all(paced)), p95(all(flatOut)));
  row('requests a second', Math.round(all(paced).length / seconds), Math.round((2 * all(flatOut).length) / seconds));
  return [...paced.values()].every((times) => p95(times) < TARGET_MS);
}
