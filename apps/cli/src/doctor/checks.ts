import { execFile } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import {
  assertRedisReachable,
  assertStoreReachable,
  diskSpace,
  findBinaries,
  findEmbeddedDatabase,
} from '@panelgate/backbone';
import { assertCanListen } from '../serve/address.js';
import { findDashboard } from '../serve/dashboard.js';
import { readTls, type TlsOptions } from '../serve/https.js';
import { findPlant, folderOf, type PlantOptions, withPlant } from '../serve/plant.js';
import { readSettings } from '../serve/settings.js';

export type DoctorOptions = PlantOptions & TlsOptions & { host: string; port: number };

export interface Outcome {
  status: 'ok' | 'warning' | 'problem';
  message: string;
}

const DAY_MS = 86_400_000;
const OLDEST_POSTGRES = 15;
const REINSTALL = 'Install PanelGate again on this machine, or run `npm ci` and `npm run build` in a checkout.';

const ok = (message: string): Outcome => ({ status: 'ok', message });
const warning = (message: string): Outcome => ({ status: 'warning', message });
const problem = (message: string): Outcome => ({ status: 'problem', message });
const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GB`;

function nearestFolder(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}

function node(): Outcome {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  const found = `Node ${process.versions.node}`;
  return major > 20 || (major === 20 && minor >= 19)
    ? ok(found)
    : problem(`${found} is too old. Install 20.19 or later.`);
}

function memory(): Outcome {
  const found = gigabytes(totalmem());
  return totalmem() >= 3.5 * 2 ** 30 ? ok(found) : warning(`${found} is little for 12 MP photos. Use 4 GB or more.`);
}

async function images(): Promise<Outcome> {
  const loads = await import('@panelgate/vision').then(Boolean, () => false);
  return loads ? ok('The image library loads') : problem(`The image library does not load. ${REINSTALL}`);
}

function dashboard(): Outcome {
  return findDashboard() ? ok('Built') : problem(`The dashboard is missing. ${REINSTALL}`);
}

async function folder(options: DoctorOptions): Promise<Outcome> {
  const dir = resolve(folderOf(options));
  const trial = await mkdtemp(join(nearestFolder(dir), '.doctor-')).catch(() => null);
  if (!trial) return problem(`Cannot write to ${dir}. Allow it, or choose another --data-dir.`);
  await rm(trial, { recursive: true });
  return ok(`${dir} can be written`);
}

async function disk(options: DoctorOptions): Promise<Outcome> {
  const { freeBytes, state } = await diskSpace(
    nearestFolder(resolve(options.dataDir)),
    readSettings(true).reserveBytes,
  );
  const free = `${gigabytes(freeBytes)} free`;
  if (state === 'ok') return ok(free);
  const advice = 'Free some space, or set a retention time on the System page.';
  return state === 'low' ? warning(`Only ${free}. ${advice}`) : problem(`Only ${free}: uploads are refused. ${advice}`);
}

async function database(options: DoctorOptions): Promise<Outcome> {
  if (!(await findPlant(options)).exists) {
    const { stdout } = await promisify(execFile)(join(await findBinaries({}), 'postgres'), ['--version']);
    return ok(`Embedded ${stdout.trim()}; the first start creates the database`);
  }
  const { inspectDatabase } = await import('@panelgate/api/operations');
  const facts = await withPlant(options, 'refuse', ({ services }) => inspectDatabase(services.databaseUrl));
  const { major, encoding, durable, applied, pending, lastBackup } = facts;
  if (major < OLDEST_POSTGRES) return problem(`PostgreSQL ${major} is too old. Use ${OLDEST_POSTGRES} or later.`);
  if (encoding !== 'UTF8') return problem(`The database's encoding is ${encoding}. Create one in UTF8.`);
  if (!durable) return problem('A power cut would lose records. Turn fsync and synchronous_commit on.');
  const found = `PostgreSQL ${major}, ${pending.length > 0 ? 'to be migrated at the next start' : 'up to date'}`;
  if (applied.length === 0 || options.demo) return ok(found);
  if (lastBackup?.lacking)
    return warning(
      `${found}, but the last backup is not whole. Files that it lacks: ${lastBackup.lacking}. \`panelgate backup\` names them.`,
    );
  if (lastBackup && Date.now() - Date.parse(lastBackup.at) < 7 * DAY_MS)
    return ok(`${found}, backed up ${lastBackup.at}`);
  return warning(`${found}, but not backed up in the last week. Run \`panelgate backup FOLDER\` every day.`);
}

async function queue({ demo = false }: DoctorOptions): Promise<Outcome> {
  const { redisUrl } = readSettings(demo);
  if (redisUrl) await assertRedisReachable(redisUrl);
  return ok(redisUrl ? 'Redis answers' : 'In the database');
}

async function photos({ demo = false, dataDir }: DoctorOptions): Promise<Outcome> {
  const { s3 } = readSettings(demo);
  await assertStoreReachable({ s3, dataDir });
  return ok(s3 ? 'The bucket answers' : 'In the data folder');
}

async function port(options: DoctorOptions): Promise<Outcome> {
  if (await findEmbeddedDatabase(folderOf(options))) return ok('PanelGate is running');
  await assertCanListen(options.host, options.port);
  return ok(`${options.port} is free`);
}

async function https(options: DoctorOptions): Promise<Outcome> {
  const tls = await readTls(options);
  if (!tls) {
    if (['127.0.0.1', '::1', 'localhost'].includes(options.host))
      return ok('Not needed: only this machine can connect');
    return warning('Passwords cross the network in clear. Give --tls-cert and --tls-key, or use an HTTPS proxy.');
  }
  const ends = new Date(new X509Certificate(tls.cert).validTo);
  const found = `The certificate is valid until ${ends.toISOString().slice(0, 10)}`;
  if (ends.getTime() > Date.now() + 14 * DAY_MS) return ok(found);
  return (ends.getTime() > Date.now() ? warning : problem)(`${found}. Renew it.`);
}

/** A check that throws has found a problem, which the error's message names. */
export const CHECKS: Record<string, (options: DoctorOptions) => Outcome | Promise<Outcome>> = {
  node,
  memory,
  images,
  dashboard,
  folder,
  disk,
  database,
  queue,
  photos,
  port,
  https,
};
