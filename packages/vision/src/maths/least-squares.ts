import { robustSigma } from './statistics.js';

/** Solves a symmetric positive system in place. An unknown that the data leave open comes out as 0. */
function solve(matrix: Float64Array, right: Float64Array): number[] {
  const size = right.length;
  const diagonal = right.map((_, row) => matrix[row * size + row]!);
  const isOpen = (row: number): boolean => !(matrix[row * size + row]! > 1e-12 * diagonal[row]!);
  for (let pivot = 0; pivot < size; pivot++) {
    if (isOpen(pivot)) continue;
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[pivot * size + row]! / matrix[pivot * size + pivot]!;
      for (let at = row; at < size; at++) matrix[row * size + at]! -= factor * matrix[pivot * size + at]!;
      right[row]! -= factor * right[pivot]!;
    }
  }
  const solution = Array.from(right, () => 0);
  for (let row = size - 1; row >= 0; row--) {
    let rest = right[row]!;
    for (let at = row + 1; at < size; at++) rest -= matrix[row * size + at]! * solution[at]!;
    if (!isOpen(row)) solution[row] = rest / matrix[row * size + row]!;
  }
  return solution;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index]! * b[index]!;
  return total;
}

/** The coefficients that best turn each row of `terms` into its value. */
export function leastSquares(terms: number[][], values: ArrayLike<number>, weights?: ArrayLike<number>): number[] {
  const size = terms[0]?.length ?? 0;
  const matrix = new Float64Array(size * size);
  const right = new Float64Array(size);
  for (let index = 0; index < terms.length; index++) {
    const row = terms[index]!;
    const weight = weights ? weights[index]! : 1;
    if (weight === 0) continue;
    for (let first = 0; first < size; first++) {
      const weighted = weight * row[first]!;
      right[first]! += weighted * values[index]!;
      for (let second = first; second < size; second++) matrix[first * size + second]! += weighted * row[second]!;
    }
  }
  return solve(matrix, right);
}

const TUKEY_CUT = 4;

/** Tukey's weights: nothing for a residual far outside the bulk. `leastSigma` keeps clean data from rejecting itself. */
export function outlierWeights(residuals: number[], leastSigma: number): number[] {
  const cut = TUKEY_CUT * Math.max(robustSigma(residuals), leastSigma);
  return residuals.map((residual) => Math.max(0, 1 - (residual / cut) ** 2) ** 2);
}

export function robustLeastSquares(terms: number[][], values: number[], leastSigma: number, rounds: number): number[] {
  let fit = leastSquares(terms, values);
  for (let round = 0; round < rounds; round++) {
    const residuals = values.map((value, index) => value - dot(terms[index]!, fit));
    fit = leastSquares(terms, values, outlierWeights(residuals, leastSigma));
  }
  return fit;
}

/** What one unknown, at an amount of 1, adds to a few of the observations. */
export interface Template {
  at: number[];
  adds: number[];
}

const SWEEPS = 40;
const SETTLED = 1e-3;

/** The amounts, none negative, of `templates` that best explain `observed`, which is left holding the residual. */
export function nonNegativeAmounts(templates: Template[], observed: Float32Array): Float32Array {
  const amounts = new Float32Array(templates.length);
  const energies = templates.map(({ adds }) => dot(adds, adds));
  for (let sweep = 0, moved = 1; sweep < SWEEPS && moved > SETTLED; sweep++) {
    moved = 0;
    for (let index = 0; index < templates.length; index++) {
      const { at, adds } = templates[index]!;
      let pull = 0;
      for (let entry = 0; entry < at.length; entry++) pull += adds[entry]! * observed[at[entry]!]!;
      const change = Math.max(pull / energies[index]!, -amounts[index]!);
      if (!change) continue;
      amounts[index]! += change;
      for (let entry = 0; entry < at.length; entry++) observed[at[entry]!]! -= change * adds[entry]!;
      moved = Math.max(moved, Math.abs(change));
    }
  }
  return amounts;
}
