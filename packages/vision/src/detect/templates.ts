import type { Template } from '../maths/least-squares.js';
import type { Box } from '../maths/plane.js';
import { type Blur, shareAt } from '../register/blur.js';

const REACH = 2;
const NEGLIGIBLE = 0.004;

/** What a sub-pixel adds to the pixels around its own, when it lies `offset` to the right of its pixel's centre. */
export type Footprint = { dx: number; dy: number; share: number }[];

export function footprintOf(blur: Blur, offset: number): Footprint {
  const footprint: Footprint = [];
  for (let dy = -REACH; dy <= REACH; dy++) {
    for (let dx = -REACH; dx <= REACH; dx++) {
      const share = shareAt(dx - offset, blur.u) * shareAt(dy, blur.v);
      if (share > NEGLIGIBLE) footprint.push({ dx, dy, share });
    }
  }
  return footprint;
}

/** Adds a footprint at (col, row) to a template whose observations hold `window` row by row from `start`. */
export function stamp(
  template: Template,
  footprint: Footprint,
  col: number,
  row: number,
  window: Box,
  start: number,
  scale: number,
): void {
  const width = window.right - window.left + 1;
  for (const { dx, dy, share } of footprint) {
    const x = col + dx;
    const y = row + dy;
    if (x < window.left || x > window.right || y < window.top || y > window.bottom) continue;
    template.at.push(start + (y - window.top) * width + x - window.left);
    template.adds.push(scale * share);
  }
}

export function pixelsOf({ left, top, right, bottom }: Box): { col: number; row: number }[] {
  const pixels = [];
  for (let row = top; row <= bottom; row++) for (let col = left; col <= right; col++) pixels.push({ col, row });
  return pixels;
}
