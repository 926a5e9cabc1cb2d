import { defectClassSchema, lineOfText, type Violation } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change, Measurement } from '../../platform/index.js';
import { auditUnit, type OpenUnit } from './open-unit.js';

export const measurementSchema = z
  .object({
    quantity: lineOfText(100),
    title: lineOfText(200),
    section: lineOfText(100),
    class: defectClassSchema,
    value: z.number().nullable(),
    symbol: z.string().max(20),
    min: z.number().nullable(),
    max: z.number().nullable(),
    outcome: z.enum(['pass', 'fail', 'unmeasured', 'reference']),
  })
  .meta({ id: 'Measurement' });
export type NewMeasurement = z.infer<typeof measurementSchema>;

/**
 * A failed reading makes the unit defective, and stays beside a later one that does not fail, unless that is a person's
 * correction. An unmeasured one stays pending. End the change with `judgeUnit`.
 */
export async function recordMeasurements(
  change: Change,
  { unit }: OpenUnit,
  readings: NewMeasurement[],
  isCorrection: boolean = false,
): Promise<void> {
  const { tx } = change;
  const quantity = { in: readings.map((reading) => reading.quantity) };
  const earlier = await tx.measurement.findMany({ where: { unitId: unit.id, quantity, superseded: false } });
  const failsAgain = (row: Measurement): boolean =>
    readings.some((reading) => reading.quantity === row.quantity && reading.outcome === 'fail');
  const standing = earlier.filter((row) => row.outcome === 'fail' && !isCorrection && !failsAgain(row));
  const replaced = earlier.filter((row) => !standing.includes(row)).map(({ id }) => id);
  if (replaced.length > 0)
    await tx.measurement.updateMany({ where: { id: { in: replaced } }, data: { superseded: true } });
  const made = { unitId: unit.id, at: change.now, by: change.actor.name };
  await tx.measurement.createMany({ data: readings.map((reading) => ({ ...reading, ...made })) });
  auditUnit(change, unit, 'unit.measured', { readings, failedBefore: standing.map((row) => row.quantity) });
}

const SIGNIFICANT_DIGITS = 5;

export function violationOf(reading: Measurement | NewMeasurement): Violation {
  const { quantity, title, section, symbol, min, max } = reading;
  const measured = Number((reading.value ?? 0).toPrecision(SIGNIFICANT_DIGITS));
  const low = min !== null && (max === null || (reading.value ?? 0) < min);
  const limit = (low ? min : max) ?? 0;
  const amount = (value: number): string => `${value} ${symbol}`.trim();
  return {
    criterion: quantity,
    title,
    section,
    class: defectClassSchema.parse(reading.class),
    limit,
    measured,
    findings: [],
    message: `${title} is ${amount(measured)}; the ${low ? 'minimum' : 'maximum'} is ${amount(limit)}`,
    code: low ? 'reading-too-low' : 'reading-too-high',
    params: { title, measured, limit, symbol },
  };
}
