import { clamp } from './statistics.js';

/** One number for each point of a grid, row by row. */
export interface Plane {
  width: number;
  height: number;
  data: Float32Array;
}

/** Columns `left` to `right` and rows `top` to `bottom`, the ends included. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function emptyPlane(width: number, height: number): Plane {
  return { width, height, data: new Float32Array(width * height) };
}

export function planeOf(width: number, height: number, valueAt: (x: number, y: number) => number): Plane {
  const plane = emptyPlane(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) plane.data[y * width + x] = valueAt(x, y);
  return plane;
}

export function sumOfPlanes([first, second, third]: Plane[]): Plane {
  if (!second || !third) return first!;
  const total = emptyPlane(first!.width, first!.height);
  const [target, a, b, c] = [total.data, first!.data, second.data, third.data];
  for (let index = 0; index < target.length; index++) target[index] = a[index]! + b[index]! + c[index]!;
  return total;
}

export function widen(box: Box, margin: number, { width, height }: Omit<Plane, 'data'>): Box {
  return {
    left: Math.max(0, box.left - margin),
    top: Math.max(0, box.top - margin),
    right: Math.min(width - 1, box.right + margin),
    bottom: Math.min(height - 1, box.bottom + margin),
  };
}

export function areaOf(box: Box): number {
  return (box.right - box.left + 1) * (box.bottom - box.top + 1);
}

export function crop(plane: Plane, box: Box): Plane {
  const part = emptyPlane(box.right - box.left + 1, box.bottom - box.top + 1);
  for (let y = 0; y < part.height; y++) {
    const start = (box.top + y) * plane.width + box.left;
    for (let x = 0; x < part.width; x++) part.data[y * part.width + x] = plane.data[start + x]!;
  }
  return part;
}

/** Bilinear, at a position counted in grid points; it stays level past the edges. */
export function interpolate(
  { width, height, data }: Omit<Plane, 'data'> & { data: ArrayLike<number> },
  x: number,
  y: number,
): number {
  const [atX, atY] = [clamp(x, 0, width - 1), clamp(y, 0, height - 1)];
  const [left, top] = [Math.floor(atX), Math.floor(atY)];
  const [right, bottom] = [Math.ceil(atX), Math.ceil(atY)];
  const along = (row: number): number =>
    data[row * width + left]! + (atX - left) * (data[row * width + right]! - data[row * width + left]!);
  return along(top) + (atY - top) * (along(bottom) - along(top));
}

function middleOf(a: number, b: number, c: number): number {
  return a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;
}

/** The median of three along the rows, then down the columns. It removes spikes and thin lines, and keeps slopes. */
export function medianFiltered({ width, height, data }: Plane): Plane {
  const across = data.slice();
  for (let row = 0; row < data.length && width > 2; row += width) {
    for (let at = row + 1; at < row + width - 1; at++) across[at] = middleOf(data[at - 1]!, data[at]!, data[at + 1]!);
    across[row] = endOf(data[row]!, across[row + 1]!, across[row + 2]!);
    const last = row + width - 1;
    across[last] = endOf(data[last]!, across[last - 1]!, across[last - 2]!);
  }
  const down = across.slice();
  for (let at = width; at < data.length - width; at++)
    down[at] = middleOf(across[at - width]!, across[at]!, across[at + width]!);
  for (let x = 0, last = data.length - width; x < width && height > 2; x++, last++) {
    down[x] = endOf(across[x]!, down[x + width]!, down[x + 2 * width]!);
    down[last] = endOf(across[last]!, down[last - width]!, down[last - 2 * width]!);
  }
  return { width, height, data: down };
}

/** Tukey's rule for an end point: it may go on as its neighbours slope, and no further. */
function endOf(own: number, next: number, afterNext: number): number {
  return middleOf(own, next, 3 * next - 2 * afterNext);
}

/** A 1-2-1 filter each way: a Gaussian of variance 0.5. */
export function smoothed({ width, height, data }: Plane): Plane {
  const across = new Float32Array(data.length);
  const result = emptyPlane(width, height);
  for (let row = 0; row < data.length; row += width) {
    const last = row + width - 1;
    for (let at = row; at <= last; at++) {
      across[at] = data[at > row ? at - 1 : at]! + 2 * data[at]! + data[at < last ? at + 1 : at]!;
    }
  }
  for (let at = 0; at < data.length; at++) {
    const below = at + width < data.length ? at + width : at;
    result.data[at] = (across[at >= width ? at - width : at]! + 2 * across[at]! + across[below]!) / 16;
  }
  return result;
}
