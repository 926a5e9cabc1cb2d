import { Refusal } from '@panelgate/contracts';

export const MAX_PHOTO_PIXELS = 160_000_000;
/** The largest photo as uncompressed 16-bit colour, with room for its header. */
export const MAX_PHOTO_BYTES = 1024 * 2 ** 20;

/** `name` is what the user calls the file; `path` may be a hash with no extension. */
export interface PhotoFile {
  name: string;
  path: string;
}

/** A decoded, upright photo: rows from the top, channels interleaved as gray or as R, G, B. */
export interface Picture {
  width: number;
  height: number;
  channels: 1 | 3;
  data: Uint8Array | Uint16Array;
  /** The value of a saturated sample: 255, 65535, or 4095 for 12 bits stored in 16. */
  fullScale: number;
  /** From EXIF: time, gain and aperture as one number. Only ratios between photos mean anything. */
  exposure?: number | undefined;
}

export function damagedPhoto(name: string, cause: string): Refusal {
  const message = `${name} is damaged or cut short (${cause}). Copy it from the camera again.`;
  return new Refusal('invalid', 'photo-damaged', message, { name, cause });
}

export function checkPixelLimit(name: string, width: number, height: number): void {
  if (width * height <= MAX_PHOTO_PIXELS) return;
  const params = { name, megapixels: Math.ceil((width * height) / 1e6), limit: MAX_PHOTO_PIXELS / 1e6 };
  const message = `${name} has ${params.megapixels} megapixels; the limit is ${params.limit}.`;
  throw new Refusal('too-large', 'photo-too-many-pixels', message, params);
}

const SENSOR_DEPTHS = [10, 12, 14];

/** Industrial cameras store 10, 12 or 14 bits in 16 without saying so. */
export function fullScaleOf(data: Uint16Array): number {
  let bitsUsed = 0;
  for (let index = 0; index < data.length && bitsUsed < 2 ** 14; index++) bitsUsed |= data[index]!;
  return 2 ** (SENSOR_DEPTHS.find((bits) => bitsUsed < 2 ** bits) ?? 16) - 1;
}
