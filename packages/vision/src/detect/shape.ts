import { type Axes, axesOf, findClusters } from '../maths/clusters.js';
import { mean, quantile, sum } from '../maths/statistics.js';
import type { Patch } from './patch.js';

/** A mark as measured at half its height, where blur moves an edge least. */
export interface Shape {
  xMm: number;
  yMm: number;
  lengthMm: number;
  widthMm: number;
  angle: number;
  /** The signal's height inside the mark. */
  depth: number;
  /** The signal's integral over the length: for a shadow, the width it would have if it were opaque. */
  solidWidthMm: number;
  /** Wide enough against the blur for `depth` to be the mark's own. */
  resolved: boolean;
  softEdge: boolean;
  uncertaintyMm: number;
}

const HALF_HEIGHT_SIGMAS = 2.355;
const SLICES = 10;

export function isLineShaped({ lengthMm, widthMm }: Pick<Shape, 'lengthMm' | 'widthMm'>): boolean {
  return widthMm < lengthMm / 4;
}

function cellsAbove({ signal: { data } }: Patch, level: number): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < data.length; cell++) if (data[cell]! > level) cells.push(cell);
  return cells;
}

interface Offsets {
  along: number[];
  across: number[];
}

function offsetsOf({ signal, stepXMm, stepYMm }: Patch, cells: number[], axes: Axes): Offsets {
  const [cosine, sine] = [Math.cos(axes.angle), Math.sin(axes.angle)];
  const dx = cells.map((cell) => ((cell % signal.width) + 0.5) * stepXMm - axes.x);
  const dy = cells.map((cell) => (Math.floor(cell / signal.width) + 0.5) * stepYMm - axes.y);
  return {
    along: dx.map((x, index) => x * cosine + dy[index]! * sine),
    across: dx.map((x, index) => dy[index]! * cosine - x * sine),
  };
}

function rangeOf(values: number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** How much longer a bent fibre is than the straight span of its ends. */
function windingOf({ along, across }: Offsets): number {
  const [from, to] = rangeOf(along);
  const slices = Array.from({ length: SLICES }, (): Offsets => ({ along: [], across: [] }));
  along.forEach((at, index) => {
    const slice = slices[Math.min(SLICES - 1, Math.floor((SLICES * (at - from)) / (to - from)))]!;
    slice.along.push(at);
    slice.across.push(across[index]!);
  });
  const path = slices
    .filter((slice) => slice.along.length > 0)
    .map((slice) => ({ s: mean(slice.along), t: mean(slice.across) }));
  const steps = path.slice(1).map(({ s, t }, index) => Math.hypot(s - path[index]!.s, t - path[index]!.t));
  return sum(steps) / (path.at(-1)!.s - path[0]!.s) || 1;
}

function largestPieceAbove({ signal }: Patch, level: number): number[] {
  const pieces = findClusters(signal, { seed: level, grow: level, reach: 1 });
  return pieces.reduce<number[]>((largest, { cells }) => (cells.length > largest.length ? cells : largest), []);
}

/** `speck` says that the mark is known to be small. It is then faint, and loose flecks around it are noise. */
export function measureShape(patch: Patch, speck: boolean = false): Shape | null {
  const { signal, stepXMm, stepYMm, blurMm } = patch;
  const peak = signal.data.reduce((most, value) => Math.max(most, value), 0);
  if (!(peak > 0)) return null;
  const depth = quantile(
    cellsAbove(patch, peak / 2).map((cell) => signal.data[cell]!),
    0.85,
  );
  const cells = (speck ? largestPieceAbove : cellsAbove)(patch, depth / 2);
  const axes = axesOf(cells, signal.width, stepXMm, stepYMm);
  const offsets = offsetsOf(patch, cells, axes);
  // The outermost samples lie, on average, a little inside the outline.
  const [span = 0, breadth = 0] = [offsets.along, offsets.across]
    .map(rangeOf)
    .map(([from, to]) => to - from + stepXMm / 2);
  const areaMm2 = cells.length * stepXMm * stepYMm;
  // A bent fibre spans far more than it covers.
  const ribbon = areaMm2 / span < span / 4.5 && span > 8 * blurMm;
  const lengthMm = ribbon ? span * windingOf(offsets) : Math.max(span, breadth);
  const seenWidthMm = ribbon ? areaMm2 / lengthMm : Math.min(span, breadth);
  const resolved = seenWidthMm > 1.7 * HALF_HEIGHT_SIGMAS * blurMm;
  const unblurred = Math.sqrt(
    Math.max(seenWidthMm ** 2 - (0.9 * HALF_HEIGHT_SIGMAS * blurMm) ** 2, (patch.cameraPixelMm / 2) ** 2),
  );

  const radiusAbove = (share: number): number =>
    Math.sqrt((cellsAbove(patch, share * depth).length * stepXMm * stepYMm) / Math.PI);
  return {
    xMm: patch.leftMm + axes.x,
    yMm: patch.topMm + axes.y,
    lengthMm,
    widthMm: ribbon && !resolved ? unblurred : seenWidthMm,
    angle: axes.angle,
    depth,
    solidWidthMm: (sum(signal.data) * stepXMm * stepYMm) / lengthMm,
    resolved,
    softEdge: !ribbon && resolved && radiusAbove(0.25) - radiusAbove(0.75) > 3.5 * blurMm,
    uncertaintyMm: Math.max(patch.cameraPixelMm, 0.8 * blurMm),
  };
}
