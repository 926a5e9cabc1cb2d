import { displayToPhoto, type PanelGeometry, type PhotoMapping, type PhotoPoint } from '@panelgate/contracts';
import { type Box, emptyPlane, type Plane, widen } from '../maths/plane.js';
import { median } from '../maths/statistics.js';

const MOST_BLOCKS_ACROSS = 160;
const LEAST_BLOCK_MM = 0.5;

/** The display pixels that dots, lines and marks disturb, which mura is measured without. */
export class Mask {
  readonly covered: Uint8Array;
  private readonly size: { width: number; height: number };

  constructor({ columns: width, rows: height }: PanelGeometry) {
    this.size = { width, height };
    this.covered = new Uint8Array(width * height).fill(1);
    // The outermost pixels lose light to the border.
    for (let row = 2; row < height - 2; row++) this.covered.fill(0, row * width + 2, (row + 1) * width - 2);
  }

  cover(box: Box, margin: number): void {
    const { left, right, top, bottom } = widen(box, margin, this.size);
    for (let row = top; row <= bottom; row++)
      this.covered.fill(1, row * this.size.width + left, row * this.size.width + right + 1);
  }

  coverCells(cells: number[], margin: number): void {
    for (const cell of cells) {
      const [col, row] = [cell % this.size.width, Math.floor(cell / this.size.width)];
      this.cover({ left: col, right: col, top: row, bottom: row }, margin);
    }
  }
}

/** The panel in blocks of about half a millimetre, which spans the active area exactly. */
export interface CoarseGrid {
  width: number;
  height: number;
  geometry: PanelGeometry;
  stepXMm: number;
  stepYMm: number;
}

export function coarseGridOf(geometry: PanelGeometry): CoarseGrid {
  const { columns, rows, pitchXMm, pitchYMm } = geometry;
  const size = Math.max(
    2,
    Math.ceil(Math.max(columns, rows) / MOST_BLOCKS_ACROSS),
    Math.round(LEAST_BLOCK_MM / pitchXMm),
  );
  const [width, height] = [Math.ceil(columns / size), Math.ceil(rows / size)];
  return { width, height, geometry, stepXMm: (columns * pitchXMm) / width, stepYMm: (rows * pitchYMm) / height };
}

/** Where a place on the grid, counted in blocks from the first one's centre, lies in a photo. */
export function blockInPhoto(
  { width, height, geometry }: CoarseGrid,
  mapping: PhotoMapping,
  x: number,
  y: number,
): PhotoPoint {
  return displayToPhoto(mapping, ((x + 0.5) * geometry.columns) / width, ((y + 0.5) * geometry.rows) / height);
}

const LEAST_UNCOVERED = 0.45;
const FILL_ROUNDS = 6;

/** Gives blocks that were covered the mean of their neighbours. */
export function fillGaps({ width, data }: Plane): void {
  let gaps: number[] = [];
  for (let at = 0; at < data.length; at++) if (Number.isNaN(data[at])) gaps.push(at);
  for (let round = 0; round < FILL_ROUNDS && gaps.length > 0; round++) {
    const fills = gaps.map((at) => {
      const around = [at % width > 0 ? at - 1 : -1, (at + 1) % width > 0 ? at + 1 : -1, at - width, at + width];
      const known = around.map((other) => data[other] ?? Number.NaN).filter((value) => !Number.isNaN(value));
      return known.reduce((total, value) => total + value, 0) / known.length;
    });
    gaps.forEach((at, index) => (data[at] = fills[index]!));
    gaps = gaps.filter((at) => Number.isNaN(data[at]));
  }
  if (gaps.length === 0) return;
  const usual = median(data.filter((value) => !Number.isNaN(value))) || 0;
  for (const at of gaps) data[at] = usual;
}

/** The mean of the uncovered pixels in each block; NaN where there are too few. */
export function coarsen({ width, height, data }: Plane, { covered }: Mask, grid: CoarseGrid): Plane {
  const coarse = emptyPlane(grid.width, grid.height);
  const [totals, counts] = [coarse.data, new Uint16Array(coarse.data.length)];
  const blockOf = Uint16Array.from({ length: width }, (_, x) => ((x + 0.5) * grid.width) / width);
  for (let y = 0; y < height; y++) {
    const first = Math.floor(((y + 0.5) * grid.height) / height) * grid.width;
    for (let x = 0, at = y * width; x < width; x++, at++) {
      if (covered[at]) continue;
      totals[first + blockOf[x]!]! += data[at]!;
      counts[first + blockOf[x]!]!++;
    }
  }
  // A sliver of a block does not average its moiré out.
  const fewest = (LEAST_UNCOVERED * data.length) / totals.length;
  for (let block = 0; block < totals.length; block++)
    totals[block]! /= counts[block]! < fewest ? Number.NaN : counts[block]!;

  return coarse;
}
