import type { Box, Plane } from './plane.js';

/** Points of a grid that hang together. */
export interface Cluster {
  cells: number[];
  box: Box;
  /** The index of the strongest cell. */
  peakAt: number;
  peak: number;
}

export interface Linking {
  /** A cluster needs one cell above `seed`, and takes in all above `grow`. */
  seed: number;
  grow: number;
  /** 1 joins cells that touch; 2 also bridges a gap of one cell. */
  reach: number;
}

/** Takes in the cells linked to `start` that are not yet `taken`, and marks them as taken. */
export function growCluster(plane: Plane, start: number, grow: number, reach: number, taken: Uint8Array): Cluster {
  const { width, height, data } = plane;
  const box = { left: width, top: height, right: 0, bottom: 0 };
  const cells = [start];
  let peakAt = start;
  taken[start] = 1;
  for (let next = 0; next < cells.length; next++) {
    const cell = cells[next]!;
    const x = cell % width;
    const y = (cell - x) / width;
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
    if (data[cell]! > data[peakAt]!) peakAt = cell;
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      const last = row * width + Math.min(width - 1, x + reach);
      for (let other = row * width + Math.max(0, x - reach); other <= last; other++) {
        if (taken[other] || !(data[other]! > grow)) continue;
        taken[other] = 1;
        cells.push(other);
      }
    }
  }
  return { cells, box, peakAt, peak: data[peakAt]! };
}

/** Strongest first. */
export function findClusters(plane: Plane, { seed, grow, reach }: Linking): Cluster[] {
  const { data } = plane;
  const taken = new Uint8Array(data.length);
  const clusters: Cluster[] = [];
  for (let index = 0; index < data.length; index++) {
    if (data[index]! > seed && !taken[index]) clusters.push(growCluster(plane, index, grow, reach, taken));
  }
  return clusters.sort((a, b) => b.peak - a.peak);
}

export interface Axes {
  x: number;
  y: number;
  /** Of the long axis, in radians clockwise from the rows. */
  angle: number;
  /** Standard deviations along the long axis and across it. */
  along: number;
  across: number;
}

/** The centre and principal axes of cells that are `stepX` by `stepY` in size, from the grid's top-left corner. */
export function axesOf(cells: number[], width: number, stepX: number, stepY: number): Axes {
  let [sx, sy, sxx, sxy, syy] = [0, 0, 0, 0, 0];
  for (const cell of cells) {
    const x = ((cell % width) + 0.5) * stepX;
    const y = (Math.floor(cell / width) + 0.5) * stepY;
    sx += x;
    sy += y;
    sxx += x * x;
    sxy += x * y;
    syy += y * y;
  }
  const [x, y] = [sx / cells.length, sy / cells.length];
  const xx = sxx / cells.length - x * x + stepX ** 2 / 12;
  const yy = syy / cells.length - y * y + stepY ** 2 / 12;
  const xy = sxy / cells.length - x * y;
  const split = Math.hypot((xx - yy) / 2, xy);
  const angle = (Math.atan2(2 * xy, xx - yy) / 2 + Math.PI) % Math.PI;
  return { x, y, angle, along: Math.sqrt((xx + yy) / 2 + split), across: Math.sqrt((xx + yy) / 2 - split) };
}
