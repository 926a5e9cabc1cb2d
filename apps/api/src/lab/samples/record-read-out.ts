import { findingsSchema, proseText, Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { type NewMeasurement, recordInspection, recordMeasurements } from '../../inspection/index.js';
import { found, toJson } from '../../platform/index.js';
import { happenedAt, instantSchema, type LabChange } from '../lab-change.js';
import { auditTest, definitionOf, OPEN_STATUSES, requireStatus } from '../lab-tests.js';
import { measurementsSchema } from '../rules/changes.js';
import { UPSETS } from '../rules/judge-read-out.js';
import { openReadOut } from './open-read-out.js';
import { showSamples, supplyCurrentQuantity } from './show-samples.js';
import { findSample } from './take-samples.js';

/** What a person saw and measured. It adds to the photos and readings that the read-out has already. */
export const readOutEntrySchema = measurementsSchema.extend({
  findings: findingsSchema.max(1000).default([]),
  /** The test patterns were judged by eye. False where photos do that. */
  seenByEye: z.boolean().default(true),
  /** The test's failure criteria that were seen, as it words them. */
  criteriaMet: z.array(z.string()).max(20).optional(),
  upset: z.enum(UPSETS).optional(),
  takenAt: instantSchema.optional(),
  /** Needed to change what is on record. */
  reason: proseText(2000).optional(),
});
export type ReadOutEntry = z.infer<typeof readOutEntrySchema>;

export const newRulingSchema = z.object({ verdict: z.enum(['pass', 'fail']), reason: proseText(2000) });
export type NewRuling = z.infer<typeof newRulingSchema>;

function readingsOf({ supplyCurrentMa, luminance, colour }: ReadOutEntry, spec: ModuleSpec): NewMeasurement[] {
  const entered = [
    { quantity: supplyCurrentQuantity(spec), title: 'Supply current', symbol: 'mA', value: supplyCurrentMa },
    { quantity: 'luminance', title: 'Luminance', symbol: 'cd/m²', value: luminance },
    { quantity: 'white-x', title: 'White x', symbol: '', value: colour?.x ?? null },
    { quantity: 'white-y', title: 'White y', symbol: '', value: colour?.y ?? null },
  ];
  // The lab holds them to the sample's first reading, not to a limit.
  const unlimited = {
    section: spec.reliability.section,
    class: 'major',
    min: null,
    max: null,
    outcome: 'reference',
  } as const;
  return entered.filter(({ value }) => value !== null).map((reading) => ({ ...reading, ...unlimited }));
}

/** Returns the test's id. */
export async function recordReadOut(change: LabChange, sampleId: string, entry: ReadOutEntry): Promise<string> {
  const { tx } = change;
  const { findings, seenByEye, criteriaMet, upset, reason } = entry;
  const { test, readOut, open } = await openReadOut(change, sampleId, happenedAt(change, entry.takenAt));
  const unknown = criteriaMet?.find((criterion) => !definitionOf(test).rules.criteria.includes(criterion));
  if (unknown !== undefined) {
    throw new Refusal(
      'invalid',
      'unknown-failure-criterion',
      `This test has no failure criterion "${unknown.slice(0, 100)}".`,
    );
  }

  const onRecord = await tx.measurement.findMany({
    where: { unitId: readOut.unitId, superseded: false, value: { not: null } },
  });
  const valueOnRecord = ({ quantity }: NewMeasurement): number | null | undefined =>
    onRecord.find((row) => row.quantity === quantity)?.value;
  const readings = readingsOf(entry, open.spec).filter((reading) => valueOnRecord(reading) !== reading.value);
  const overwrites =
    readings.some((reading) => valueOnRecord(reading) !== undefined) ||
    readOut.criteriaMet.some((criterion) => criteriaMet?.includes(criterion) === false) ||
    (readOut.upset !== null && upset !== undefined && upset !== readOut.upset);
  if (overwrites && !reason)
    throw new Refusal('invalid', 'reason-needed-for-read-out', 'Changing a read-out needs a reason.');

  await tx.labReadOut.update({
    where: { id: readOut.id },
    data: { criteriaMet: criteriaMet && [...new Set(criteriaMet)], upset },
  });
  if (readings.length > 0) await recordMeasurements(change, open, readings, reason !== undefined);
  await recordInspection(change, open, { findings, seenByEye, reason });
  const { stage, age, takenAt } = readOut;
  auditTest(change, test, 'lab-test.read-out', {
    serial: open.unit.serial,
    stage,
    age,
    takenAt,
    criteriaMet,
    upset,
    reason,
  });
  return test.id;
}

/** A person's verdict on a read-out that the rules leave open. Returns the test's id. */
export async function ruleOnReadOut(change: LabChange, id: string, ruling: NewRuling): Promise<string> {
  const { tx } = change;
  const { sampleId } = found(await tx.labReadOut.findUnique({ where: { id } }), 'read-out');
  const { test, serial } = await findSample(tx, sampleId);
  requireStatus(test, OPEN_STATUSES);
  const readOut = (await showSamples(tx, test)).flatMap(({ readOuts }) => readOuts).find((it) => it.id === id)!;
  if (readOut.verdict !== 'review' && !readOut.ruling) {
    throw new Refusal('conflict', 'nothing-to-rule-on', 'The rules leave nothing open in this read-out.');
  }
  const reasons = readOut.reasons.map(({ message }) => message);
  await tx.labReadOut.update({
    where: { id },
    data: { ruling: toJson({ ...ruling, by: change.actor.name, reasons }) },
  });
  auditTest(change, test, 'lab-test.ruled', { serial, ...ruling, reasons });
  return test.id;
}
