import { type DrawnUnit, parseInput, seededRandom } from '@panelgate/contracts';
import { z } from 'zod';
import { lotSizeSchema } from './plan-request.js';

const drawRequestSchema = z.object({
  lotSize: lotSizeSchema,
  unitsPerCarton: z.int().min(1).nullish(),
  count: z.int().min(0),
  seed: z.int(),
});
export type DrawRequest = z.infer<typeof drawRequestSchema>;

/**
 * A simple random sample without replacement, of at most the whole lot. It is the start of a Fisher–Yates shuffle, so a
 * larger count only adds units at the end. Recorded draws are replayed from their seeds: the steps must never change.
 */
export function drawSample(request: DrawRequest): DrawnUnit[] {
  const { lotSize, unitsPerCarton, count, seed } = parseInput(drawRequestSchema, request);
  const random = seededRandom(seed);
  // Only the places that were swapped are kept, so a large lot costs no memory.
  const swapped = new Map<number, number>();
  const drawn: DrawnUnit[] = [];
  for (let next = 0; next < Math.min(count, lotSize); next++) {
    const chosen = next + Math.floor(random() * (lotSize - next));
    const index = swapped.get(chosen) ?? chosen;
    swapped.set(chosen, swapped.get(next) ?? next);
    drawn.push({
      order: next + 1,
      unit: index + 1,
      carton: unitsPerCarton ? Math.floor(index / unitsPerCarton) + 1 : null,
      position: (unitsPerCarton ? index % unitsPerCarton : index) + 1,
    });
  }
  return drawn;
}
