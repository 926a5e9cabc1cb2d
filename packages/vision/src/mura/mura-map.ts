import type { MuraMap } from '@panelgate/contracts';
import sharp from 'sharp';
import type { Plane } from '../maths/plane.js';

/** The same for every unit, so that maps can be compared and a good panel looks even. */
const RANGE = 0.08;

export async function muraMapOf({ width, height, data }: Plane): Promise<MuraMap> {
  const grays = new Uint8ClampedArray(data.length);
  for (let at = 0; at < data.length; at++) grays[at] = 127.5 * (1 + data[at]! / RANGE);
  const png = await sharp(grays, { raw: { width, height, channels: 1 } })
    .toColourspace('b-w')
    .png()
    .toBuffer();
  return { pngBase64: png.toString('base64'), range: RANGE };
}
