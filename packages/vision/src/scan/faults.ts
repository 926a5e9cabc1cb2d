import { findLines } from './lines.js';
import { longSide, overlap, type ScanMark } from './marks.js';
import { findBlotches } from './mura.js';
import type { Outline } from './outline.js';
import type { Plane } from './plane.js';
import type { Pyramid, Scale } from './pyramid.js';
import { findSpots } from './spots.js';

export interface View {
  pyramid: Pyramid;
  /** The finest scale at which the pixel grid has faded, and the photo at that scale. */
  grain: Scale;
  even: Plane;
  outline: Outline;
}

/** The least contrast of each kind. Below these, every real display shows something. */
const LEAST_CONTRAST = {
  lit: { bright: 0.08, tiny: 0.16, dark: 0.08, line: 0.025, mura: 0.03 },
  black: { bright: 0.5, tiny: 1.25, dark: Infinity, line: 0.25, mura: 0.15 },
};

/** Once a display spans this many pixels, a lit sub-pixel is larger or brighter than the camera's own hot pixels. */
const HOT_PIXEL = { displaySpan: 600, side: 5, sideShare: 1 / 240 };

function isHotPixel({ kind, box, contrast }: ScanMark, { span }: Outline, brightest: number): boolean {
  const isTiny = longSide(box) <= Math.max(HOT_PIXEL.side, HOT_PIXEL.sideShare * span);
  return kind === 'bright' && span >= HOT_PIXEL.displaySpan && isTiny && contrast < brightest;
}

/** Whether a spot is no more than a part of the blotch, as the middle of any strong mura is. */
function isPartOf(spot: ScanMark, blotch: ScanMark): boolean {
  if (!overlap(spot.box, blotch.box) || longSide(spot.box) < longSide(blotch.box) / 12) return false;
  return Math.abs(spot.contrast) < (blotch.kind === 'mura' ? 1.2 : 2) * Math.abs(blotch.contrast);
}

/** Whether a blotch is no more than the blur of a far stronger, smaller mark. */
function isBlurOf(blotch: ScanMark, mark: ScanMark): boolean {
  if (!overlap(blotch.box, mark.box) || mark.contrast * blotch.contrast < 0) return false;
  if (mark.kind === 'line') return Math.min(blotch.box[2], blotch.box[3]) < 4 * Math.min(mark.box[2], mark.box[3]);
  return Math.abs(mark.contrast) > 1.5 * Math.abs(blotch.contrast) && longSide(blotch.box) < 3 * longSide(mark.box);
}

/** Lines, spots and mura on a display that is switched on. */
export function findFaults({ pyramid, grain, even, outline }: View, lit: boolean): ScanMark[] {
  const least = lit ? LEAST_CONTRAST.lit : LEAST_CONTRAST.black;
  const widest = Math.max(3.3, 2.1 * grain.sigma, outline.span / 250);
  const scales = pyramid.scales.filter(({ sigma }) => sigma > grain.sigma / 1.8 && sigma <= widest);
  const lineScale = pyramid.scales.find(({ sigma }) => sigma >= Math.max(grain.sigma, outline.span / 1200)) ?? grain;
  const lines = findLines(pyramid, lineScale, outline, least.line);
  const lineMarks = lines.blobs.map(({ box, peak }): ScanMark => ({ kind: 'line', box, contrast: peak }));
  const spots = findSpots(pyramid, scales, outline, lines, least).filter(
    (spot) => !isHotPixel(spot, outline, least.tiny),
  );
  const blotches = findBlotches(pyramid.filters, even, outline, lines, least.mura).filter(
    (blotch) => ![...lineMarks, ...spots].some((mark) => isBlurOf(blotch, mark)),
  );
  const lone = spots.filter((spot) => !blotches.some((blotch) => isPartOf(spot, blotch)));
  // Nothing can be darker than black: such a mark is a shadow in the room's reflection.
  return [...lineMarks, ...blotches, ...lone].filter(({ contrast }) => lit || contrast > 0);
}
