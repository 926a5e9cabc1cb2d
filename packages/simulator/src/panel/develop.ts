import sharp from 'sharp';
import { eachRow } from './bands.js';
import type { SimulatedCamera } from './camera.js';
import { FULL_SCALE } from './sensor.js';

/** From the sum of four counts to an 8-bit value. */
function toneCurve(linear: boolean): Uint8Array {
  return Uint8Array.from({ length: 4 * FULL_SCALE + 1 }, (_, sum) => {
    const light = sum / (4 * FULL_SCALE);
    if (linear) return Math.round(255 * light);
    return Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
  });
}

/** Bilinear demosaicing of one row. At the frame's border the mosaic is mirrored. */
function demosaicRow(counts: Uint16Array, pixels: Buffer, curve: Uint8Array, width: number, y: number): void {
  const here = y * width;
  const above = y === 0 ? width : here - width;
  const below = here + width === counts.length ? above : here + width;
  const parity = y & 1;
  // The colour that shares this row with green, and the one in the rows above and below.
  const inRow = 2 * parity;
  const offRow = 2 - inRow;
  for (let x = 0, out = here * 3; x < width; x++, out += 3) {
    const left = x === 0 ? 1 : x - 1;
    const right = x === width - 1 ? left : x + 1;
    const beside = counts[here + left]! + counts[here + right]!;
    const stacked = counts[above + x]! + counts[below + x]!;
    if ((x & 1) === parity) {
      const corners = counts[above + left]! + counts[above + right]! + counts[below + left]! + counts[below + right]!;
      pixels[out + inRow] = curve[4 * counts[here + x]!]!;
      pixels[out + 1] = curve[beside + stacked]!;
      pixels[out + offRow] = curve[corners]!;
    } else {
      pixels[out + inRow] = curve[2 * beside]!;
      pixels[out + 1] = curve[4 * counts[here + x]!]!;
      pixels[out + offRow] = curve[2 * stacked]!;
    }
  }
}

/** Turns raw counts into 8-bit pixels, as the camera's own processor would. */
export async function develop(camera: SimulatedCamera, counts: Uint16Array): Promise<Buffer> {
  const { width, mono } = camera;
  const curve = toneCurve(camera.linear);
  const pixels = Buffer.allocUnsafe(counts.length * (mono ? 1 : 3));
  await eachRow(camera, (y) => {
    if (mono) for (let at = y * width; at < (y + 1) * width; at++) pixels[at] = curve[4 * counts[at]!]!;
    else demosaicRow(counts, pixels, curve, width, y);
  });
  return pixels;
}

export function encode(camera: SimulatedCamera, pixels: Buffer): Promise<Buffer> {
  const { width, height, mono } = camera;
  const image = sharp(pixels, { raw: { width, height, channels: mono ? 1 : 3 }, limitInputPixels: false });
  if (mono) image.toColourspace('b-w');
  if (camera.format === 'png') return image.png({ compressionLevel: 1 }).toBuffer();
  return image.jpeg({ quality: camera.jpegQuality, chromaSubsampling: '4:4:4', optimiseCoding: false }).toBuffer();
}
