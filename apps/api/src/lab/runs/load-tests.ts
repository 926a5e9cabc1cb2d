import { capabilitySchema, isClimate, Refusal } from '@panelgate/contracts';
import { findSuitable, NO_EXPOSURE, sharingKey, stressMinutes } from '@panelgate/scheduling';
import { z } from 'zod';
import { found, type LabEquipment, Prisma, toJson, type Tx } from '../../platform/index.js';
import { agentStatusSchema } from '../equipment/show-equipment.js';
import { happenedAt, instantSchema, type LabChange, MINUTE_MS } from '../lab-change.js';
import { auditTest, definitionOf, findTest, requireStatus, stressToGo, type TestRow } from '../lab-tests.js';
import { settleKeepingPins, testIdsSchema } from '../planning/pin.js';
import { showSamples } from '../samples/show-samples.js';

export const loadingSchema = z.object({
  equipmentId: z.uuid(),
  testIds: testIdsSchema,
  /** Start the chamber so that its stress ends when someone is there to unload it. Otherwise it starts at once. */
  delayStart: z.boolean().default(false),
  /** Now when absent. */
  loadedAt: instantSchema.optional(),
});
export type Loading = z.infer<typeof loadingSchema>;

async function requireReady(tx: Tx, test: TestRow): Promise<void> {
  const { title, samples: needed } = definitionOf(test);
  requireStatus(test, ['waiting']);
  const samples = (await showSamples(tx, test)).filter(({ withdrawn }) => withdrawn === null);
  const ready = samples.filter(({ readOuts: [first] }) => first?.state === 'complete').length;
  if (ready < needed) {
    const message = `${title} needs ${needed} samples, each read out before the test. It has ${ready}.`;
    throw new Refusal('conflict', 'samples-not-ready', message, { title, needed, ready });
  }
  const unfit = samples.find(
    ({ readOuts: [first] }) =>
      first!.criteriaMet.length > 0 || first!.findings.some(({ kind }) => kind === 'no-display'),
  );
  if (unfit) {
    const { serial } = unfit;
    throw new Refusal('conflict', 'sample-unfit', `${serial} meets a failure criterion before the test. Withdraw it.`, {
      serial,
    });
  }
}

function loadOf(tests: readonly TestRow[]): { samples: number; poweredSamples: number } {
  const definitions = tests.map(definitionOf);
  const count = (some: typeof definitions): number => some.reduce((sum, { samples }) => sum + samples, 0);
  return { samples: count(definitions), poweredSamples: count(definitions.filter(({ powered }) => powered)) };
}

function requireSuitable({ name, capability }: LabEquipment, tests: readonly TestRow[]): void {
  const keys = tests.map((test) => sharingKey(stressToGo(test)));
  if (keys.length > 1 && keys.some((key) => key === null || key !== keys[0])) {
    throw new Refusal(
      'conflict',
      'conditions-differ',
      'Only tests with the same conditions and length can share a chamber.',
    );
  }
  const stress = stressToGo(tests[0]!);
  const { samples, poweredSamples } = loadOf(tests);
  const only = [{ capability: capabilitySchema.parse(capability) }];
  const demands = [
    { stress, samples, powered: false },
    { stress, samples: poweredSamples, powered: true },
  ];
  if (demands.some((demand) => findSuitable(demand, only).lack)) {
    throw new Refusal('conflict', 'equipment-unsuitable', `${name} lacks the range or the slots for this load.`, {
      name,
    });
  }
}

async function requireFree(
  tx: Tx,
  { id: equipmentId, name }: LabEquipment,
  testIds: string[],
  from: Date,
  to: Date,
): Promise<void> {
  const later = {
    state: { not: 'planned' },
    OR: [{ state: 'running' }, { freeAt: { gt: from } }],
  } satisfies Prisma.LabBookingWhereInput;
  if (await tx.labBooking.count({ where: { equipmentId, ...later } })) {
    throw new Refusal('conflict', 'equipment-in-use', `${name} is in use at that time. Unload it first.`, { name });
  }
  if (await tx.labBooking.count({ where: { testIds: { hasSome: testIds }, ...later } })) {
    throw new Refusal('invalid', 'ends-before-it-starts', 'A run must start after the last one has ended.');
  }
  if (
    await tx.labDowntime.count({ where: { equipmentId, from: { lt: to }, OR: [{ to: null }, { to: { gt: from } }] } })
  ) {
    throw new Refusal('conflict', 'equipment-down', `${name} is down during this run.`, { name });
  }
}

/** Starts a run, as planned or not. Planned work makes way for it, but pinned work does not. Returns its id. */
export async function loadTests(
  change: LabChange,
  { equipmentId, testIds, delayStart, loadedAt }: Loading,
): Promise<string> {
  const { tx } = change;
  const loadAt = happenedAt(change, loadedAt);
  const equipment = found(
    await tx.labEquipment.findUnique({ where: { id: equipmentId, retired: false } }),
    'equipment',
  );
  const tests = await Promise.all(testIds.map((id) => findTest(tx, id)));
  for (const test of tests) await requireReady(tx, test);
  requireSuitable(equipment, tests);
  const stress = stressToGo(tests[0]!);
  const stressMs = stressMinutes(stress, capabilitySchema.parse(equipment.capability)) * MINUTE_MS;
  const endAt = new Date(loadAt.getTime() + stressMs);
  await requireFree(tx, equipment, testIds, loadAt, endAt);

  const simulated = change.simulated || agentStatusSchema.nullable().parse(equipment.status)?.simulated === true;
  const log = isClimate(stress) && { exposure: toJson(NO_EXPOSURE), maxGapMinutes: equipment.maxGapMinutes };
  const times = { loadAt, stressAt: loadAt, unloadAt: endAt, freeAt: endAt };
  const { id } = await tx.labBooking.create({
    data: {
      equipmentId,
      state: 'running',
      testIds,
      ...loadOf(tests),
      stress: toJson(stress),
      ...times,
      ...log,
      simulated,
    },
  });
  await tx.labTest.updateMany({
    where: { id: { in: testIds } },
    data: { status: 'running', bookingId: id, pin: Prisma.DbNull, ...(simulated && { simulated }) },
  });
  const { bookings } = await settleKeepingPins(change, 'loading');
  const { unloadAt } = bookings.find(({ hold, resourceId }) => hold === 'running' && resourceId === equipmentId)!;
  const stressAt = delayStart && !loadedAt && isClimate(stress) ? new Date(unloadAt - stressMs) : loadAt;
  await tx.labBooking.update({ where: { id }, data: { stressAt } });
  for (const test of tests)
    auditTest(change, test, 'lab-test.loaded', { runId: id, equipment: equipment.name, loadAt, stressAt });
  return id;
}
