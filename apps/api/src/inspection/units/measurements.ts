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

/** A failed reading makes the unit defective; an unmeasured one stays pending. End the change with `judgeUnit`. */
export async function recordMeasurements(
  change: Change,
  { unit }: OpenUnit,
  readings: NewMeasurement[],
): Promise<void> {
  const quantity = { in: readings.map((reading) => reading.quantity) };
  await change.tx.measurement.updateMany({ where: { unitId: unit.id, quantity }, data: { superseded: true } });
  const made = { unitId: unit.id, at: change.now, by: change.actor.name };
  await change.tx.measurement.createMany({ data: readings.map((reading) => ({ ...reading, ...made })) });
  auditUnit(change, unit, 'unit.measured', { readings });
}

const SIGNIFICANT_DIGITS = 5;

export function violationOf(reading: Measurement): Violation {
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
