// `npm run record-format` keeps a small plant of this release in test/formats/<version>: its backup, and what the API
// answered about it. Every later release must restore the one and still give the other. Run it once for each release.
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApi } from '@panelgate/api';
import { backUp } from '@panelgate/api/operations';
import { createLogger, startEmbeddedDatabase } from '@panelgate/backbone';
import { quickCamera, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import { startWorker } from '@panelgate/vision-worker';
import sharp from 'sharp';
import { ROOT } from './setup.js';
import { readJson } from './workspaces.js';

const MODULE = 'HDA570C-G';
const ADMIN = { username: 'admin', password: 'a password for tests' };
const LINE = /** @type {const} */ ({ kind: 'line-defect', orientation: 'vertical', index: 100 });
const DOT = { kind: 'bright-dot', col: 15, row: 30, channel: 'G' };
/** What a later release must answer alike. Wording, deadlines and lists of new things may change. */
const LASTING = `id lotNumber supplier module quantity status outcome recommendation sampleSize plans major minor stages
  accept reject units serial verdict stock released rejected onHold decision reason signatures name meaning signedAt
  findings finding kind col row index analyses photos hash bytes pattern items number disposition`.split(/\s+/);

/** @param {string} url */
function clientOf(url) {
  let cookie = '';
  /** @type {(path: string, body?: object) => Promise<ReturnType<typeof JSON.parse>>} */
  const call = async (path, body) => {
    const isForm = body instanceof FormData;
    const headers = { cookie, ...(body && !isForm && { 'content-type': 'application/json' }) };
    const sending = body && { method: 'POST', body: isForm ? body : JSON.stringify(body) };
    const response = await fetch(`${url}/api/v1${path}`, { headers, ...sending });
    cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return JSON.parse(await response.text());
  };
  return call;
}

/** Squeezed hard, to keep the data set small. */
async function photos() {
  const { geometry } = findModule(MODULE);
  const form = new FormData();
  for (const { name, bytes } of await renderUnit({
    geometry,
    defects: [LINE],
    camera: quickCamera(geometry, 4),
    seed: 1,
  }))
    form.append(
      'files',
      new Blob([name.endsWith('.jpg') ? await sharp(bytes).jpeg({ quality: 35 }).toBuffer() : bytes]),
      name,
    );
  return form;
}

/**
 * Accepts one lot, rejects one and leaves one open. Returns the paths that show them.
 * @param {ReturnType<typeof clientOf>} call
 */
async function work(call) {
  const receive = (/** @type {string} */ lotNumber) =>
    call('/lots', { supplier: 'Example Displays 示例', module: MODULE, lotNumber, quantity: 50 });
  const [accepted, rejected, open] = [await receive('A-1'), await receive('R-2'), await receive('O-3')];
  for (let unit = 1; unit <= accepted.sampleSize; unit++)
    await call(`/lots/${accepted.id}/units`, { serial: `A${unit}`, findings: [] });
  await call(`/lots/${accepted.id}/decision`, { outcome: 'accept', ...ADMIN });

  const lined = await call(`/lots/${rejected.id}/units`, { serial: 'R1', findings: [LINE, DOT] });
  await call(`/findings/${lined.findings[1].id}/reviews`, { action: 'dismiss', reason: 'Dust on the film' });
  await call(`/lots/${rejected.id}/decision`, { outcome: 'reject', reason: 'A line', ...ADMIN });

  const shot = await call(`/lots/${open.id}/units/O1/photos`, await photos());
  while ((await call(`/units/${shot.id}`)).verdict === null) await sleep(200);
  const lots = [accepted, rejected, open].map(({ id }) => `/lots/${id}`);
  return [...lots, `/units/${lined.id}`, `/units/${shot.id}`, '/nonconformances'];
}

const target = join(ROOT, 'test', 'formats', readJson('package.json').version);
const dataDir = await mkdtemp(join(tmpdir(), 'panelgate-format-'));
await chmod(dataDir, 0o755);
const database = await startEmbeddedDatabase(dataDir);
const [services, logger] = [{ databaseUrl: database.url, dataDir }, createLogger('format')];
const api = await startApi({ services, logger, demo: false }, { host: '127.0.0.1', port: 0 });
const worker = await startWorker(services, logger);
try {
  const call = clientOf(`http://127.0.0.1:${api.port}`);
  await call('/session/first-admin', { token: api.setupToken, name: 'Test admin', ...ADMIN });
  const answers = new Map();
  for (const path of await work(call)) answers.set(path, JSON.parse(JSON.stringify(await call(path), LASTING)));
  await rm(target, { recursive: true, force: true });
  await backUp(services, join(target, 'backup'), false);
  const record = { ...ADMIN, answers: Object.fromEntries(answers) };
  await writeFile(join(target, 'answers.json'), `${JSON.stringify(record)}\n`);
  console.log(`Wrote ${target}`);
} finally {
  await worker.stop();
  await api.stop();
  await database.stop();
  await rm(dataDir, { recursive: true });
}
