import { type Blob, blobsOver } from './blobs.js';
import type { Point } from './filters.js';
import { longSide } from './marks.js';
import { localSpread, quantile } from './noise.js';
import type { Outline } from './outline.js';
import { blankLike, type Plane } from './plane.js';
import type { Pyramid, Scale } from './pyramid.js';

/** Samples averaged along a line. Short enough to follow one that is tilted by a few degrees. */
const RUN = 33;
const BESIDE = 5;
const SPREADS = 5;
const SHORTEST_SHARE = 0.25;
const LEAST_ELONGATION = 10;
const RIM_SHARE = 0.025;

export interface Lines {
  blobs: Blob[];
  /** Above 0 on and beside them. */
  cover: Plane;
}

export function isOnLine({ cover }: Lines, [x, y]: Point): boolean {
  return cover.data[Math.floor(y / cover.step) * cover.width + Math.floor(x / cover.step)]! > 0;
}

function coverAround({ width, height, data }: Plane, at: number): void {
  const [x, y] = [at % width, Math.floor(at / width)];
  for (let row = Math.max(0, y - BESIDE); row <= Math.min(height - 1, y + BESIDE); row++) {
    data.fill(1, row * width + Math.max(0, x - BESIDE), row * width + Math.min(width, x + BESIDE + 1));
  }
}

/** Rows and columns that differ along a good part of the display, even if too faintly to see at any one place. */
export function findLines(pyramid: Pyramid, scale: Scale, outline: Outline, leastContrast: number): Lines {
  const { filters } = pyramid;
  const contrast = pyramid.contrastAt(scale, outline);
  // Limited, so that a speck or a crossing line adds little to a run.
  const limit = 4 * leastContrast;
  const limited = { ...contrast, data: contrast.data.map((value) => Math.max(-limit, Math.min(limit, value))) };
  const around = filters.mean(limited, RUN, RUN).data;
  const candidates = [filters.mean(limited, RUN, 1), filters.mean(limited, 1, RUN)].flatMap((runs, vertical) => {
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
  for (const blob of candidates) {
    const sign = Math.sign(blob.peak);
    blob.peak =
      sign *
      quantile(
        blob.samples.map((at) => sign * contrast.data[at]!),
        0.9,
      );
  }
  const lines: Lines = { blobs: [], cover: blankLike(contrast) };
  for (const blob of candidates.sort((one, other) => Math.abs(other.peak) - Math.abs(one.peak))) {
    // Sharpening and JPEG leave a fainter line of the other sign beside a strong one.
    if (blob.samples.filter((at) => lines.cover.data[at]).length > blob.samples.length / 2) continue;
    lines.blobs.push(blob);
    for (const at of blob.samples) coverAround(lines.cover, at);
  }
  return lines;
}
