import { emptyPlane, type Plane } from '../maths/plane.js';
import { clamp } from '../maths/statistics.js';

/** The mean of each block of `size` by `size`. The last blocks of a row or column may be smaller. */
export function blockMeans({ width, height, data }: Plane, size: number): Plane {
  const blocks = emptyPlane(Math.ceil(width / size), Math.ceil(height / size));
  for (let top = 0, block = 0; top < height; top += size) {
    const bottom = Math.min(height, top + size);
    for (let left = 0; left < width; left += size) {
      const columns = Math.min(size, width - left);
      let total = 0;
      for (let start = top * width + left; start < bottom * width; start += width) {
        for (let at = start; at < start + columns; at++) total += data[at]!;
      }
      blocks.data[block++] = total / (columns * (bottom - top));
    }
  }
  return blocks;
}

/** Each block's mean again, of only the values within `tolerance`, as a share, of what `expected` gives for it. */
export function trimmedMeans({ width, height, data }: Plane, size: number, expected: Plane, tolerance: number): Plane {
  const blocks = emptyPlane(expected.width, expected.height);
  for (let top = 0, block = 0; top < height; top += size) {
    const bottom = Math.min(height, top + size);
    for (let left = 0; left < width; left += size, block++) {
      const columns = Math.min(size, width - left);
      const centre = expected.data[block]!;
      const reach = tolerance * centre;
      let total = centre;
      let count = 1;
      for (let start = top * width + left; start < bottom * width; start += width) {
        for (let at = start; at < start + columns; at++) {
          if (!(Math.abs(data[at]! - centre) < reach)) continue;
          total += data[at]!;
          count++;
        }
      }
      blocks.data[block] = total / count;
    }
  }
  return blocks;
}

/** Calls `visit` with each row of the background that the blocks describe, interpolated between their centres. */
export function eachBackgroundRow(
  blocks: Plane,
  size: number,
  { width, height }: Plane,
  visit: (start: number, row: Float32Array) => void,
): void {
  const widened = new Float32Array(width * blocks.height);
  for (let x = 0; x < width; x++) {
    const at = clamp((x + 0.5) / size - 0.5, 0, blocks.width - 1);
    const [left, right, share] = [Math.floor(at), Math.ceil(at), at % 1];
    for (let y = 0; y < blocks.height; y++) {
      const first = blocks.data[y * blocks.width + left]!;
      widened[y * width + x] = first + share * (blocks.data[y * blocks.width + right]! - first);
    }
  }
  const row = new Float32Array(width);
  for (let y = 0; y < height; y++) {
    const at = clamp((y + 0.5) / size - 0.5, 0, blocks.height - 1);
    const above = Math.floor(at) * width;
    const below = Math.ceil(at) * width;
    const share = at % 1;
    for (let x = 0; x < width; x++) row[x] = widened[above + x]! + share * (widened[below + x]! - widened[above + x]!);
    visit(y * width, row);
  }
}
