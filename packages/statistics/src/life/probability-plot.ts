import { countUnits, groupObservations, type LifeObservation } from './life-data.js';
import { type WeibullFit, weibullLife } from './weibull.js';

export interface PlotPoint {
  time: number;
  shareFailed: number;
}

export interface ProbabilityPlot {
  /** What the data says with no model. */
  points: PlotPoint[];
  /** The fitted line, with the bounds on its times. */
  line: (PlotPoint & { lower: number; upper: number })[];
}

const MAX_POINTS = 200;
const LINE_SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.632, 0.8, 0.9, 0.95, 0.99];

/** Johnson's ranks, which allow for survivors, with Benard's approximation to the median. */
function medianRanks(data: readonly LifeObservation[]): PlotPoint[] {
  const { units } = countUnits(data);
  const points: PlotPoint[] = [];
  let atRisk = units;
  let rank = 0;
  for (const { from, to, count } of data) {
    if (to !== null) {
      rank += (count * (units + 1 - rank)) / (atRisk + 1);
      points.push({ time: from, shareFailed: (rank - 0.3) / (units + 0.4) });
    }
    atRisk -= count;
  }
  return points;
}

/** Turnbull's self-consistent estimate, at each time when failures were found. */
function turnbull(data: readonly LifeObservation[]): PlotPoint[] {
  const { units } = countUnits(data);
  const times = [...new Set([...data.flatMap(({ from, to }) => [from, to ?? Infinity]), 0])].sort((a, b) => a - b);
  const indexOf = new Map(times.map((time, index) => [time, index]));
  // Cell i is the span that ends at times[i].
  const spans = data.map(({ from, to, count }) => {
    const last = indexOf.get(to ?? Infinity)!;
    return { first: Math.min(last, indexOf.get(from)! + 1), last, count };
  });
  const rounds = Math.min(2000, Math.ceil(2e7 / times.length));
  const failedBy = Float64Array.from(times, (_, cell) => cell / (times.length - 1));
  for (let round = 0; round < rounds; round++) {
    const changes = new Float64Array(times.length + 1);
    for (const { first, last, count } of spans) {
      const claim = count / units / (failedBy[last]! - failedBy[first - 1]!);
      changes[first]! += claim;
      changes[last + 1]! -= claim;
    }
    let [claim, before] = [0, 0];
    for (let cell = 1; cell < times.length; cell++) {
      claim += changes[cell]!;
      const mass = failedBy[cell]! - before;
      before = failedBy[cell]!;
      failedBy[cell] = failedBy[cell - 1]! + mass * claim;
    }
  }
  const found = new Set(data.map(({ to }) => to));
  return times
    .map((time, cell) => ({ time, shareFailed: failedBy[cell]! }))
    .filter(({ time, shareFailed }) => found.has(time) && shareFailed > 1e-9 && shareFailed < 1 - 1e-9);
}

export function probabilityPlot(observations: readonly LifeObservation[], fit: WeibullFit): ProbabilityPlot {
  const data = groupObservations(observations);
  const all = data.every(({ from, to }) => to === null || to === from) ? medianRanks(data) : turnbull(data);
  const stride = Math.ceil(all.length / MAX_POINTS);
  const lowest = all[0]?.shareFailed ?? 1;
  const shares = lowest < LINE_SHARES[0]! ? [lowest, ...LINE_SHARES] : LINE_SHARES;
  return {
    points: all.filter((_, index) => index % stride === 0),
    line: shares.map((shareFailed) => ({ shareFailed, ...weibullLife(fit, shareFailed) })),
  };
}
