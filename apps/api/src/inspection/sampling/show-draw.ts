import { drawnUnitSchema, lotPlansSchema } from '@panelgate/contracts';
import { drawSample } from '@panelgate/sampling';
import { z } from 'zod';
import { found, type Tx } from '../../platform/index.js';

export const drawSchema = z
  .object({
    seed: z.int(),
    /** The units due so far. None under 100% inspection, which needs no draw. */
    units: z.array(drawnUnitSchema),
  })
  .meta({ id: 'Draw' });
export type DrawView = z.infer<typeof drawSchema>;

export async function showDraw(tx: Tx, lotId: string): Promise<DrawView> {
  const lot = found(await tx.lot.findUnique({ where: { id: lotId } }), 'lot');
  const { quantity: lotSize, unitsPerCarton, drawSeed: seed } = lot;
  const count = lotPlansSchema.parse(lot.plans).major.fullInspection ? 0 : lot.sampleSize;
  return { seed, units: drawSample({ lotSize, unitsPerCarton, count, seed }) };
}
