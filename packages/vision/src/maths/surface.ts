import { dot, robustLeastSquares } from './least-squares.js';
import { emptyPlane, type Plane, planeOf } from './plane.js';
import { indexes } from './statistics.js';

const NODES = { across: 29, down: 19 };
const ROUNDS = 5;

export function polynomialTerms(x: number, y: number, degree: number): number[] {
  const terms: number[] = [];
  for (let xPower = 0, ofX = 1; xPower <= degree; xPower++, ofX *= x) {
    for (let yPower = 0, term = ofX; xPower + yPower <= degree; yPower++, term *= y) terms.push(term);
  }
  return terms;
}

/** Stretches a plane so that its corner points become those of a larger one. */
function stretched(nodes: Plane, width: number, height: number): Plane {
  const plane = emptyPlane(width, height);
  const row = new Float32Array(nodes.width + 1);
  const stepX = (nodes.width - 1) / Math.max(1, width - 1);
  for (let y = 0; y < height; y++) {
    const at = (y * (nodes.height - 1)) / Math.max(1, height - 1);
    const [above, below] = [Math.floor(at) * nodes.width, Math.ceil(at) * nodes.width];
    for (let node = 0; node < nodes.width; node++) {
      row[node] = nodes.data[above + node]! + (at % 1) * (nodes.data[below + node]! - nodes.data[above + node]!);
    }
    for (let x = 0; x < width; x++) {
      const node = Math.floor(x * stepX);
      plane.data[y * width + x] = row[node]! + (x * stepX - node) * (row[node + 1]! - row[node]!);
    }
  }
  return plane;
}

/**
 * The smooth surface that most of a plane follows. `termsAt` takes a place from −1 to 1 each way, and departures of
 * several `leastSigma`, like NaN, are left out of the fit.
 */
export function fitSurface(plane: Plane, termsAt: (x: number, y: number) => number[], leastSigma: number): Plane {
  const { width, height, data } = plane;
  const places = indexes(NODES.across * NODES.down).map((node) => ({
    x: (node % NODES.across) / (NODES.across - 1),
    y: Math.floor(node / NODES.across) / (NODES.down - 1),
  }));
  const terms = places.map(({ x, y }) => termsAt(2 * x - 1, 2 * y - 1));
  const values = places.map(({ x, y }) => data[Math.round(y * (height - 1)) * width + Math.round(x * (width - 1))]!);
  const isKnown = (_: unknown, node: number): boolean => Number.isFinite(values[node]);
  const fit = robustLeastSquares(terms.filter(isKnown), values.filter(isKnown), leastSigma, ROUNDS);
  return stretched(
    planeOf(NODES.across, NODES.down, (x, y) => dot(terms[y * NODES.across + x]!, fit)),
    width,
    height,
  );
}
