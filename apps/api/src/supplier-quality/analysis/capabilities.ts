import type { ModuleSpec } from '@panelgate/spec-db';
import { binEdge, capability, fallingCapability, histogramBins, MIN_READINGS } from '@panelgate/statistics';
import { z } from 'zod';
import type { Tx } from '../../platform/index.js';
import { total } from '../scorecard/rate.js';
import { inScope, SAMPLED_UNITS, type Scope } from '../scorecard/scope.js';
import { type LotReadings, readingsOf } from './readings.js';

/** A reading on a bin's edge must not fall into the bin below through binary rounding. A share of a bin's width. */
export const BIN_SLACK = 1e-9;

const index = z.number().nullable();

export const capabilitySchema = z
  .object({
    quantity: z.string(),
    title: z.string(),
    symbol: z.string(),
    /** The limits of the latest lot. */
    min: z.number().nullable(),
    max: z.number().nullable(),
    count: z.int(),
    outside: z.int(),
    mean: z.number(),
    sigmaWithin: z.number().nullable(),
    sigmaOverall: z.number().nullable(),
    /** The indexes are then null. */
    tooFew: z.boolean(),
    cp: index,
    cpk: index,
    pp: index,
    ppk: index,
    /** The Ppk of the earlier and of the latest lots, where it has fallen. */
    falling: z.object({ earlier: z.number(), recent: z.number() }).nullable(),
    /** The bins that hold readings, each from `from` up to but not including `below`. */
    histogram: z.array(z.object({ from: z.number(), below: z.number(), count: z.int() })),
  })
  .meta({ id: 'Capability' });
export type CapabilityView = z.infer<typeof capabilitySchema>;

export function capabilitiesOf(readings: Map<string, LotReadings[]>): Omit<CapabilityView, 'histogram'>[] {
  return [...readings.values()].flatMap((lots) => {
    const latest = lots.at(-1);
    if (!latest) return [];
    const { quantity, title, symbol, min, max } = latest;
    const figures = capability(lots, latest);
    const tooFew = figures.count < MIN_READINGS;
    const withheld = tooFew && { cp: null, cpk: null, pp: null, ppk: null };
    const falling = fallingCapability(lots, latest);
    return [
      { quantity, title, symbol, min, max, ...figures, ...withheld, tooFew, falling, outside: total(lots, 'outside') },
    ];
  });
}

/** The least capable first. */
export async function capabilitiesWithHistograms(
  tx: Tx,
  scope: Scope,
  spec: ModuleSpec,
  readings: Map<string, LotReadings[]>,
): Promise<CapabilityView[]> {
  if (readings.size === 0) return [];
  const bins = [...readings].map(([quantity, lots]) => {
    const least = lots.reduce((value, lot) => Math.min(value, lot.least), Infinity);
    const most = lots.reduce((value, lot) => Math.max(value, lot.most), -Infinity);
    return { quantity, ...histogramBins(least, most, total(lots, 'count')) };
  });
  const rows = await tx.$queryRaw<{ quantity: string; start: number; width: number; bin: number; count: number }[]>`
    SELECT b.quantity, b.start, b.width, floor((r.value - b.start) / b.width + ${BIN_SLACK}::float8) AS bin,
      count(*)::int AS count
    FROM ${SAMPLED_UNITS} ${readingsOf(spec)}
    JOIN jsonb_to_recordset(${JSON.stringify(bins)}::jsonb) AS b(quantity text, start float8, width float8)
      ON b.quantity = r.quantity
    WHERE ${inScope(scope)} GROUP BY 1, 2, 3, 4 ORDER BY bin`;
  return capabilitiesOf(readings)
    .map((figures) => ({
      ...figures,
      histogram: rows
        .filter((row) => row.quantity === figures.quantity)
        .map((row) => ({ from: binEdge(row, row.bin), below: binEdge(row, row.bin + 1), count: row.count })),
    }))
    .sort((a, b) => (a.ppk ?? Number.MAX_VALUE) - (b.ppk ?? Number.MAX_VALUE));
}
