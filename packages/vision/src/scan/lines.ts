import { type Blob, blobsOver } from './blobs.js';
import { longSide } from './marks.js';
import { localSpread } from './noise.js';
import type { Outline } from './outline.js';
import { blankLike, type Plane } from './plane.js';
import type { Pyramid, Scale } from './pyramid.js';

/** Samples averaged along a line. Short enough to follow one that is tilted by a few degrees. */
const RUN = 33;
const SPREADS = 5;
const SHORTEST_SHARE = 0.25;
const LEAST_ELONGATION = 10;
const RIM_SHARE = 0.025;

export interface Lines {
  blobs: Blob[];
  /** Above 0 on and beside them. */
  cover: Plane;
}

/** Rows and columns that differ along a good part of the display, even if too faintly to see at any one place. */
export function findLines(pyramid: Pyramid, scale: Scale, outline: Outline, leastContrast: number): Lines {
  const { filters } = pyramid;
  const contrast = pyramid.contrastAt(scale, outline);
  // Limited, so that a speck or a crossing line adds little to a run.
  const limit = 4 * leastContrast;
  const limited = { ...contrast, data: contrast.data.map((value) => Math.max(-limit, Math.min(limit, value))) };
  const around = filters.mean(limited, RUN, RUN).data;
  const cover = blankLike(contrast);
  const blobs = [filters.mean(limited, RUN, 1), filters.mean(limited, 1, RUN)].flatMap((runs, vertical) => {
    for (let at = 0; at < around.length; at++) {
      const [run, ridge] = [runs.data[at]!, runs.data[at]! - around[at]!];
      if (contrast.data[at] === 0 || run * ridge <= 0) runs.data[at] = 0;
      else if (Math.abs(ridge) < Math.abs(run)) runs.data[at] = ridge;
    }
    const spreadAt = localSpread(filters, runs);
    return [1, -1]
      .flatMap((sign) => blobsOver(runs, spreadAt, { contrast: leastContrast, spreads: SPREADS }, sign))
      .filter(({ box }) => box[2 + vertical]! >= Math.max(SHORTEST_SHARE * outline.span, 2 * RUN * runs.step))
      .filter(({ box, area }) => longSide(box) ** 2 >= LEAST_ELONGATION * area)
      .filter(({ samples }) => !outline.isHuggedBy(runs, samples, RIM_SHARE));
  });
  for (const blob of blobs) {
    const sign = Math.sign(blob.peak);
    blob.peak = sign * blob.samples.reduce((most, at) => Math.max(most, sign * contrast.data[at]!), 0);
    for (const at of blob.samples) cover.data[at] = 1;
  }
  return { blobs, cover: blobs.length > 0 ? filters.dilate(cover, 7) : cover };
}
