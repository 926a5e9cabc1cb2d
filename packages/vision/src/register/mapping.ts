import { displayToPhoto, type PanelGeometry, type PhotoMapping, type PhotoPoint } from '@panelgate/contracts';
import { dot, leastSquares, outlierWeights } from '../maths/least-squares.js';

export interface Size {
  width: number;
  height: number;
}

function perfectLens({ width, height }: Size): PhotoMapping['lens'] {
  return { centreX: width / 2, centreY: height / 2, radius: Math.hypot(width, height) / 2, k1: 0, k2: 0 };
}

/** For reading a photo in its own pixels. */
export function identityMapping(size: Size): PhotoMapping {
  return { homography: [1, 0, 0, 0, 1, 0, 0, 0], lens: perfectLens(size) };
}

/** The active area's corners in display pixels, clockwise from the top left. */
export function cornersOf({ columns, rows }: PanelGeometry): [number, number][] {
  return [
    [0, 0],
    [columns, 0],
    [columns, rows],
    [0, rows],
  ];
}

export function mappingFromCorners(corners: PhotoPoint[], geometry: PanelGeometry, size: Size): PhotoMapping {
  const terms = cornersOf(geometry).flatMap(([u, v], index) => {
    const { x, y } = corners[index]!;
    return [
      [u, v, 1, 0, 0, 0, -u * x, -v * x],
      [0, 0, 0, u, v, 1, -u * y, -v * y],
    ];
  });
  const targets = corners.flatMap(({ x, y }) => [x, y]);
  return { homography: leastSquares(terms, targets), lens: perfectLens(size) };
}

/** The mapping under which display point (u, v) lies where (u + du, v + dv) lay. */
export function shifted({ homography, lens }: PhotoMapping, du: number, dv: number): PhotoMapping {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = homography;
  const moved = [a, b, a * du + b * dv + c, d, e, d * du + e * dv + f, g, h];
  return { homography: moved.map((term) => term / (g * du + h * dv + 1)), lens };
}

/** How far the photo's point moves for a step of one display pixel along each axis. */
export function axesAt(mapping: PhotoMapping, u: number, v: number): { alongU: PhotoPoint; alongV: PhotoPoint } {
  const at = displayToPhoto(mapping, u, v);
  const right = displayToPhoto(mapping, u + 1, v);
  const below = displayToPhoto(mapping, u, v + 1);
  return { alongU: { x: right.x - at.x, y: right.y - at.y }, alongV: { x: below.x - at.x, y: below.y - at.y } };
}

/** Camera pixels to a display pixel at the panel's centre, along the rows and down the columns. */
export function scaleOf(mapping: PhotoMapping, { columns, rows }: PanelGeometry): { u: number; v: number } {
  const { alongU, alongV } = axesAt(mapping, columns / 2, rows / 2);
  return { u: Math.hypot(alongU.x, alongU.y), v: Math.hypot(alongV.x, alongV.y) };
}

/** A display point seen in the photo. An edge or a stripe fixes it along one axis only. */
export interface Landmark {
  u: number;
  v: number;
  seen: PhotoPoint;
  /** Turns a step in the photo into display pixels along that axis. */
  gauge: PhotoPoint;
}

/** Display point (u, v) was found `offset` display pixels along `axis` from where `mapping` puts it. */
export function landmarkAt(mapping: PhotoMapping, u: number, v: number, axis: 'u' | 'v', offset: number): Landmark {
  const { alongU, alongV } = axesAt(mapping, u, v);
  const area = alongU.x * alongV.y - alongU.y * alongV.x;
  if (axis === 'u') {
    return { u, v, seen: displayToPhoto(mapping, u + offset, v), gauge: { x: alongV.y / area, y: -alongV.x / area } };
  }
  return { u, v, seen: displayToPhoto(mapping, u, v + offset), gauge: { x: -alongU.y / area, y: alongU.x / area } };
}

/** How far a landmark is from where the mapping puts it, in display pixels. */
export function missOf(mapping: PhotoMapping, { u, v, seen, gauge }: Landmark): number {
  const { x, y } = displayToPhoto(mapping, u, v);
  return (seen.x - x) * gauge.x + (seen.y - y) * gauge.y;
}

/** How many parameters a fit may change. Edges show how a lens bends, but only the grid shows the rest of it. */
export const FREEDOM = { perspective: 8, bending: 9, wholeLens: 12 } as const;

/** A small change of each parameter, for derivatives. */
const NUDGES = [1e-5, 1e-5, 1e-2, 1e-5, 1e-5, 1e-2, 1e-9, 1e-9, 1e-5, 1e-5, 1, 1];
/** Keeps the lens's centre near the frame's where there is too little distortion to locate it. */
const CENTRE_STIFFNESS = 5e-4;
const ROUNDS = 5;
const LEAST_SIGMA = 0.03;

function adjusted({ homography, lens }: PhotoMapping, steps: number[]): PhotoMapping {
  const change = (index: number): number => (steps[index] ?? 0) * NUDGES[index]!;
  return {
    homography: homography.map((term, index) => term + change(index)),
    lens: {
      radius: lens.radius,
      k1: lens.k1 + change(8),
      k2: lens.k2 + change(9),
      centreX: lens.centreX + change(10),
      centreY: lens.centreY + change(11),
    },
  };
}

/** Gauss-Newton from `start`. Landmarks that a fault or a speck has displaced lose their weight. */
export function fitMapping(start: PhotoMapping, landmarks: Landmark[], freedom: number): PhotoMapping {
  const free = NUDGES.slice(0, freedom);
  const only = (index: number, size: number): number[] => free.map((_, other) => (other === index ? size : 0));
  const anchors = freedom === FREEDOM.wholeLens ? [only(10, CENTRE_STIFFNESS), only(11, CENTRE_STIFFNESS)] : [];
  let mapping = start;
  // The problem is nearly linear, so one set of derivatives serves several rounds of weights.
  for (let pass = 0; pass < 2; pass++) {
    const nudged = free.map((_, index) => adjusted(mapping, only(index, 1)));
    const misses = landmarks.map((landmark) => missOf(mapping, landmark));
    const terms = landmarks.map((landmark, at) => nudged.map((trial) => misses[at]! - missOf(trial, landmark)));
    let steps = free.map(() => 0);
    for (let round = 0; round < ROUNDS; round++) {
      const left = misses.map((miss, at) => miss - dot(terms[at]!, steps));
      const weights = pass + round === 0 ? left.map(() => 1) : outlierWeights(left, LEAST_SIGMA);
      steps = leastSquares([...terms, ...anchors], [...misses, 0, 0], [...weights, 1, 1]);
    }
    mapping = adjusted(mapping, steps);
  }
  return mapping;
}
