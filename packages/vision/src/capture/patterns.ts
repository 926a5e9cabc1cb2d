import type { LitPattern, Pattern } from '@panelgate/contracts';
import { indexes, mean, sum } from '../maths/statistics.js';
import type { Survey } from './survey.js';

export const PRIMARIES = ['red', 'green', 'blue'] as const;

export function primaryOf(pattern: Pattern): number | null {
  const primary = PRIMARIES.findIndex((name) => name === pattern);
  return primary < 0 ? null : primary;
}

/** A survey, and the photo's exposure relative to the green one's where that is known. */
export interface Reading extends Survey {
  exposure: number | undefined;
}
export type Readings = Partial<Record<Pattern, Reading>>;

/** Colour filters overlap, but a primary still gives its own channel this much more than the weakest. */
const PRIMARY_LEAD = 2.2;
/** White balance may be far off, so a neutral pattern is only told from a pure primary. */
const NEUTRAL_LEAD = 2.6;

/** The primary that a colour photo shows, or null where it is white, gray or black. */
export function primarySeen(colour: number[], lead: number = PRIMARY_LEAD): number | null {
  const most = Math.max(...colour);
  return most > lead * Math.min(...colour) && most > 0 ? colour.indexOf(most) : null;
}

function showsPrimary({ colour }: Reading, primary: number): boolean {
  // A camera's green filter may pass as much of the panel's blue as its blue filter does.
  return primarySeen(colour) !== null && colour[primary]! > 0.8 * Math.max(...colour);
}

function showsNeutral({ colour }: Reading): boolean {
  const [, second = 0, most = 0] = colour.toSorted((a, b) => a - b);
  return most < NEUTRAL_LEAD * second && primarySeen(colour, 2 * NEUTRAL_LEAD) === null;
}

/** A photo's light as a share of white's, taken as the three primaries together. Exposures count where all are known. */
function shareOfWhite(reading: Reading, readings: Readings): { share: number; exact: boolean } | null {
  const primaries = PRIMARIES.flatMap((name) => readings[name] ?? []);
  if (primaries.length < PRIMARIES.length || primaries.some(({ clippedShare }) => clippedShare > 0.05)) return null;
  const exact = [reading, ...primaries].every(({ exposure }) => exposure !== undefined);
  const lightOf = ({ colour, exposure }: Reading): number => mean(colour) / (exact ? exposure! : 1);
  return { share: lightOf(reading) / sum(primaries.map(lightOf)), exact };
}

/** The light that each pattern may have as a share of white's: with exposures known, and without. */
const SHARES: Partial<Record<Pattern, { exact: [number, number]; rough: [number, number] }>> = {
  black: { exact: [0, 0.06], rough: [0, 0.25] },
  gray: { exact: [0.05, 0.62], rough: [0.04, Infinity] },
  white: { exact: [0.5, Infinity], rough: [0.1, Infinity] },
};

/** `readings` are those of the photos that passed before it. */
export function showsItsPattern(pattern: LitPattern, reading: Reading, readings: Readings): boolean {
  const primary = primaryOf(pattern);
  if (primary !== null) return reading.mono || showsPrimary(reading, primary);
  const light = shareOfWhite(reading, readings);
  const [least = 0, most = Infinity] = light ? SHARES[pattern]![light.exact ? 'exact' : 'rough'] : [];
  if (light && !(light.share >= least && light.share <= most)) return false;
  // Black takes its colour from the room, until it is bright enough to be a primary.
  return reading.mono || showsNeutral(reading) || (pattern === 'black' && (light?.share ?? 0) < 0.1);
}

const ALIKE = 0.25;
/** In linear light: a sensor's noise. */
const NOTHING = 0.003;

/** The panel looks the same whatever it is told to show: dark, or lit and blank. */
export function isUnresponsive(readings: Readings): boolean {
  const { white, black } = readings;
  const primaries = PRIMARIES.flatMap((name) => readings[name] ?? []);
  if (!white || !black || primaries.length < PRIMARIES.length) return false;
  const isLike = (reading: Reading, gain: number): boolean =>
    white.colour.every(
      (light, channel) =>
        Math.abs((reading.colour[channel] ?? reading.colour[0]!) / gain - light) < ALIKE * light + NOTHING,
    );
  const alike = primaries.every(
    (reading) => isLike(reading, 1) || isLike(reading, (reading.exposure ?? 1) / (white.exposure ?? 1)),
  );
  return alike && mean(black.colour) > 0.5 * mean(white.colour) - NOTHING / 10;
}

/** Light adds up: white is the three primaries together, but only when stored values are read the right way. */
export function addsUpOtherwise(readings: Readings): boolean {
  const all = [readings.white, ...PRIMARIES.map((name) => readings[name])].flatMap((reading) => reading ?? []);
  if (all.length < 4) return false;
  const missOf = (key: 'colour' | 'colourOtherwise'): number => {
    const [white = 0, ...primaries] = indexes(4).map((index) => mean(all[index]![key]) / (all[index]!.exposure ?? 1));
    return Math.abs(Math.log(sum(primaries) / white));
  };
  return missOf('colourOtherwise') < 0.1 && missOf('colour') > 0.25;
}
