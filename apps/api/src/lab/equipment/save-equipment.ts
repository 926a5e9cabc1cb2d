import { capabilitySchema, lineOfText, Refusal, workingCalendarSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { found, Prisma, toJson } from '../../platform/index.js';
import type { LabChange } from '../lab-change.js';
import { fitIn, holdBack, settlePlan } from '../planning/replan.js';

export const equipmentFieldsSchema = z.object({
  name: lineOfText(100),
  capability: capabilitySchema,
  handlingMinutes: z.int().min(1).max(240).default(15),
  maxGapMinutes: z.int().min(1).max(6000).default(15),
  calendar: workingCalendarSchema.nullable().default(null),
  retired: z.boolean().default(false),
});
export type EquipmentFields = z.infer<typeof equipmentFieldsSchema>;

export function equipmentKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** Adds equipment, or with an id changes it. Returns its id. */
export async function saveEquipment(change: LabChange, fields: EquipmentFields, id?: string): Promise<string> {
  const { tx } = change;
  const { name, capability, calendar, retired } = fields;
  const before = id
    ? found(await tx.labEquipment.findUnique({ where: { id }, omit: { status: true } }), 'equipment')
    : null;
  const nameKey = equipmentKey(name);
  if (await tx.labEquipment.findFirst({ where: { nameKey, ...(id && { id: { not: id } }) } })) {
    throw new Refusal('conflict', 'equipment-name-taken', `The lab has equipment named ${name} already.`, { name });
  }
  const bookings = id
    ? await tx.labBooking.findMany({ where: { equipmentId: id, state: { in: ['planned', 'running'] } } })
    : [];
  const changesKind = before !== null && capabilitySchema.parse(before.capability).kind !== capability.kind;
  if ((retired || changesKind) && bookings.some(({ state }) => state === 'running')) {
    throw new Refusal('conflict', 'equipment-in-use', `${name} is in use. Unload it first.`, { name });
  }
  if (retired)
    await holdBack(
      change,
      bookings.flatMap(({ testIds }) => testIds),
    );

  const data = {
    ...fields,
    nameKey,
    capability: toJson(capability),
    calendar: calendar ? toJson(calendar) : Prisma.DbNull,
  };
  const saved = await (id ? tx.labEquipment.update({ where: { id }, data }) : tx.labEquipment.create({ data }));
  await settlePlan(change, 'equipment');
  await fitIn(change);
  const action = before ? 'lab-equipment.changed' : 'lab-equipment.added';
  change.audit({ action, subject: 'lab-equipment', subjectId: saved.id, details: { ...fields, before } });
  return saved.id;
}
