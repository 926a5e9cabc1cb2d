import { binomialAtLeast } from '../proportion.js';

export interface Sample {
  inspected: number;
  defective: number;
}

export const RUN_RULES = ['above-limit', 'two-of-three', 'run-above', 'rising', 'below-limit', 'run-below'] as const;
export type RunRule = (typeof RUN_RULES)[number];

export interface ChartPoint {
  fraction: number;
  lower: number;
  upper: number;
  /** The rules that this point completes. */
  signals: RunRule[];
}

const RUN_LENGTH = 9;
const RISE_LENGTH = 6;
/**
 * The rules assume a bell curve. Where most samples hold no defective, one defective lies above the limit and nine
 * clean lots in a row are usual. So a pattern signals only if its exact binomial chance is also below this.
 */
const MAX_CHANCE = 0.01;

interface Placed extends Sample {
  fraction: number;
  sigmas: number;
}

function chanceAbove({ inspected }: Sample, centre: number): number {
  return binomialAtLeast(Math.floor(centre * inspected) + 1, inspected, centre);
}

function chanceOfAll(points: Placed[], chance: (point: Placed) => number): number {
  return points.reduce((product, point) => product * chance(point), 1);
}

/** `recent` ends with the point that is judged. */
function signalsOf(point: Placed, recent: Placed[], centre: number): RunRule[] {
  const asHigh = ({ defective, inspected }: Sample): number => binomialAtLeast(defective, inspected, centre);
  const asLow = 1 - binomialAtLeast(point.defective + 1, point.inspected, centre);
  const high = recent.slice(-3).filter(({ sigmas }) => sigmas > 2);
  const rise = recent.slice(-RISE_LENGTH);
  const isRun = (side: 1 | -1): boolean =>
    recent.length === RUN_LENGTH &&
    recent.every(({ sigmas }) => Math.sign(sigmas) === side) &&
    chanceOfAll(recent, (each) => (side > 0 ? chanceAbove(each, centre) : 1 - chanceAbove(each, centre))) < MAX_CHANCE;

  const broken: Record<RunRule, boolean> = {
    'above-limit': point.sigmas > 3 && asHigh(point) < MAX_CHANCE,
    // The earlier of the two may be in either of two places.
    'two-of-three': point.sigmas > 2 && high.length >= 2 && 2 * chanceOfAll(high, asHigh) < MAX_CHANCE,
    'run-above': isRun(1),
    rising: rise.length === RISE_LENGTH && rise.every(({ fraction }, at) => fraction > (rise[at - 1]?.fraction ?? -1)),
    'below-limit': point.sigmas < -3 && asLow < MAX_CHANCE,
    'run-below': isRun(-1),
  };
  return RUN_RULES.filter((rule) => broken[rule]);
}

/** The other rules signal a change for the better. */
export function signalsWorse(rule: RunRule): rule is Exclude<RunRule, 'below-limit' | 'run-below'> {
  return rule !== 'below-limit' && rule !== 'run-below';
}

/** A p chart of samples in time order, with three-sigma limits from each sample's own size. */
export function pChart<Entry extends Sample>(
  samples: readonly Entry[],
): { centre: number; points: (Entry & ChartPoint)[] } {
  if (samples.some(({ inspected, defective }) => !(inspected > 0 && defective >= 0 && defective <= inspected))) {
    throw new RangeError('Each sample needs at least one unit, and no more defectives than units');
  }
  const inspected = samples.reduce((sum, sample) => sum + sample.inspected, 0);
  const centre = samples.reduce((sum, sample) => sum + sample.defective, 0) / (inspected || 1);
  const recent: Placed[] = [];

  const points = samples.map((sample) => {
    const fraction = sample.defective / sample.inspected;
    const sigma = Math.sqrt((centre * (1 - centre)) / sample.inspected);
    const placed = { ...sample, fraction, sigmas: sigma === 0 ? 0 : (fraction - centre) / sigma };
    if (recent.push(placed) > RUN_LENGTH) recent.shift();
    return {
      ...sample,
      fraction,
      lower: Math.max(0, centre - 3 * sigma),
      upper: Math.min(1, centre + 3 * sigma),
      signals: signalsOf(placed, recent, centre),
    };
  });
  return { centre, points };
}
