function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, index) => sum + value * b[index]!, 0);
}

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Fits y = intercept + Σ slope × column by Gram-Schmidt. Null where the columns cannot be told apart. */
export function leastSquares(
  columns: readonly (readonly number[])[],
  y: readonly number[],
): { intercept: number; slopes: number[] } | null {
  const basis: number[][] = [];
  for (const column of columns) {
    let rest = centred(column);
    for (const axis of basis) {
      const share = dot(rest, axis) / dot(axis, axis);
      rest = rest.map((value, index) => value - share * axis[index]!);
    }
    if (!(dot(rest, rest) > 1e-20 * dot(column, column))) return null;
    basis.push(rest);
  }
  const slopes = columns.map(() => 0);
  let unexplained = [...y];
  for (let index = columns.length - 1; index >= 0; index--) {
    const [axis, column] = [basis[index]!, columns[index]!];
    const slope = dot(centred(unexplained), axis) / dot(axis, axis);
    slopes[index] = slope;
    unexplained = unexplained.map((value, row) => value - slope * column[row]!);
  }
  return { intercept: mean(unexplained), slopes };
}
