import type { Filters, Point } from './filters.js';
import type { Box } from './marks.js';
import { placeOf, type Plane } from './plane.js';

/** One side of a convex outline: a point's depth inside it is x * nx + y * ny + offset. */
interface Side {
  nx: number;
  ny: number;
  offset: number;
}

/** The convex part of the photo that the display covers, in photo pixels. */
export class Outline {
  readonly area: number;
  /** The display's narrowest width. */
  readonly span: number;
  private readonly sides: Side[];

  constructor(readonly corners: readonly Point[]) {
    const edges = corners.map((from, n) => [from, corners[(n + 1) % corners.length]!] as const);
    const signedArea = edges.reduce((sum, [[x0, y0], [x1, y1]]) => sum + (x0 * y1 - x1 * y0) / 2, 0);
    this.area = Math.abs(signedArea);
    this.sides = edges.map(([[x0, y0], [x1, y1]]) => {
      const length = Math.hypot(x1 - x0, y1 - y0) * Math.sign(signedArea);
      const [nx, ny] = [(y0 - y1) / length, (x1 - x0) / length];
      return { nx, ny, offset: -(x0 * nx + y0 * ny) };
    });
    const widths = this.sides.map(({ nx, ny, offset }) =>
      Math.max(...corners.map(([x, y]) => x * nx + y * ny + offset)),
    );
    this.span = this.area > 0 ? Math.min(...widths) : 0;
  }

  /** The hull of some samples of a plane. */
  static around(filters: Filters, plane: Plane, samples: readonly number[]): Outline {
    const ends = new Map<number, [number, number]>();
    for (const at of samples) {
      const row = Math.floor(at / plane.width);
      const [first, last] = ends.get(row) ?? [at, at];
      ends.set(row, [Math.min(first, at), Math.max(last, at)]);
    }
    const points = [...ends.values()].flat().map((at) => placeOf(plane, at));
    return new Outline(points.length < 3 ? [] : filters.hull(points, plane.step));
  }

  get box(): Box {
    const [xs, ys] = [this.corners.map(([x]) => x), this.corners.map(([, y]) => y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
  }

  depthAt([x, y]: Point): number {
    let depth = Infinity;
    for (const { nx, ny, offset } of this.sides) depth = Math.min(depth, x * nx + y * ny + offset);
    return depth;
  }

  /** 1 for the samples of a plane that lie at least `inset` photo pixels inside. */
  mask({ width, height, step }: Plane, inset: number): Uint8Array {
    const mask = new Uint8Array(width * height);
    for (let row = 0; row < height; row++) {
      let [from, to] = [0, width * step];
      for (const { nx, ny, offset } of this.sides) {
        const short = inset - (row + 0.5) * step * ny - offset;
        if (nx > 1e-9) from = Math.max(from, short / nx);
        else if (nx < -1e-9) to = Math.min(to, short / nx);
        else if (short > 0) to = 0;
      }
      if (from < to) mask.fill(1, row * width + Math.round(from / step), row * width + Math.round(to / step));
    }
    return mask;
  }

  /** Whether the samples all keep to the rim, as the display's own edge and its reflections do. */
  isHuggedBy(plane: Plane, samples: readonly number[], rimShare: number): boolean {
    const deep = samples.filter((at) => this.depthAt(placeOf(plane, at)) > rimShare * this.span);
    return deep.length < samples.length / 10;
  }
}

/** Carries the values inside a mask some samples outward, so that a filter near the edge does not see the bezel. */
export function extendOutward(plane: Plane, mask: Uint8Array, reach: number): Plane {
  const { width, height } = plane;
  const data = plane.data.slice();
  const known = mask.slice();
  const carry = (start: number, stride: number, count: number): void => {
    for (let n = 1, at = start + stride, left = reach; n < count; n++, at += stride) {
      if (known[at]) left = reach;
      else if (known[at - stride] && left-- > 0) [data[at], known[at]] = [data[at - stride]!, 1];
    }
  };
  for (let y = 0; y < height; y++) {
    carry(y * width, 1, width);
    carry((y + 1) * width - 1, -1, width);
  }
  for (let x = 0; x < width; x++) {
    carry(x, width, height);
    carry((height - 1) * width + x, -width, height);
  }
  return { ...plane, data };
}
