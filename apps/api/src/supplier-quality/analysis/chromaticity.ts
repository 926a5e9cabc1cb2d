import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { LotReadings } from './readings.js';

const COLOURS = ['white', 'red', 'green', 'blue'] as const;

const rangeSchema = z.object({ min: z.number(), max: z.number() });

export const chromaticitySchema = z
  .object({
    colour: z.enum(COLOURS),
    limits: z.object({ x: rangeSchema, y: rangeSchema, forReference: z.boolean() }).nullable(),
    /** `outside`: a unit of the lot lies beyond the limits, even if the mean does not. */
    lots: z.array(
      z.object({ lotId: z.uuid(), lotNumber: z.string(), x: z.number(), y: z.number(), outside: z.boolean() }),
    ),
  })
  .meta({ id: 'Chromaticity' });
export type Chromaticity = z.infer<typeof chromaticitySchema>;

export function isChromaticity(quantity: string): boolean {
  return COLOURS.some((colour) => quantity === `${colour}-x` || quantity === `${colour}-y`);
}

function limitsOf({ optical }: ModuleSpec, colour: string): Chromaticity['limits'] {
  const [x, y] = ['x', 'y'].map((axis) => optical.limits.find(({ quantity }) => quantity === `${colour}-${axis}`));
  const ranges = z.object({ x: rangeSchema, y: rangeSchema }).safeParse({ x, y });
  return ranges.success ? { ...ranges.data, forReference: x?.forReference ?? false } : null;
}

/** The colours that were measured. */
export function chromaticityOf(readings: Map<string, LotReadings[]>, spec: ModuleSpec): Chromaticity[] {
  return COLOURS.map((colour) => {
    const limits = limitsOf(spec, colour);
    const beyond = ({ least, most }: LotReadings, axis: 'x' | 'y'): boolean =>
      limits !== null && (least < limits[axis].min || most > limits[axis].max);
    const ys = new Map(readings.get(`${colour}-y`)?.map((lot) => [lot.lotId, lot]));
    const lots = (readings.get(`${colour}-x`) ?? []).flatMap((x) => {
      const y = ys.get(x.lotId);
      if (!y) return [];
      return [
        { lotId: x.lotId, lotNumber: x.lotNumber, x: x.mean, y: y.mean, outside: beyond(x, 'x') || beyond(y, 'y') },
      ];
    });
    return { colour, limits, lots };
  }).filter(({ lots }) => lots.length > 0);
}
