import { z } from 'zod';
import { type Change, found, type LotStation, type Tx } from '../../platform/index.js';

/** A page reports every 10 seconds. Browsers slow a hidden tab's timers to once a minute, which then reads as silent. */
const SILENT_AFTER_MS = 30_000;

export const stationReportSchema = z.object({
  /** Results for this lot that the browser still holds, the unit in hand included. */
  unsent: z.int().min(0).max(1_000_000).default(0),
});
export type StationReport = z.infer<typeof stationReportSchema>;

export const stationSchema = z
  .object({ id: z.uuid(), by: z.string(), unsent: z.int(), seenAt: z.iso.datetime(), silent: z.boolean() })
  .meta({ id: 'LotStation' });
export type StationView = z.infer<typeof stationSchema>;

export function showStation({ stationId: id, by, unsent, seenAt }: LotStation, now: Date): StationView {
  return { id, by, unsent, seenAt: seenAt.toISOString(), silent: now.getTime() - seenAt.getTime() > SILENT_AFTER_MS };
}

/** Presence is no record, so it leaves no audit entry. A signature keeps the warnings that it led to. */
export async function reportStation(
  { tx, actor, now }: Change,
  lotId: string,
  stationId: string,
  { unsent }: StationReport,
): Promise<void> {
  const { status } = found(await tx.lot.findUnique({ where: { id: lotId }, select: { status: true } }), 'lot');
  if (status === 'decided') return;
  const data = { by: actor.name, unsent, seenAt: now };
  const key = { lotId, stationId };
  await tx.lotStation.upsert({ where: { lotId_stationId: key }, create: { ...key, ...data }, update: data });
}

/** Without a station, all of the lot's. */
export async function dropStations(tx: Tx, lotId: string, stationId?: string): Promise<void> {
  await tx.lotStation.deleteMany({ where: { lotId, stationId } });
}
