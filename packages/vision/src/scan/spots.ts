import { type Blob, blobsOver } from './blobs.js';
import { isOnLine, type Lines } from './lines.js';
import { longSide, overlap, type ScanMark, type ScanMarkKind } from './marks.js';
import { localSpread } from './noise.js';
import type { Outline } from './outline.js';
import { placeOf } from './plane.js';
import type { Pyramid, Scale } from './pyramid.js';

const SPREADS = 6.5;
const RIM_SHARE = 0.025;
/** Beyond this many in one scale, the photo's answer is "very many", and matching them up would only take time. */
const MOST_PER_SCALE = 3000;

function kindOf({ length, width, area, peak }: Blob, outline: Outline): ScanMarkKind {
  if (length > 25 * width && length > outline.span / 4) return 'line';
  if (peak < 0) return 'dark';
  return length ** 2 > 8 * area ? 'scratch' : 'bright';
}

/** Specks, dots and fibres. Each is taken from the scale at which it first shows whole. */
export function findSpots(
  pyramid: Pyramid,
  scales: readonly Scale[],
  outline: Outline,
  lines: Lines,
  least: { bright: number; dark: number },
): ScanMark[] {
  let marks: ScanMark[] = [];
  for (const scale of scales) {
    const map = pyramid.contrastAt(scale, outline);
    const spreadAt = localSpread(pyramid.filters, map);
    const rimShare = Math.max(RIM_SHARE, (6 * scale.sigma) / outline.span);
    const blobs = [
      ...blobsOver(map, spreadAt, { contrast: least.bright, spreads: SPREADS }, 1),
      ...blobsOver(map, spreadAt, { contrast: least.dark, spreads: SPREADS }, -1),
    ];
    for (const blob of blobs.slice(0, MOST_PER_SCALE)) {
      const onLine = blob.samples.filter((at) => isOnLine(lines, placeOf(map, at)));
      if (onLine.length > blob.samples.length / 5) continue;
      if (blob.length > 2.5 * blob.width && outline.isHuggedBy(map, blob.samples, rimShare)) continue;
      const earlier = marks.filter(({ box }) => overlap(box, blob.box, scale.sigma));
      const contrast = earlier.reduce(
        (most, mark) => (Math.abs(mark.contrast) > Math.abs(most) ? mark.contrast : most),
        blob.peak,
      );
      // A halo of the other sign is the filter's; a blob no longer than the blur makes it is the same spot again.
      if (contrast * blob.peak < 0) continue;
      if (earlier.some(({ box }) => longSide(box) + 5 * scale.sigma > longSide(blob.box))) continue;
      if (earlier.length > 0) marks = marks.filter((mark) => !earlier.includes(mark));
      marks.push({ kind: kindOf(blob, outline), box: blob.box, contrast });
    }
  }
  return marks;
}
