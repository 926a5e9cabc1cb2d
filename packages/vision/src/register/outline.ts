import type { PhotoPoint } from '@panelgate/contracts';
import { findClusters } from '../maths/clusters.js';
import { medianFiltered, sumOfPlanes } from '../maths/plane.js';
import { quantile } from '../maths/statistics.js';
import type { Frame } from '../sampling/frame.js';
import { resample } from '../sampling/resample.js';
import { identityMapping } from './mapping.js';

const THUMBNAIL_SIDE = 192;
/** Low enough for the corners, which a lens and a backlight both dim. */
const LIT_SHARE = 0.3;
const LEAST_CONTRAST = 2.5;
/** Dead lines may cut the lit area into parts; a lamp or a glint is far smaller than those. */
const LEAST_PART = 0.1;

export interface Outline {
  /** Clockwise from the one nearest the photo's top left. */
  corners: PhotoPoint[];
  touchesFrame: boolean;
}

/** The lit area's corners to within a percent or so of the frame, or null where nothing stands out. */
export function findOutline(frame: Frame, channel: number | null): Outline | null {
  const step = Math.max(1, Math.max(frame.width, frame.height) / THUMBNAIL_SIDE);
  const along = (size: number): { first: number; step: number; count: number } => ({
    first: step / 2,
    step,
    count: Math.max(1, Math.floor(size / step)),
  });
  // A box as wide as the step spans the stripes; rows have little contrast, so a few are enough.
  const [across, down] = [
    { ...along(frame.width), box: step },
    { ...along(frame.height), box: step / 8 },
  ];
  const thumbnail = medianFiltered(sumOfPlanes(resample(frame, identityMapping(frame), across, down, channel).planes));
  const [dark, bright] = [quantile(thumbnail.data, 0.01), quantile(thumbnail.data, 0.98)];
  if (!(bright > LEAST_CONTRAST * dark)) return null;

  const lit = dark + LIT_SHARE * (bright - dark);
  const parts = findClusters(thumbnail, { seed: lit, grow: lit, reach: 1 });
  const largest = parts.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const kept = parts.filter(({ cells }) => cells.length >= LEAST_PART * largest);
  const cells = kept.flatMap((part) => part.cells);
  const { width, height } = thumbnail;
  const furthest = (towardX: number, towardY: number): PhotoPoint => {
    const reach = (cell: number): number => towardX * (cell % width) + towardY * Math.floor(cell / width);
    const cell = cells.reduce((best, other) => (reach(other) > reach(best) ? other : best));

    return { x: ((cell % width) + 0.5 + towardX / 2) * step, y: (Math.floor(cell / width) + 0.5 + towardY / 2) * step };
  };
  return {
    corners: [furthest(-1, -1), furthest(1, -1), furthest(1, 1), furthest(-1, 1)],
    touchesFrame: kept.some(({ box }) => !box.left || !box.top || box.right === width - 1 || box.bottom === height - 1),
  };
}
