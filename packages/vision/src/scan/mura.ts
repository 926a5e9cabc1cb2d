import { areasOf, type Blob, grow, measure } from './blobs.js';
import type { Filters } from './filters.js';
import { isOnLine, type Lines } from './lines.js';
import { overlap, type ScanMark } from './marks.js';
import { quantile } from './noise.js';
import { extendOutward, type Outline } from './outline.js';
import { contrastOf, placeOf, type Plane, shrink } from './plane.js';
import { fitSurface } from './surface.js';

const SAMPLES_PER_SPAN = 128;
/** In samples. Moiré that hides a blotch at one blur has faded at the next. */
const BLURS = [1.5, 3, 6];
const SPREADS = 4.2;
/** A blotch that fills much of a close-up raises the spread itself. It passes lower if it is strong and, unlike moiré, alone. */
const LONE = { spreads: 2.8, contrasts: 2.5, most: 2 };
const RIM_SHARE = 0.02;
/** Every backlight is a little uneven along its edge, so twice the contrast is asked for there. */
const EDGE_SHARE = 0.06;
/** The area at a quarter of the peak over that at three quarters: 4.8 for a Gaussian, near 1 for a stain with an edge. */
const LEAST_SOFTNESS = 2.1;
/** Under this width, in photo pixels and as a share of the display's, a soft blob is still a spot. */
const NARROWEST = { pixels: 11, share: 0.025 };

/** A blur that takes only the samples inside the mask into account. */
function blurInside(filters: Filters, map: Plane, mask: Uint8Array, sigma: number): Plane {
  const sum = filters.blur({ ...map, data: map.data.map((value, at) => value * mask[at]!) }, sigma);
  const weight = filters.blur({ ...map, data: Float32Array.from(mask) }, sigma).data;
  return { ...sum, data: sum.data.map((value, at) => (mask[at] ? value / weight[at]! : 0)) };
}

function samplesAbove(map: Plane, peakAt: number, share: number): number[] {
  const peak = map.data[peakAt]!;
  return grow(map, peakAt, (at) => map.data[at]! / peak >= share, new Uint8Array(map.data.length));
}

function markOf(blob: Blob, unblurred: Plane, outline: Outline): ScanMark {
  const { peakAt, peak, width } = measure(unblurred, blob.samples);
  const [skirt, core] = [0.25, 0.75].map((share) => samplesAbove(unblurred, peakAt, share).length);
  const sharp =
    Math.abs(peak) > 0.15 && skirt! / core! < (blob.length > 4 * width ? Math.sqrt(LEAST_SOFTNESS) : LEAST_SOFTNESS);
  const narrow = width < Math.max(NARROWEST.pixels, NARROWEST.share * outline.span);
  if (!sharp && !narrow) return { kind: 'mura', box: blob.box, contrast: blob.peak };
  if (blob.length > 8 * width) return { kind: 'line', box: blob.box, contrast: peak };
  return { kind: peak < 0 ? 'dark' : 'bright', box: blob.box, contrast: peak };
}

/** Whatever is too wide for a spot: mura if its edge is soft, else a stain or a block of lines. */
export function findBlotches(
  filters: Filters,
  even: Plane,
  outline: Outline,
  lines: Lines,
  leastContrast: number,
): ScanMark[] {
  const small = shrink(even, Math.round(outline.span / even.step / SAMPLES_PER_SPAN));
  const mask = outline.mask(small, Math.max(2 * small.step, RIM_SHARE * outline.span));
  const level = filters.median(extendOutward(small, mask, 4), 5);
  // A close-up sees too little of the backlight for it to bend much; a higher degree would swallow the blotch.
  const isCloseUp = outline.area > 0.9 * small.data.length * small.step ** 2 && small.step <= 4;
  const contrast = contrastOf(level, fitSurface(level, mask, isCloseUp ? 2 : 4));
  const unblurred = {
    ...contrast,
    data: contrast.data.map((value, at) => (mask[at] && !isOnLine(lines, placeOf(contrast, at)) ? value : 0)),
  };
  const marks: ScanMark[] = [];
  for (const sigma of BLURS) {
    const map = blurInside(filters, unblurred, mask, sigma);
    const spread = quantile(map.data.filter((_, at) => mask[at]).map(Math.abs), 0.5) / 0.6745;
    const threshold = Math.max(leastContrast, SPREADS * spread);
    const loneThreshold = Math.min(threshold, Math.max(LONE.contrasts * leastContrast, LONE.spreads * spread));
    const areasOver = (sign: number, least: number): number[][] => areasOf(map, (at) => sign * map.data[at]! > least);
    const peaks = [1, -1]
      .flatMap((sign) => {
        const inner = areasOver(sign, 0.6 * loneThreshold).filter(
          (area) => !outline.isHuggedBy(map, area, 2 * EDGE_SHARE),
        );
        return areasOver(sign, inner.length <= LONE.most ? loneThreshold : threshold);
      })
      .map((samples) => measure(map, samples))
      .sort((one, other) => Math.abs(other.peak) - Math.abs(one.peak));
    for (const { peakAt, peak, box } of peaks) {
      const atEdge = outline.depthAt(placeOf(map, peakAt)) < EDGE_SHARE * outline.span;
      if (atEdge && Math.abs(peak) < Math.max(2 * leastContrast, 1.3 * threshold)) continue;
      if (marks.some((mark) => mark.contrast * peak > 0 && overlap(mark.box, box))) continue;
      marks.push(markOf(measure(map, samplesAbove(map, peakAt, 0.5)), unblurred, outline));
    }
  }
  return marks;
}
