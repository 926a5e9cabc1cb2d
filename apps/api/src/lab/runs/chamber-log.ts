import { type ChamberReading, climateStressSchema, type Exposure, exposureSchema, Refusal } from '@panelgate/contracts';
import { addReadings, NO_EXPOSURE } from '@panelgate/scheduling';
import { announce, type LabBooking, type LabReadingSource, toJson, type Tx } from '../../platform/index.js';
import { CLOCK_SLACK_MS, type LabChange } from '../lab-change.js';
import { auditTest, findTest } from '../lab-tests.js';
import { expectedEnd } from '../planning/lab-problem.js';
import { settlePlan } from '../planning/replan.js';

/** Two years at a reading a minute. */
const MAX_READINGS = 1_000_000;

export function readingsOf(
  tx: Tx,
  runId: string,
  until: Date = new Date(8e12),
): Promise<(ChamberReading & { source: string })[]> {
  return tx.$queryRaw`
    SELECT (extract(epoch FROM at) * 1000)::float8 AS at, "temperatureC", "humidityPercent", source::text
    FROM "LabReading" WHERE "bookingId" = ${runId}::uuid AND at <= ${until} ORDER BY 1`;
}

function fold(run: LabBooking, start: Exposure, readings: readonly ChamberReading[]): Exposure {
  const bare = readings.map(({ at, temperatureC, humidityPercent }) => ({ at, temperatureC, humidityPercent }));
  return addReadings(climateStressSchema.parse(run.stress), start, bare, run.maxGapMinutes ?? 0);
}

export async function exposureOfLog(tx: Tx, run: LabBooking, until?: Date): Promise<Exposure> {
  return fold(run, NO_EXPOSURE, await readingsOf(tx, run.id, until));
}

export interface LogAddition {
  /** New to the log, in order. */
  fresh: ChamberReading[];
  /** Before the loading, or still in the future. */
  outside: number;
  exposure: Exposure;
}

/** An agent sends again what got no answer, and a person may enter a reading twice. The first at each time stands. */
function atNewTimes(readings: readonly ChamberReading[], earlier: readonly ChamberReading[]): ChamberReading[] {
  const known = new Set(earlier.map(({ at }) => at));
  return readings.filter(({ at }) => !known.has(at) && known.add(at));
}

/**
 * A file may give one time to several readings, as when it leaves out the seconds. Each takes the next free
 * millisecond, and is known if it meets its own values on the way there: so a file adds nothing the second time.
 */
function withRepeats(readings: readonly ChamberReading[], earlier: readonly ChamberReading[]): ChamberReading[] {
  const logged = new Map(earlier.map((reading) => [reading.at, reading]));
  const fresh: ChamberReading[] = [];
  let at = -Infinity;
  for (const reading of readings) {
    const isOther = (other: ChamberReading | undefined): boolean =>
      !!other && (other.temperatureC !== reading.temperatureC || other.humidityPercent !== reading.humidityPercent);
    at = Math.max(at + 1, reading.at);
    while (isOther(logged.get(at))) at++;
    if (!logged.has(at)) fresh.push({ ...reading, at });
  }
  return fresh;
}

/** What some readings would add to a run's log. None ever replaces one that is logged. */
export async function weighReadings(
  tx: Tx,
  run: LabBooking,
  readings: readonly ChamberReading[],
  source: LabReadingSource,
  now: Date,
): Promise<LogAddition> {
  const before = exposureSchema.nullable().parse(run.exposure);
  if (!before) throw new Refusal('conflict', 'run-has-no-log', 'Only a run in a chamber has a log.');
  const within = readings.filter(({ at }) => at >= run.loadAt.getTime() && at <= now.getTime() + CLOCK_SLACK_MS);
  const isAppended = within.every(({ at }) => at > (before.last?.at ?? -Infinity));
  // Readings that fill a gap change everything after them, so the whole log is counted again.
  const earlier = isAppended ? [] : await readingsOf(tx, run.id);
  const byTime = (a: ChamberReading, b: ChamberReading): number => a.at - b.at;
  const fresh = (source === 'file' ? withRepeats : atNewTimes)(within.toSorted(byTime), earlier);
  if (earlier.length + fresh.length > MAX_READINGS)
    throw new Refusal('too-large', 'log-too-long', `A log holds at most ${MAX_READINGS} readings.`, {
      max: MAX_READINGS,
    });
  const exposure = fold(run, isAppended ? before : NO_EXPOSURE, [...earlier, ...fresh].sort(byTime));
  return { fresh, outside: readings.length - within.length, exposure };
}

/** Adds to a run's log, and moves the plan if the run will now end at another time. */
export async function logReadings(
  change: LabChange,
  run: LabBooking,
  readings: readonly ChamberReading[],
  source: LabReadingSource,
): Promise<LogAddition> {
  const { tx } = change;
  const addition = await weighReadings(tx, run, readings, source, change.labNow);
  const { fresh, exposure } = addition;
  if (fresh.length === 0) return addition;
  await tx.$executeRaw`
    INSERT INTO "LabReading" ("bookingId", at, "temperatureC", "humidityPercent", source)
    SELECT ${run.id}::uuid, to_timestamp(at / 1000), "temperatureC", "humidityPercent", ${source}::"LabReadingSource"
    FROM jsonb_to_recordset(${JSON.stringify(fresh)}::jsonb) AS reading(at float8, "temperatureC" float8, "humidityPercent" float8)`;

  const before = exposureSchema.parse(run.exposure);
  const newFlags = exposure.flagCount - before.flagCount;
  if (newFlags > 0) {
    const flags = exposure.flags.slice(-Math.min(newFlags, 10));
    for (const testId of run.testIds)
      auditTest(change, await findTest(tx, testId), 'lab-test.log-flagged', { runId: run.id, flags });
  }
  const logged = await tx.labBooking.update({
    where: { id: run.id },
    data: { exposure: toJson(exposure) },
    include: { equipment: true },
  });
  // An earlier end moves the plan only when a person brings the news: an agent's chamber waits for its booked unloading.
  const [end, booked] = [expectedEnd(logged, logged.equipment), run.unloadAt.getTime()];
  if (end > booked || (source !== 'agent' && end < booked)) await settlePlan(change, 'chamber log');
  await announce(tx, { subject: 'lab-log', id: run.id, quiet: true });
  return addition;
}
