import { capabilitySchema, workingCalendarSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { LabDowntimeKind, type Prisma, type Tx } from '../../platform/index.js';
import { DAY_MS, iso, MINUTE_MS, readLabClock } from '../lab-change.js';

/** An agent reports every 10 seconds. */
export const AGENT_SILENT_MS = 2 * MINUTE_MS;
const PAST_DOWNTIME_MS = 30 * DAY_MS;

export const agentStatusSchema = z.object({
  agentId: z.string(),
  seenAt: z.iso.datetime(),
  simulated: z.boolean(),
  temperatureC: z.number().nullable(),
  humidityPercent: z.number().nullable(),
  problem: z.string().nullable(),
});

export const equipmentSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    capability: capabilitySchema,
    handlingMinutes: z.int(),
    maxGapMinutes: z.int(),
    calendar: workingCalendarSchema.nullable(),
    retired: z.boolean(),
    /** Null where no agent has ever reported on it. */
    agent: agentStatusSchema.omit({ agentId: true }).extend({ online: z.boolean() }).nullable(),
    isDown: z.boolean(),
    downtime: z.array(
      z.object({
        id: z.uuid(),
        kind: z.enum(LabDowntimeKind),
        from: z.iso.datetime(),
        to: z.iso.datetime().nullable(),
        note: z.string().nullable(),
        isOver: z.boolean(),
      }),
    ),
  })
  .meta({ id: 'LabEquipment' });
export type EquipmentView = z.infer<typeof equipmentSchema>;

export async function listEquipment(tx: Tx, where: Prisma.LabEquipmentWhereInput = {}): Promise<EquipmentView[]> {
  const { now } = await readLabClock(tx);
  const recent = { OR: [{ to: null }, { to: { gt: new Date(now.getTime() - PAST_DOWNTIME_MS) } }] };
  const rows = await tx.labEquipment.findMany({
    where,
    include: { downtime: { where: recent, orderBy: { from: 'asc' } } },
    orderBy: { id: 'asc' },
  });
  return rows.map(({ status, downtime, ...row }) => {
    const agent = agentStatusSchema.nullable().parse(status);
    return equipmentSchema.parse({
      ...row,
      agent: agent && { ...agent, online: Date.now() - Date.parse(agent.seenAt) < AGENT_SILENT_MS },
      isDown: downtime.some(({ from, to }) => from <= now && (to === null || to > now)),
      downtime: downtime.map((it) => ({
        ...it,
        from: iso(it.from),
        to: it.to && iso(it.to),
        isOver: it.to !== null && it.to <= now,
      })),
    });
  });
}
