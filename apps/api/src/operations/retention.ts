import { Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { keepPreview, lockUnit, markOriginalsDropped } from '../inspection/index.js';
import {
  type Change,
  type Changes,
  type Database,
  type Files,
  type Prisma,
  readSettings,
  type SettingsGroup,
  systemActor,
  type Tx,
} from '../platform/index.js';
import { BACKUP_LOCK, neededFiles } from './needed-files.js';

export const retentionSchema = z
  .object({
    /** Days after a lot's acceptance for which its passed units keep their original photos. Null keeps them for good. */
    originalsDays: z.int().min(1).max(36_500).nullable().default(null),
  })
  .meta({ id: 'Retention' });
export type Retention = z.infer<typeof retentionSchema>;

export const RETENTION: SettingsGroup<Retention> = { key: 'retention', schema: retentionSchema };

export interface RetentionServices {
  database: Database;
  changes: Changes;
  files: Files;
}

const DAY_MS = 86_400_000;
const BATCH = 50;
const RETENTION_JOB = systemActor('Retention');
const UNDROPPED = { droppedAt: null };

/** Passed beyond doubt, in a lot that nobody disputes and on which no claim can still be made. */
function expiredUnits(now: Date, days: number): Prisma.UnitWhereInput {
  return {
    verdict: 'pass',
    pendingCount: 0,
    purpose: 'sample',
    analyses: { some: { photos: { some: UNDROPPED } } },
    findings: { none: { OR: [{ status: { not: 'standing' } }, { reviews: { some: {} } }] } },
    lot: {
      status: 'decided',
      decision: { outcome: 'accept', decidedAt: { lt: new Date(now.getTime() - days * DAY_MS) } },
      nonconformances: { none: {} },
      labQuantity: 0,
      OR: [{ claimBy: null }, { claimBy: { lt: new Date(now.getTime() - 2 * DAY_MS) } }],
    },
  };
}

/** Whether it was ever judged defective or left to a person, whatever it is now. */
async function wasInDoubt(tx: Tx, unitId: string): Promise<boolean> {
  const where = { subject: 'unit', subjectId: unitId, action: 'unit.judged' };
  const entries = await tx.auditEntry.findMany({ where, select: { details: true } });
  const verdicts = entries.map(({ details }) => (JSON.parse(details) as { verdict: string | null }).verdict);
  return verdicts.some((verdict) => verdict === 'major' || verdict === 'minor' || verdict === 'review');
}

export const ORIGINALS_DROPPED = {
  name: 'originals.dropped',
  schema: z.object({ hashes: z.array(z.string()), at: z.iso.datetime() }),
};

async function dropOriginals(change: Change, id: string, days: number, previews: Map<string, string>): Promise<void> {
  const { tx, now } = change;
  const { unit } = await lockUnit(tx, id);
  // The lot may have been reopened while the previews were made.
  if ((await tx.unit.count({ where: { id, ...expiredUnits(now, days) } })) === 0) return;
  const hashes = [...previews.keys()];
  await markOriginalsDropped(change, unit, days, previews);
  await change.enqueue(ORIGINALS_DROPPED, { hashes, at: now.toISOString() });
}

/** Photos that cannot be shown have no preview to stand in for them, so they stay. */
async function previewsOf({ database, files }: RetentionServices, unitId: string): Promise<Map<string, string>> {
  const previews = new Map<string, string>();
  for (const photo of await database.photo.findMany({ where: { analysis: { unitId }, ...UNDROPPED } })) {
    try {
      previews.set(photo.hash, await keepPreview(database, files, photo));
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'unavailable') throw error;
    }
  }
  return previews;
}

export async function applyRetention(services: RetentionServices, now: Date, stopping?: AbortSignal): Promise<void> {
  const { database, changes } = services;
  const { originalsDays: days } = await readSettings(database, RETENTION);
  if (days === null) return;
  for (let after: string | undefined; ;) {
    const where = { ...expiredUnits(now, days), id: { gt: after } };
    const units = await database.unit.findMany({ where, select: { id: true }, orderBy: { id: 'asc' }, take: BATCH });
    for (const { id } of units) {
      if (stopping?.aborted) return;
      if (await wasInDoubt(database, id)) continue;
      const previews = await previewsOf(services, id);
      if (previews.size > 0)
        await changes.run(RETENTION_JOB, (change) => dropOriginals(change, id, days, previews), now);
    }
    if (units.length < BATCH) return;
    after = units.at(-1)?.id;
  }
}

/** Removes the files of dropped originals, but none that another record shares. */
export function removeOriginals(
  { database, files }: RetentionServices,
  { hashes, at }: z.infer<typeof ORIGINALS_DROPPED.schema>,
): Promise<void> {
  const remove = async (tx: Tx): Promise<void> => {
    const [lock] = await tx.$queryRaw<{ free: boolean }[]>`
      SELECT pg_try_advisory_xact_lock_shared(hashtextextended(${BACKUP_LOCK}, 0)) AS free`;
    if (!lock?.free) throw new Error('A backup is being made, so no file is removed now.');
    const needed = await neededFiles(tx, hashes);
    for (const hash of hashes.filter((one) => !needed.has(one))) {
      // The same bytes, put again lately, may belong to an upload that has not been committed yet.
      const storedAt = await files.storedAt(hash);
      if (storedAt && storedAt.getTime() < Date.parse(at) - DAY_MS / 2) await files.remove(hash);
    }
  };
  return database.$transaction(remove, { timeout: 60_000 });
}
