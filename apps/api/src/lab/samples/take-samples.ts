import { Refusal, serialKey } from '@panelgate/contracts';
import { moveToLab } from '../../inspection/index.js';
import { found, type LabSample, literalPattern, type Lot, type Tx } from '../../platform/index.js';
import type { LabChange } from '../lab-change.js';
import {
  auditTest,
  definitionOf,
  findTest,
  requestCode,
  requireStatus,
  type TestRow,
  WITH_REQUEST,
} from '../lab-tests.js';

export async function hasRun(tx: Tx, testId: string): Promise<boolean> {
  return (await tx.labBooking.count({ where: { testIds: { has: testId }, state: { not: 'planned' } } })) > 0;
}

export async function findSample(tx: Tx, id: string): Promise<LabSample & { test: TestRow }> {
  return found(
    await tx.labSample.findUnique({ where: { id }, include: { test: { include: WITH_REQUEST } } }),
    'sample',
  );
}

async function requireUnstarted(tx: Tx, test: TestRow): Promise<void> {
  requireStatus(test, ['waiting']);
  if (await hasRun(tx, test.id))
    throw new Refusal('conflict', 'samples-fixed', 'This test has begun, so its samples cannot change.');
}

/** The key of a serial that may become a sample. */
async function freshUnitKey(tx: Tx, lot: Lot, serial: string): Promise<string> {
  const unitKey = [lot.supplierId, lot.moduleId, serialKey(serial)].join('/');
  // The lot of an earlier sample may have gone to this supplier since, by a correction or a merge.
  const renamed = {
    unitKey: { endsWith: literalPattern(unitKey.slice(lot.supplierId.length)) },
    test: { request: { lot: { supplierId: lot.supplierId } } },
  };
  const used = await tx.labSample.findFirst({
    where: { OR: [{ unitKey }, renamed] },
    include: { test: { include: { request: true } } },
  });
  if (used) {
    const test = `${requestCode(used.test.request)} ${used.test.title}`;
    throw new Refusal(
      'conflict',
      'sample-used',
      `${serial} is a sample of ${test} already. A sample serves one test.`,
      { serial, test },
    );
  }
  const where = { lotId: lot.id, serialKey: serialKey(serial), readout: '', standingDefect: { not: null } };
  if (await tx.unit.findFirst({ where, select: { id: true } })) {
    throw new Refusal('conflict', 'sample-defective', `${serial} was found defective at incoming inspection.`, {
      serial,
    });
  }
  return unitKey;
}

/** Takes units out of their lot's stock for good. All of them, or none. */
export async function takeSamples(change: LabChange, testId: string, serials: readonly string[]): Promise<void> {
  const { tx } = change;
  const test = await findTest(tx, testId);
  await requireUnstarted(tx, test);
  const { samples } = definitionOf(test);
  const taken = await tx.labSample.count({ where: { testId, withdrawn: null } });
  if (taken + serials.length > samples) {
    throw new Refusal('conflict', 'too-many-samples', `This test takes ${samples} samples, and has ${taken}.`, {
      samples,
      taken,
    });
  }
  const lot = await moveToLab(change, test.request.lotId, serials.length, testId);
  for (const serial of serials)
    await tx.labSample.create({ data: { testId, serial, unitKey: await freshUnitKey(tx, lot, serial) } });
  auditTest(change, test, 'lab-test.sampled', { serials });
}

/** Mends a mistyped serial, until something is on record under it. */
export async function renameSample(change: LabChange, id: string, serial: string): Promise<void> {
  const { tx } = change;
  const { test, serial: before } = await findSample(tx, id);
  await requireUnstarted(tx, test);
  if (await tx.labReadOut.count({ where: { sampleId: id } })) {
    throw new Refusal('conflict', 'sample-read-out', `${before} has a read-out already. Withdraw it instead.`, {
      serial: before,
    });
  }
  if (serialKey(serial) === serialKey(before)) return;
  await tx.labSample.update({
    where: { id },
    data: { serial, unitKey: await freshUnitKey(tx, test.request.lot, serial) },
  });
  auditTest(change, test, 'lab-test.sample-renamed', { serial, before });
}

/** Makes room for another sample. The unit does not go back to stock. */
export async function withdrawSample(change: LabChange, id: string, reason: string): Promise<void> {
  const { test, serial } = await findSample(change.tx, id);
  await requireUnstarted(change.tx, test);
  await change.tx.labSample.update({ where: { id }, data: { withdrawn: reason } });
  auditTest(change, test, 'lab-test.sample-withdrawn', { serial, reason });
}
