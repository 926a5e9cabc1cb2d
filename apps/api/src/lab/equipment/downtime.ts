import { proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { found, LabDowntimeKind } from '../../platform/index.js';
import { instantSchema, type LabChange } from '../lab-change.js';
import { fitIn, holdBack, settlePlan } from '../planning/replan.js';

export const newDowntimeSchema = z.object({
  kind: z.enum(LabDowntimeKind),
  /** Now when absent. */
  from: instantSchema.optional(),
  /** Absent until a repair date is known. */
  to: instantSchema.optional(),
  note: proseText(2000).optional(),
});
export type NewDowntime = z.infer<typeof newDowntimeSchema>;

/** The planned work that it meets loses its place, and waits for a new plan. A run stays until someone unloads it. */
export async function addDowntime(change: LabChange, equipmentId: string, fields: NewDowntime): Promise<void> {
  const { tx } = change;
  const { name } = found(await tx.labEquipment.findUnique({ where: { id: equipmentId } }), 'equipment');
  const from = new Date(fields.from ?? change.labNow);
  const to = fields.to ? new Date(fields.to) : undefined;
  if (to && to <= from) throw new Refusal('invalid', 'ends-before-it-starts', 'It must end after it starts.');
  await tx.labDowntime.create({ data: { ...fields, equipmentId, from, to } });
  const met = await tx.labBooking.findMany({
    where: { equipmentId, state: 'planned', freeAt: { gt: from }, loadAt: { lt: to } },
  });
  const displaced = met.flatMap(({ testIds }) => testIds);
  await holdBack(change, displaced);
  await settlePlan(change, fields.kind);
  const details = { name, ...fields, from, displaced };
  change.audit({ action: 'lab-equipment.down', subject: 'lab-equipment', subjectId: equipmentId, details });
}

/** Ends downtime that has begun, and calls off downtime that has not. */
export async function endDowntime(change: LabChange, id: string): Promise<void> {
  const { tx, labNow } = change;
  const { equipmentId, kind, from, to } = found(await tx.labDowntime.findUnique({ where: { id } }), 'downtime');
  if (to && to <= labNow) return;
  if (from >= labNow) await tx.labDowntime.delete({ where: { id } });
  else await tx.labDowntime.update({ where: { id }, data: { to: labNow } });
  await fitIn(change);
  change.audit({
    action: 'lab-equipment.back',
    subject: 'lab-equipment',
    subjectId: equipmentId,
    details: { kind, from, to },
  });
}
