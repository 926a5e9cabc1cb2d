import { chamberReadingSchema } from '@panelgate/contracts';
import { writeCsv } from '@panelgate/tables';
import { z } from 'zod';
import type { LabBooking, Tx } from '../../platform/index.js';
import { iso } from '../lab-change.js';
import { readingsOf } from './chamber-log.js';

const BUCKETS = 300;

export const logPlotSchema = z
  .object({ count: z.int(), points: z.array(chamberReadingSchema) })
  .meta({ id: 'LabLogPlot' });
export type LogPlot = z.infer<typeof logPlotSchema>;

/** A log thinned for plotting. Each stretch keeps its extremes, so that no excursion is smoothed away. */
export async function plotLog(tx: Tx, runId: string): Promise<LogPlot> {
  const count = await tx.labReading.count({ where: { bookingId: runId } });
  const points = await tx.$queryRaw<LogPlot['points']>`
    WITH bucketed AS (
      SELECT at, "temperatureC", "humidityPercent", ntile(${BUCKETS}::int) OVER (ORDER BY at) AS bucket
      FROM "LabReading" WHERE "bookingId" = ${runId}::uuid
    ), extremes AS (
      SELECT unnest(ARRAY[
        min(at), max(at),
        (array_agg(at ORDER BY "temperatureC", at))[1], (array_agg(at ORDER BY "temperatureC" DESC, at))[1],
        (array_agg(at ORDER BY "humidityPercent", at))[1], (array_agg(at ORDER BY "humidityPercent" DESC NULLS LAST, at))[1]
      ]) AS at
      FROM bucketed GROUP BY bucket
    )
    SELECT (extract(epoch FROM at) * 1000)::float8 AS at, "temperatureC", "humidityPercent"
    FROM bucketed WHERE at IN (SELECT at FROM extremes) ORDER BY 1`;
  return { count, points };
}

export async function logAsCsv(tx: Tx, { id, simulated }: LabBooking): Promise<Buffer> {
  const readings = await readingsOf(tx, id);
  return writeCsv({
    columns: ['Time', 'Temperature (°C)', 'Humidity (%RH)', 'Source', 'Simulated'].map((header) => ({ header })),
    rows: readings.map(({ at, temperatureC, humidityPercent, source }) => [
      iso(at),
      temperatureC,
      humidityPercent,
      source,
      simulated ? 'yes' : 'no',
    ]),
  });
}
