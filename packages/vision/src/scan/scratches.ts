import { areasOf, type Blob, blobsOver, measure } from './blobs.js';
import { type Box, overlap, type ScanMark } from './marks.js';
import { localSpread } from './noise.js';
import { extendOutward, type Outline } from './outline.js';
import { blankLike, contrastOf, type Plane } from './plane.js';
import type { Pyramid } from './pyramid.js';

const THRESHOLD = { contrast: 0.3, spreads: 8 };
/** Sizes, as shares of the display's width. */
const SHARE = { background: 0.04, gap: 0.008, rim: 0.03, fittings: 0.07, short: 0.018, long: 0.1, nicks: 0.15 };
const LEAST_ELONGATION = 1.6;
/** Smears and reflections of the room stay under this contrast. */
const GLINT = 0.65;

/** A long, thin mark is a scratch however faint; a short one must glint. */
function isScratch({ length, width, area, peak }: Blob, outline: Outline): boolean {
  if (length >= SHARE.long * outline.span && length ** 2 > 10 * area) return true;
  const short = Math.max(12, SHARE.short * outline.span);
  return peak >= GLINT && length >= short && (length >= LEAST_ELONGATION * width || length >= 3 * short);
}

/** A point that skips over the glass leaves nicks beside its scratch. Alone, a nick cannot be told from dust. */
function isNickBeside(scratch: Blob, { length, width, peak, box }: Blob, outline: Outline): boolean {
  const isNear = overlap(scratch.box, box, SHARE.nicks * outline.span);
  return isNear && peak >= GLINT && length >= LEAST_ELONGATION * width;
}

/** The glass's own edge shines, and so do the slots and lenses beside it, which are stouter than any scratch. */
function isFitting(map: Plane, { samples, length, area }: Blob, outline: Outline): boolean {
  const stout = length > SHARE.rim * outline.span && length ** 2 < 22 * area;
  return outline.isHuggedBy(map, samples, stout ? SHARE.fittings : SHARE.rim);
}

/** What shines on unlit glass: scratches, and round specks that are most likely dust. */
export function findScratches(pyramid: Pyramid, outline: Outline): { marks: ScanMark[]; dust: Box[] } {
  const { filters } = pyramid;
  const level = outline.span / pyramid.level(0).step > 1600 ? 1 : 0;
  const fine = filters.blur(pyramid.level(level), 0.8);
  const coarse = pyramid.level(level + 2);
  const side = Math.max(5, Math.round((SHARE.background * outline.span) / coarse.step) | 1);
  const background = filters.median(extendOutward(coarse, outline.mask(coarse, coarse.step), side), side);
  const map = contrastOf(fine, filters.enlarge(background, fine));
  const inside = outline.mask(map, 2 * map.step);
  for (let at = 0; at < inside.length; at++) if (!inside[at]) map.data[at] = 0;

  const shining = blankLike(map);
  for (const { samples } of blobsOver(map, localSpread(filters, map), THRESHOLD, 1)) {
    for (const at of samples) shining.data[at] = 1;
  }
  // A scratch catches the light in pieces, which are one mark.
  const joined = filters.dilate(shining, Math.round((SHARE.gap * outline.span) / map.step) | 1);
  const blobs = areasOf(joined, (at) => joined.data[at]! > 0)
    .map((samples) =>
      measure(
        map,
        samples.filter((at) => shining.data[at]),
      ),
    )
    .filter((blob) => !isFitting(map, blob, outline));
  const clear = blobs.filter((blob) => isScratch(blob, outline));
  const scratches = new Set([
    ...clear,
    ...blobs.filter((blob) => clear.some((scratch) => isNickBeside(scratch, blob, outline))),
  ]);
  return {
    marks: [...scratches].map(({ box, peak }) => ({ kind: 'scratch', box, contrast: peak })),
    dust: blobs.filter((blob) => blob.peak >= GLINT && !scratches.has(blob)).map(({ box }) => box),
  };
}
