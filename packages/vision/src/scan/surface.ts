import { quantile } from './noise.js';
import { blankLike, type Plane } from './plane.js';

const ROUNDS = 6;
const MOST_SAMPLES = 4000;

/** Solves a small symmetric, positive definite system; each row ends with its right-hand side. */
function solve(rows: Float64Array[]): number[] {
  for (const [n, pivot] of rows.entries()) {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[n]! / pivot[n]!;
      for (let k = n; k < row.length; k++) row[k]! -= factor * pivot[k]!;
    }
  }
  return rows.map((row, n) => row[rows.length]! / row[n]!);
}

function dot(one: readonly number[], other: readonly number[]): number {
  return one.reduce((sum, value, n) => sum + value * other[n]!, 0);
}

/** The even fall-off of backlight and lens: a polynomial, fitted again and again with less say for what departs from it. */
export function fitSurface(plane: Plane, mask: Uint8Array, degree: number): Plane {
  const termsAt = (at: number): number[] => {
    const x = (2 * (at % plane.width)) / plane.width - 1;
    const y = (2 * Math.floor(at / plane.width)) / plane.height - 1;
    const terms: number[] = [];
    for (let i = 0; i <= degree; i++) for (let j = 0; i + j <= degree; j++) terms.push(x ** i * y ** j);
    return terms;
  };
  const inside = [...mask.keys()].filter((at) => mask[at]);
  const stride = Math.ceil(inside.length / MOST_SAMPLES) | 1;
  const samples = inside
    .filter((_, n) => n % stride === 0)
    .map((at) => ({ terms: termsAt(at), level: plane.data[at]! }));
  let weights = termsAt(0).map(() => 0);
  weights[0] = quantile(
    samples.map(({ level }) => level),
    0.5,
  );
  for (let round = 0; round < ROUNDS; round++) {
    const misses = samples.map(({ terms, level }) => Math.abs(level - dot(weights, terms)));
    const tolerated = 2 * quantile(misses, 0.5) + 0.1;
    // The small diagonal keeps the system solvable when the mask is a sliver.
    const rows = weights.map((_, n) => new Float64Array(weights.length + 1).fill(1e-9, n, n + 1));
    for (const [index, { terms, level }] of samples.entries()) {
      const say = 1 / (1 + (misses[index]! / tolerated) ** 2);
      for (const [n, row] of rows.entries()) {
        for (let k = 0; k < terms.length; k++) row[k]! += say * terms[n]! * terms[k]!;
        row[terms.length]! += say * terms[n]! * level;
      }
    }
    weights = solve(rows);
  }
  const surface = blankLike(plane);
  for (const at of inside) surface.data[at] = Math.max(0, dot(weights, termsAt(at)));
  return surface;
}
