import { leastSquares } from './least-squares.js';
import { type TooLittleData, tooLittleData } from './life-data.js';

// The rules of TM-21-11, which is written for LED sources. For a whole module the result is "TM-21 style".
const MIN_UNITS = 10;
const FULL_UNITS = 20;
const MIN_HOURS = 6000;
const SETTLING_HOURS = 1000;
const FITTED_HOURS = 5000;
const READ_EVERY_HOURS = 1000;
/** Read-outs fall on working days, so they may be this far from their hour. */
const SLACK_HOURS = 100;

export interface LuminanceReading {
  hours: number;
  luminance: number;
}

export interface ProjectedLife {
  /** Never more than the cap. */
  hours: number;
  /** The life is longer than `hours`, by an amount that may not be claimed. */
  isCapped: boolean;
  /** Where the fitted curve gets there; null if it does not fall. Not a claim. */
  calculatedHours: number | null;
}

export interface LuminanceProjection {
  units: number;
  testHours: number;
  capHours: number;
  /** Relative luminance = start × exp(−decayPerHour × hours). */
  start: number;
  decayPerHour: number;
  /** The mean over the units, each relative to its own first reading. */
  readings: LuminanceReading[];
  l70: ProjectedLife;
  l50: ProjectedLife;
}

/** Only the hours at which every unit was read: a mean over changing units would drift by itself. */
function meanRelative(units: readonly (readonly LuminanceReading[])[]): LuminanceReading[] {
  const series = units.map((unit) => new Map(unit.map(({ hours, luminance }) => [hours, luminance])));
  const shared = [...series[0]!.keys()].filter((hours) => series.every((unit) => unit.has(hours)));
  return shared
    .sort((a, b) => a - b)
    .map((hours) => ({
      hours,
      luminance: series.reduce((sum, unit) => sum + unit.get(hours)! / unit.get(0)!, 0) / series.length,
    }));
}

/** Projects when the backlight falls to 70% and to half. Each unit needs a reading at 0 hours. */
export function projectLuminance(all: readonly (readonly LuminanceReading[])[]): LuminanceProjection | TooLittleData {
  const units = all.filter((unit) => unit.some(({ hours, luminance }) => hours === 0 && luminance > 0));
  if (units.length < MIN_UNITS) {
    const message = `A backlight projection needs ${MIN_UNITS} units with luminance readings, and there are ${units.length}.`;
    return tooLittleData('too-few-units', message, { needed: MIN_UNITS, units: units.length });
  }
  const readings = meanRelative(units);
  const testHours = readings.at(-1)!.hours;
  if (testHours < MIN_HOURS) {
    const hours = Math.floor(testHours);
    const message = `A backlight projection needs ${MIN_HOURS} hours of readings, and there are ${hours}.`;
    return tooLittleData('too-few-hours', message, { needed: MIN_HOURS, hours });
  }
  const from = Math.max(SETTLING_HOURS, Math.min(testHours - FITTED_HOURS, testHours / 2));
  const fitted = readings.filter(({ hours, luminance }) => hours >= from - SLACK_HOURS && luminance > 0);
  const times = fitted.map(({ hours }) => hours);
  const isSparse = times.some((hours, index) => hours - (times[index - 1] ?? from) > READ_EVERY_HOURS + SLACK_HOURS);
  const fit = leastSquares(
    [times],
    fitted.map(({ luminance }) => Math.log(luminance)),
  );
  if (isSparse || !fit) {
    const message = `A backlight projection needs a reading of every unit each ${READ_EVERY_HOURS} hours.`;
    return tooLittleData('too-few-readings', message, { hours: READ_EVERY_HOURS });
  }

  const decayPerHour = -fit.slopes[0]!;
  const capHours = testHours * (units.length >= FULL_UNITS ? 6 : 5.5);
  const lifeTo = (share: number): ProjectedLife => {
    const calculatedHours = decayPerHour > 0 ? Math.max(0, (fit.intercept - Math.log(share)) / decayPerHour) : null;
    const isCapped = calculatedHours === null || calculatedHours > capHours;
    return { hours: isCapped ? capHours : calculatedHours, isCapped, calculatedHours };
  };
  const start = Math.exp(fit.intercept);
  return {
    units: units.length,
    testHours,
    capHours,
    start,
    decayPerHour,
    readings,
    l70: lifeTo(0.7),
    l50: lifeTo(0.5),
  };
}

/** `not-shown`: nothing speaks against the datasheet, but the test is too short to reach its figure. */
export function compareLife(life: ProjectedLife, claimedHours: number): 'meets' | 'falls-short' | 'not-shown' {
  if (life.hours >= claimedHours) return 'meets';
  return life.isCapped ? 'not-shown' : 'falls-short';
}
