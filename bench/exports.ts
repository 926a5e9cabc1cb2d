// Exports every lot of a large plant over HTTP, and watches the server's memory. Option: --lots 100000.
import { readFile, rm } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { findEmbeddedDatabase } from '@panelgate/backbone';
import { fillHistory, LARGE_PLANT } from './history/fill-history.js';
import { Client, scratchFolder } from './plant/client.js';
import { startServe } from './plant/processes.js';

const { values } = parseArgs({ options: { lots: { type: 'string', default: String(LARGE_PLANT.lots) } } });
if (!/^[1-9]\d*$/.test(values.lots)) throw new Error('--lots takes a whole number.');

async function residentMb(pid: number): Promise<number> {
  return Math.round(Number(/VmRSS:\s*(\d+)/.exec(await readFile(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024);
}

/** The peaks are by fifth of the file, so that growth would show. */
async function measure({ url, headers }: Client, pid: number, format: string): Promise<object> {
  const [before, started] = [await residentMb(pid), performance.now()];
  const response = await fetch(`${url}/api/v1/lots?format=${format}`, { headers });
  if (!response.ok || !response.body) throw new Error(await response.text());
  const peaks = new Map<number, number>();
  let bytes = 0;
  for await (const chunk of response.body) peaks.set((bytes += (chunk as Uint8Array).length), await residentMb(pid));
  const fifths = [1, 2, 3, 4, 5].map((fifth) =>
    Math.max(...[...peaks].filter(([at]) => Math.ceil((5 * at) / bytes) === fifth).map(([, mb]) => mb)),
  );
  const seconds = Math.round((performance.now() - started) / 1000);
  return { format, seconds, 'file MB': Math.round(bytes / 1e6), 'MB before': before, 'peak MB': fifths.join(' ') };
}

const dataDir = await scratchFolder();
const server = await startServe(dataDir, 0, ['--no-worker']);
try {
  const client = await Client.setUp(server);
  const history = { ...LARGE_PLANT, lots: Number(values.lots) };
  console.log(`${(await fillHistory((await findEmbeddedDatabase(dataDir)) ?? '', history)).lots} lots`);
  console.table([await measure(client, server.pid, 'csv'), await measure(client, server.pid, 'xlsx')]);
} finally {
  await server.stop();
  await rm(dataDir, { recursive: true });
}
