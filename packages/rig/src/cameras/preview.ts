import type { Preview } from '@panelgate/contracts';
import sharp from 'sharp';
import { mean, rounded } from '../numbers.js';
import type { Photo } from './camera.js';

const FRAME_WIDTH = 640;
const CENTRE = { width: 240, height: 180 };
const LIT_CHANNEL: Record<string, 'red' | 'blue'> = { red: 'red', blue: 'blue' };
const BINS = 32;
const CLIPPED_LEVEL = 254;
const PEAK_SHARE = 0.995;

/** The mean step between neighbours over the mean level, which a change of exposure leaves alone. */
function focusOf(grey: Buffer, width: number): number {
  const levels = [...grey];
  const steps = levels.slice(width).map((level, at) => {
    const left = levels[at + width - 1] ?? level;
    return Math.abs(level - left) + Math.abs(level - (levels[at] ?? level));
  });
  return rounded((100 * mean(steps)) / Math.max(mean(levels), 1), 1);
}

/** Of each pixel's brightest channel, at full size: shrinking would average clipped sub-pixels away. */
function exposureOf(rgb: Buffer): Pick<Preview, 'peakPct' | 'clippedPct' | 'histogram'> {
  const counts = new Float64Array(256);
  for (let at = 0; at < rgb.length; at += 3) {
    const level = Math.max(rgb[at] ?? 0, rgb[at + 1] ?? 0, rgb[at + 2] ?? 0);
    counts[level] = (counts[level] ?? 0) + 1;
  }
  const shareOf = (from: number, to: number): number =>
    counts.subarray(from, to).reduce((sum, count) => sum + count, 0) / (rgb.length / 3);
  const peak = counts.findIndex((_, level) => shareOf(0, level + 1) >= PEAK_SHARE);
  const binWidth = 256 / BINS;
  return {
    peakPct: rounded((100 * peak) / 255, 1),
    clippedPct: rounded(100 * shareOf(CLIPPED_LEVEL, 256), 2),
    histogram: Array.from({ length: BINS }, (_, bin) => rounded(shareOf(bin * binWidth, (bin + 1) * binWidth), 5)),
  };
}

/** What a person needs to frame, focus and expose. */
export async function previewOf({ bytes, exposureMs }: Photo, pattern: string): Promise<Preview> {
  const { data, info } = await sharp(bytes)
    .rotate()
    .removeAlpha()
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const image = sharp(data, { raw: { width: info.width, height: info.height, channels: 3 } });
  const width = Math.min(CENTRE.width, info.width);
  const height = Math.min(CENTRE.height, info.height);
  const centre = image
    .clone()
    .extract({ left: (info.width - width) >> 1, top: (info.height - height) >> 1, width, height });
  const frame = image.clone().resize(FRAME_WIDTH, FRAME_WIDTH, { fit: 'inside' });
  return {
    takenAt: new Date().toISOString(),
    pattern,
    exposureMs,
    frame: (await frame.jpeg({ quality: 70 }).toBuffer()).toString('base64'),
    centre: (await centre.clone().jpeg({ quality: 90, chromaSubsampling: '4:4:4' }).toBuffer()).toString('base64'),
    focus: focusOf(
      await centre
        .clone()
        .extractChannel(LIT_CHANNEL[pattern] ?? 'green')
        .raw()
        .toBuffer(),
      width,
    ),
    ...exposureOf(data),
  };
}
