import { type Pattern, seededRandom } from '@panelgate/contracts';
import type { Picture } from '../files/picture.js';
import { quantile } from './noise.js';
import type { Outline } from './outline.js';
import { DARK_OFFSET } from './plane.js';

/** Why a photo cannot tell, and what to change. */
export const UNUSABLE = {
  'too-small': 'The display covers too few pixels of the photo. Move closer, or save the photo at its full size.',
  'no-display': 'No display was found. Put it in the middle of the frame, showing one solid pattern.',
  'too-dark': 'The photo is too dark for a lit pattern. Check that the display is on, or expose for longer.',
  'not-solid': 'The display does not show one solid colour. Show the pattern over the whole screen and retake.',
  'wrong-pattern': 'The colour in the photo is not that of the pattern. Check the pattern and the white balance.',
  clipped: 'The photo is overexposed, which hides faults. Expose for less time.',
} as const;
export type UnusableCode = keyof typeof UNUSABLE;

export const SMALLEST_SPAN = 24;

const SAMPLES = 12_000;
const CELLS_PER_SIDE = 6;
const OTHER_HUE = 0.3;
const DARKEST_LIT = 10;
const BRIGHTEST_UNLIT = 200;
/** A camera's white balance tints a white screen, but never leaves one channel this far above both others. */
const PRIMARY_RATIO = 2.2;
const PRIMARIES: readonly Pattern[] = ['red', 'green', 'blue'];

export function isLit(pattern: Pattern): boolean {
  return pattern !== 'black' && pattern !== 'sidelight';
}

/** Some pixels' channels, from 0 to 255, in each of the cells into which the display is cut. */
export type ColourSamples = number[][][];

export function sampleColours({ width, channels, data, fullScale }: Picture, outline: Outline): ColourSamples {
  const [left, top, across, down] = outline.box;
  const cells = Array.from({ length: CELLS_PER_SIDE ** 2 }, (): number[][] => []);
  const random = seededRandom(1);
  for (let n = 0; n < SAMPLES; n++) {
    const [u, v] = [random(), random()];
    const [x, y] = [Math.floor(left + u * across), Math.floor(top + v * down)];
    const at = (y * width + x) * channels;
    if (outline.depthAt([x, y]) < 0 || at >= data.length) continue;
    const cell = cells[Math.floor(v * CELLS_PER_SIDE) * CELLS_PER_SIDE + Math.floor(u * CELLS_PER_SIDE)]!;
    cell.push(Array.from(data.subarray(at, at + channels), (value) => (255 * value) / fullScale));
  }
  return cells.filter((cell) => cell.length > SAMPLES / cells.length / 4);
}

function meanColour(pixels: number[][]): number[] {
  return (pixels[0] ?? []).map((_, channel) => pixels.reduce((sum, pixel) => sum + pixel[channel]!, 0) / pixels.length);
}

/** Colour bars may all be equally bright. */
export function isOneColour(cells: ColourSamples): boolean {
  const hueOf = (colour: number[]): number[] => colour.map((value) => value / (Math.max(...colour) + DARK_OFFSET));
  const overall = hueOf(meanColour(cells.flat()));
  const differs = (cell: number[][]): boolean =>
    hueOf(meanColour(cell)).some((share, channel) => Math.abs(share - overall[channel]!) > OTHER_HUE);
  return cells.filter(differs).length <= cells.length / 4;
}

export function checkColour(cells: ColourSamples, pattern: Pattern): UnusableCode | null {
  const means = meanColour(cells.flat());
  const [first = 0, second = first, third = first] = means.toSorted((one, other) => other - one);
  if (!isLit(pattern)) return first > BRIGHTEST_UNLIT ? 'wrong-pattern' : null;
  if (first < DARKEST_LIT) return 'too-dark';
  const primary = PRIMARIES.indexOf(pattern);
  if (primary < 0) return first > PRIMARY_RATIO * second ? 'wrong-pattern' : null;
  // A mono camera's photo is often saved with three equal channels.
  if (first - third < 0.5) return null;
  return means[primary] === first && first > 1.15 * second ? null : 'wrong-pattern';
}

export function isClipped(cells: ColourSamples, pattern: Pattern): boolean {
  const primary = PRIMARIES.indexOf(pattern);
  const levels = cells.flat().map((pixel) => pixel[primary] ?? Math.min(...pixel));
  return quantile(levels, 0.4) >= 253;
}
