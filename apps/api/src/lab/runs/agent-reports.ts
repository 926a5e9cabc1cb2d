import {
  type ChamberOrder,
  type ChamberReply,
  type ChamberReport,
  climateStressSchema,
  exposureSchema,
  Refusal,
} from '@panelgate/contracts';
import { announce, toJson, type Tx } from '../../platform/index.js';
import { equipmentKey } from '../equipment/save-equipment.js';
import { AGENT_SILENT_MS, agentStatusSchema } from '../equipment/show-equipment.js';
import { CLOCK_SLACK_MS, iso, type LabChange, MINUTE_MS } from '../lab-change.js';
import { logReadings } from './chamber-log.js';

async function orderFor(tx: Tx, equipmentId: string): Promise<ChamberOrder | null> {
  const run = await tx.labBooking.findFirst({ where: { equipmentId, state: 'running' } });
  if (!run?.exposure) return null;
  return {
    runId: run.id,
    stress: climateStressSchema.parse(run.stress),
    startAt: run.stressAt.getTime(),
    holdUntil: run.holdUntil?.getTime() ?? 0,
    maxGapMinutes: run.maxGapMinutes ?? 0,
    exposure: exposureSchema.parse(run.exposure),
  };
}

function problemOf({ problem, current, simulated }: ChamberReport, now: Date): string | null {
  const skewMs = (current?.at ?? now.getTime()) - now.getTime();
  if (problem !== null || simulated || Math.abs(skewMs) <= CLOCK_SLACK_MS) return problem?.replaceAll('\0', '') ?? null;
  return `The agent's clock is ${Math.round(Math.abs(skewMs) / MINUTE_MS)} minutes off. Set it.`;
}

/** Takes in an agent's log, and tells it what its chamber has to do. */
export async function takeReport(change: LabChange, report: ChamberReport): Promise<ChamberReply> {
  const { tx, actor, now, labNow } = change;
  const { chamber: name, simulated, current, readings } = report;
  const equipment = await tx.labEquipment.findUnique({ where: { nameKey: equipmentKey(name), retired: false } });
  if (!equipment)
    throw new Refusal('not-found', 'unknown-chamber', `The lab has no equipment named ${name}.`, { name });
  const before = agentStatusSchema.nullable().parse(equipment.status);
  if (before && before.agentId !== actor.id && now.getTime() - Date.parse(before.seenAt) < AGENT_SILENT_MS) {
    throw new Refusal('conflict', 'chamber-taken', `Another agent is reporting on ${name}.`, { name });
  }
  const { temperatureC = null, humidityPercent = null } = current ?? {};
  const status = {
    agentId: actor.id,
    seenAt: iso(now),
    simulated,
    temperatureC,
    humidityPercent,
    problem: problemOf(report, labNow),
  };
  await tx.labEquipment.update({ where: { id: equipment.id }, data: { status: toJson(status) } });
  await announce(tx, { subject: 'lab-chamber', id: equipment.id, quiet: true });

  // Readings of a run that has been unloaded since can no longer count.
  const run = await tx.labBooking.findFirst({ where: { equipmentId: equipment.id, state: 'running' } });
  const logged = readings.filter(({ runId }) => runId === run?.id);
  if (run && logged.length > 0) {
    if (simulated && !run.simulated) {
      await tx.labBooking.update({ where: { id: run.id }, data: { simulated } });
      await tx.labTest.updateMany({ where: { id: { in: run.testIds } }, data: { simulated } });
    }
    await logReadings(change, run, logged, 'agent');
  }
  return { order: await orderFor(tx, equipment.id), aheadMs: labNow.getTime() - now.getTime() };
}
