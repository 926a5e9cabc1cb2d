import { z } from 'zod';
import { type Change, toJson } from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import { applyAct } from '../lifecycle/write-lot.js';

const lux = z.number().min(0).max(200_000).optional();

export const roomSchema = z
  .object({
    temperatureC: z.number().min(-50).max(100).optional(),
    humidityPct: z.number().min(0).max(100).optional(),
    cosmeticLux: lux,
    functionalLux: lux,
  })
  .meta({ id: 'Room' });
export type Room = z.infer<typeof roomSchema>;

export async function recordRoom(change: Change, lotId: string, room: Room): Promise<void> {
  const lot = await lockLot(change.tx, lotId);
  await applyAct(change.tx, lot, 'record-room', { room: toJson(room) });
  change.audit({
    action: 'lot.room-recorded',
    subject: 'lot',
    subjectId: lotId,
    lotId,
    details: { ...room, before: lot.room },
  });
}
