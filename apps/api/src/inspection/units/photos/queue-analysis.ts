import { type Capture, captureSchema, patternOfFileName } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type OutboxTopic, type Photo, toJson } from '../../../platform/index.js';
import { joinedAttempt, type Origin } from '../attempts/attempts.js';
import { askAboutPhotos } from '../concerns/same-photos.js';
import { judgeUnit } from '../judge-unit.js';
import { auditUnit, markSimulated, type OpenUnit } from '../open-unit.js';
import { originalDropped } from './send-photo.js';
import type { PhotoSet, StoredPhoto } from './store-photos.js';

export const ANALYSIS_QUEUED: OutboxTopic<{ analysisId: string }> = {
  name: 'analysis.queued',
  schema: z.object({ analysisId: z.uuid() }),
};

type PhotoRow = Pick<Photo, 'name' | 'hash' | 'bytes' | 'pattern'>;

/** A retake may bring only the photos that were refused: earlier ones stay for the patterns that it does not name. */
function keptPhotos(earlier: PhotoRow[], added: PhotoRow[]): PhotoRow[] {
  if (added.some((photo) => photo.pattern === null)) return [];
  return earlier.filter((old) => old.pattern !== null && !added.some((photo) => photo.pattern === old.pattern));
}

function mergedCapture(earlier: Capture | null, added: Capture | undefined, kept: PhotoRow[]): Capture | undefined {
  if (!earlier || kept.length === 0) return added;
  // An earlier exposure says nothing about a new photo of that pattern.
  const exposures = Object.entries(earlier.exposureMs ?? {}).filter(([pattern]) =>
    kept.some((photo) => photo.pattern === pattern),
  );
  return { ...earlier, ...added, exposureMs: { ...Object.fromEntries(exposures), ...added?.exposureMs } };
}

function rowOf(photo: StoredPhoto): PhotoRow {
  return { ...photo, pattern: patternOfFileName(photo.name) };
}

/** Adds photos to a unit and has them analysed. With no new photos, it runs the last ones again. */
export async function queueAnalysis(change: Change, open: OpenUnit, set: PhotoSet, origin: Origin = {}): Promise<void> {
  const { tx } = change;
  const { unit } = open;
  const photoFields = {
    select: { name: true, hash: true, bytes: true, pattern: true, droppedAt: true },
    orderBy: { id: 'asc' },
  } as const;
  const last = unit.analysisId
    ? await tx.analysis.findUnique({ where: { id: unit.analysisId }, include: { photos: photoFields } })
    : null;
  const added = set.photos.map(rowOf);
  const earlier = last?.photos ?? [];
  const dropped = earlier.find((photo) => photo.droppedAt);
  if (dropped && added.length === 0) throw originalDropped(dropped);
  const usable = earlier.filter((photo) => !photo.droppedAt);
  const kept = added.length === 0 ? usable : keptPhotos(usable, added);
  const capture = mergedCapture(captureSchema.nullable().parse(last?.capture ?? null), set.capture, kept);

  const { id: analysisId } = await tx.analysis.create({
    data: {
      unitId: unit.id,
      capture: capture && toJson(capture),
      queuedAt: change.now,
      queuedBy: change.actor.name,
      photos: { createMany: { data: [...kept, ...added] } },
    },
  });
  await tx.unit.update({ where: { id: unit.id }, data: { analysisId }, select: { id: true } });
  if (capture?.simulated) await markSimulated(change, open);
  const attemptId = await joinedAttempt(change, unit, origin, {
    kind: 'photos',
    content: { photoCount: added.length },
    analysisId,
  });
  auditUnit(change, unit, 'unit.photographed', {
    analysisId,
    photos: set.photos,
    attemptId,
    joinedFor: origin.joinedFor,
  });
  if (added.length > 0) await askAboutPhotos(change, unit, [...kept, ...added]);
  await change.enqueue(ANALYSIS_QUEUED, { analysisId });
  await judgeUnit(change, open);
}
