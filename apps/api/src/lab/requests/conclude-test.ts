import { Refusal } from '@panelgate/contracts';
import { openNonconformance } from '../../inspection/index.js';
import { Prisma, toJson } from '../../platform/index.js';
import type { LabChange } from '../lab-change.js';
import { auditTest, findTest, requestCode, requireStatus, type TestRow } from '../lab-tests.js';
import { settlePlan } from '../planning/replan.js';
import { type SampleView, showSamples } from '../samples/show-samples.js';

async function close(change: LabChange, test: TestRow, data: Prisma.LabTestUncheckedUpdateInput): Promise<void> {
  const off = { bookingId: null, pin: Prisma.DbNull, unplaced: Prisma.DbNull, finishedAt: change.now };
  await change.tx.labTest.update({ where: { id: test.id }, data: { ...data, ...off } });
  if (test.bookingId) await settlePlan(change, 'test closed');
}

function describeFailure(test: TestRow, failed: readonly SampleView[], of: number): string {
  const serialsByCause = new Map<string, string[]>();
  for (const { serial, readOuts } of failed) {
    const { reasons, ruling } = readOuts.find(({ verdict }) => verdict === 'fail')!;
    const cause = ruling?.reason ?? reasons.map(({ message }) => message).join(' ');
    serialsByCause.set(cause, [...(serialsByCause.get(cause) ?? []), serial]);
  }
  const causes = [...serialsByCause].map(([cause, serials]) => `${serials.join(', ')}: ${cause}`);
  return `${requestCode(test.request)} ${test.title}: ${failed.length} of ${of} samples failed. ${causes.join(' ')}`;
}

/** Gives a test its verdict and freezes its evidence. One that was interrupted can only be concluded as failed. */
export async function concludeTest(change: LabChange, id: string): Promise<void> {
  const test = await findTest(change.tx, id);
  requireStatus(test, ['waiting', 'recovering']);
  const result = await showSamples(change.tx, test);
  const samples = result.filter(({ withdrawn }) => withdrawn === null);
  const failed = samples.filter(({ verdict }) => verdict === 'fail');
  if (failed.length === 0) requireStatus(test, ['recovering']);
  const open = samples.filter(({ verdict }) => verdict !== 'pass' && verdict !== 'fail');
  if (open.length > 0 && test.status === 'recovering') {
    const serials = open.map(({ serial }) => serial).join(', ');
    throw new Refusal('conflict', 'samples-unsettled', `These samples have no verdict yet: ${serials}.`, { serials });
  }

  const status = failed.length > 0 ? 'failed' : 'passed';
  const simulated = test.simulated || result.some(({ readOuts }) => readOuts.some((readOut) => readOut.simulated));
  await close(change, test, { status, simulated, result: toJson(result), doneAt: change.labNow });
  auditTest(change, test, 'lab-test.concluded', {
    status,
    samples: samples.map(({ serial, verdict }) => ({ serial, verdict })),
  });
  if (status === 'passed') return;
  const description = describeFailure(test, failed, samples.length);
  await openNonconformance(change, {
    lotId: test.request.lotId,
    source: 'lab',
    sourceId: id,
    description,
    quantity: failed.length,
  });
}

export async function cancelTest(change: LabChange, id: string, reason: string): Promise<void> {
  const test = await findTest(change.tx, id);
  requireStatus(test, ['waiting', 'recovering']);
  const result = await showSamples(change.tx, test);
  if (result.some(({ verdict }) => verdict === 'fail')) {
    throw new Refusal(
      'conflict',
      'sample-has-failed',
      'A sample has failed, so this test must be concluded, not cancelled.',
    );
  }
  await close(change, test, {
    status: 'cancelled',
    note: reason,
    result: toJson(result),
    inspectAt: null,
    doneAt: null,
  });
  auditTest(change, test, 'lab-test.cancelled', { reason });
}
