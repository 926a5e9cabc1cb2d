// `npm run dev` runs a plant of its own from the source. The database stays up, Next reloads the pages, and any other
// change builds and restarts the server.
import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startChild } from './dev/child.js';
import { build, install, ROOT, WITHOUT_DASHBOARD } from './setup.js';

const HOST = '127.0.0.1';

/** @param {unknown} problem */
function refuse(problem) {
  console.error(`error: ${problem instanceof Error ? problem.message : String(problem)}`);
  return process.exit(2);
}

function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: 'string', default: '4690' },
        'data-dir': { type: 'string', default: join(ROOT, 'data-dev') },
        demo: { type: 'boolean', default: false },
      },
    }).values;
  } catch (error) {
    return refuse(error);
  }
}

const { port: wantedPort, 'data-dir': dataDir, demo } = readOptions();
install();
build(WITHOUT_DASHBOARD);
const { freePort, startEmbeddedDatabase, tryPort } = await import('@panelgate/backbone');
const { watchSources } = await import('./dev/watch.js');

// Half-written code must never reach a real plant through the caller's environment.
Object.assign(process.env, { DATABASE_URL: '', REDIS_URL: '', PANELGATE_S3_URL: '' });
const port = await tryPort(HOST, Number(wantedPort)).catch(() =>
  refuse(`Cannot listen on port ${wantedPort}. Choose another with --port.`),
);
const folder = demo ? join(dataDir, 'demo') : dataDir;
mkdirSync(folder, { recursive: true });
const database = await startEmbeddedDatabase(realpathSync(folder)).catch(refuse);

const stopping = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort());

const apiPort = await freePort();
const dashboard = startChild('dashboard-process.js', { host: HOST, port, apiPort }, stopping.signal);
const settings = { host: HOST, port: apiPort, dataDir, demo, worker: true, devUrl: `http://${HOST}:${port}` };
const startServer = () => startChild('server-process.js', settings, stopping.signal);
/** @type {ReturnType<typeof startServer> | undefined} */
let server;
try {
  for await (const isBuilt of watchSources(stopping.signal)) {
    if (!isBuilt) continue;
    await server?.stop();
    if (!stopping.signal.aborted) server = startServer();
  }
} finally {
  stopping.abort();
  await Promise.all([server?.stop(), dashboard.stop()]);
  await database.stop();
}
console.log('PanelGate has stopped.');
