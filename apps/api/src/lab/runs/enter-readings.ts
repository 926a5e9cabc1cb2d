import {
  type ChamberReading,
  chamberReadingSchema,
  exposureSchema,
  lineOfText,
  Refusal,
  type Sentence,
  sentenceSchema,
  workingCalendarSchema,
  type AuditAction,
} from '@panelgate/contracts';
import { DATE_ORDERS, DECIMAL_MARKS, ENCODINGS, readLoggerFile } from '@panelgate/tables';
import { z } from 'zod';
import { type LabBooking, timeZoneSchema, type Tx } from '../../platform/index.js';
import { labCalendar } from '../lab-calendar.js';
import { happenedAt, instantSchema, iso, type LabChange } from '../lab-change.js';
import { auditTest, findTest } from '../lab-tests.js';
import { type LogAddition, logReadings } from './chamber-log.js';
import { placeInZone } from './logger-clock.js';
import { findRunning } from './unload-run.js';

export const handReadingSchema = z.object({
  at: instantSchema.optional(),
  temperatureC: chamberReadingSchema.shape.temperatureC,
  humidityPercent: z.number().min(0).max(100).nullable().default(null),
});
export type HandReading = z.infer<typeof handReadingSchema>;

export const logFileOptionsSchema = z.object({
  /** Only say what the file would add. */
  dryRun: z.enum(['true', 'false']).default('false'),
  /** Of the logger's clock; the equipment's when absent. */
  timeZone: z
    .union(
      [timeZoneSchema, z.string().regex(/^UTC[-+](?:0?\d|1[0-4])(?::[0-5]\d)?$/)],
      'must be a time zone such as Asia/Shanghai, or an offset such as UTC+08:00',
    )
    .optional(),
  temperatureColumn: lineOfText(200).optional(),
  humidityColumn: lineOfText(200).optional(),
  unit: z.enum(['C', 'F']).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  sheet: lineOfText(100).optional(),
});
export type LogFileOptions = z.infer<typeof logFileOptionsSchema>;

export const logImportSchema = z
  .object({
    added: z.int(),
    known: z.int(),
    outside: z.int(),
    blank: z.int(),
    timeZone: z.string(),
    exposure: exposureSchema,
    warnings: z.array(sentenceSchema),
  })
  .meta({ id: 'LabLogImport' });
export type LogImport = z.infer<typeof logImportSchema>;

export interface LogFile {
  readings: ChamberReading[];
  blank: number;
  timeZone: string;
  warnings: Sentence[];
}

export async function readLogFile(
  tx: Tx,
  run: LabBooking,
  file: { name: string; bytes: Buffer },
  options: LogFileOptions,
): Promise<LogFile> {
  const { calendar } = await tx.labEquipment.findUniqueOrThrow({ where: { id: run.equipmentId } });
  const timeZone =
    options.timeZone ?? (workingCalendarSchema.nullable().parse(calendar) ?? (await labCalendar(tx))).timeZone;
  const { rows, blankRows, warnings } = await readLoggerFile(file.bytes, {
    ...options,
    source: file.name,
    checksDates: true,
  });
  const placed = placeInZone(rows, timeZone);
  return { readings: placed.readings, blank: blankRows, timeZone, warnings: [...warnings, ...placed.warnings] };
}

export function describeImport(
  { readings, blank, timeZone, warnings }: LogFile,
  { fresh, outside, exposure }: LogAddition,
): LogImport {
  if (outside === readings.length) {
    const [from, to] = [iso(readings[0]!.at), iso(readings.at(-1)!.at)];
    const message = `The file's readings, from ${from} to ${to}, all lie outside this run. Check the logger's clock and time zone.`;
    throw new Refusal('invalid', 'log-outside-run', message, { from, to });
  }
  return {
    added: fresh.length,
    known: readings.length - outside - fresh.length,
    outside,
    blank,
    timeZone,
    exposure,
    warnings,
  };
}

async function auditRun(
  change: LabChange,
  run: LabBooking,
  action: AuditAction<'lab-test'>,
  details: object,
): Promise<void> {
  for (const id of run.testIds) auditTest(change, await findTest(change.tx, id), action, { runId: run.id, ...details });
}

/** `origin` tells the audit trail which file the readings came from. */
export async function importLog(
  change: LabChange,
  runId: string,
  file: LogFile,
  origin: { name: string; sha256: string },
): Promise<LogImport> {
  const run = await findRunning(change.tx, runId);
  const result = describeImport(file, await logReadings(change, run, file.readings, 'file'));
  if (result.added > 0)
    await auditRun(change, run, 'lab-test.log-imported', { ...origin, added: result.added, timeZone: file.timeZone });
  return result;
}

export async function enterReading(
  change: LabChange,
  runId: string,
  { at: given, ...climate }: HandReading,
): Promise<void> {
  const run = await findRunning(change.tx, runId);
  const at = happenedAt(change, given);
  const { fresh } = await logReadings(change, run, [{ at: at.getTime(), ...climate }], 'hand');
  if (fresh.length === 0) {
    throw new Refusal('conflict', 'reading-not-new', 'That time is before the loading, or has a reading already.');
  }
  await auditRun(change, run, 'lab-test.log-entered', { at, ...climate });
}
