import { isHash, openPhotoStore, type PhotoStore, type Services } from '@panelgate/backbone';
import { Refusal } from '@panelgate/contracts';
import { Database, type Tx, verifyTrail } from '../../platform/index.js';
import { hashOfStream } from '../backup/manifest.js';
import { allNeededFiles, BACKUP_LOCK } from '../needed-files.js';
import {
  checkLots,
  checkNothingRemoved,
  checkSignatures,
  checkSuppliers,
  checkUnits,
  type Report,
} from './check-records.js';

export interface Verification {
  ok: boolean;
  checked: { auditEntries: number; lots: number; units: number; signatures: number; files: number };
  problemCount: number;
  /** The first thousand. */
  problems: { subject: string; id: string; message: string }[];
}

const MAX_LISTED = 1000;
const ONE_MOMENT = { isolationLevel: 'RepeatableRead', timeout: 7 * 86_400_000, maxWait: 60_000 } as const;

async function nameOfFile(tx: Tx, hash: string): Promise<string> {
  const unit = { select: { serial: true, lot: { select: { lotNumber: true } } } };
  const photo = await tx.photo.findFirst({ where: { hash }, select: { name: true, analysis: { select: { unit } } } });
  if (!photo) return `The file ${hash}`;
  const { serial, lot } = photo.analysis.unit;
  return `The photo ${photo.name} of unit ${serial} in lot ${lot.lotNumber} (${hash})`;
}

async function checkRecords(
  tx: Tx,
  store: PhotoStore,
  report: Report,
): Promise<Omit<Verification['checked'], 'files'>> {
  for await (const { hash } of allNeededFiles(tx)) {
    if (isHash(hash) && (await store.storedAt(hash))) continue;
    report('file', hash, `${await nameOfFile(tx, hash)} is missing.`);
  }
  const { entries: auditEntries, brokenAt } = await verifyTrail(tx);
  if (brokenAt !== null) {
    report('audit', String(brokenAt), `Audit entry ${brokenAt} was altered, or the one before it was removed.`);
    // A broken trail is no witness to the records.
    return { auditEntries, lots: 0, units: 0, signatures: 0 };
  }
  await checkNothingRemoved(tx, report);
  await checkSuppliers(tx, report);
  const [lots, units] = [await checkLots(tx, report), await checkUnits(tx, report)];
  return { auditEntries, lots, units, signatures: await checkSignatures(tx, report) };
}

async function checkFiles(tx: Tx, store: PhotoStore, report: Report): Promise<number> {
  let count = 0;
  for await (const hash of store.hashes()) {
    count += 1;
    const found = await store
      .read(hash)
      .then(hashOfStream)
      .catch((error: unknown) => {
        if (error instanceof Refusal && error.kind === 'unavailable') throw error;
        return null;
      });
    if (found !== hash)
      report('file', hash, `${await nameOfFile(tx, hash)} ${found ? 'was altered' : 'cannot be read'}.`);
  }
  return count;
}

/** Checks the audit chain, the records against what the chain says of them, and every file against its hash. */
export async function verifyPlant(services: Services): Promise<Verification> {
  const database = new Database(services.databaseUrl);
  const store = openPhotoStore(services);
  const problems: Verification['problems'] = [];
  let problemCount = 0;
  const report: Report = (subject, id, message) => {
    if (problemCount++ < MAX_LISTED) problems.push({ subject, id, message });
  };
  try {
    const checked = await database.$transaction(
      async (holder) => {
        // As during a backup, retention removes nothing meanwhile. The lock comes before the moment that is read.
        await holder.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${BACKUP_LOCK}, 0))`;
        const records = await database.$transaction((tx) => checkRecords(tx, store, report), ONE_MOMENT);
        return { ...records, files: await checkFiles(database, store, report) };
      },
      { ...ONE_MOMENT, isolationLevel: 'ReadCommitted' },
    );
    return { ok: problemCount === 0, checked, problemCount, problems };
  } finally {
    await database.$disconnect();
  }
}

/** What differs between one lot's records and the trail. The chain itself and the files are left to `verifyPlant`. */
export async function verifyLot(tx: Tx, lotId: string): Promise<string[]> {
  const problems: string[] = [];
  const report: Report = (_subject, _id, message) => problems.push(message);
  await Promise.all([checkLots(tx, report, lotId), checkUnits(tx, report, lotId)]);
  return problems;
}
