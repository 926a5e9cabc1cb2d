import { z } from 'zod';

/** Where the display lies in one photo: a perspective, then the lens's radial distortion about its centre. */
export const photoMappingSchema = z
  .object({
    /** Row by row; the ninth number is 1 and is left out. */
    homography: z.array(z.number()).length(8),
    lens: z.object({ centreX: z.number(), centreY: z.number(), radius: z.number(), k1: z.number(), k2: z.number() }),
  })
  .meta({ id: 'PhotoMapping' });
export type PhotoMapping = z.infer<typeof photoMappingSchema>;

/** In pixels of the upright photo, from its top-left corner: the first pixel's centre is (0.5, 0.5). */
export interface PhotoPoint {
  x: number;
  y: number;
}

/** `u` and `v` are in display pixels from the active area's top-left corner: millimetres divided by the pitch. */
export function displayToPhoto({ homography: h, lens }: PhotoMapping, u: number, v: number): PhotoPoint {
  const depth = h[6]! * u + h[7]! * v + 1;
  const dx = (h[0]! * u + h[1]! * v + h[2]!) / depth - lens.centreX;
  const dy = (h[3]! * u + h[4]! * v + h[5]!) / depth - lens.centreY;
  const r2 = (dx * dx + dy * dy) / (lens.radius * lens.radius);
  const stretch = 1 + r2 * (lens.k1 + r2 * lens.k2);
  return { x: lens.centreX + dx * stretch, y: lens.centreY + dy * stretch };
}
