import {
  type Capability,
  type ChamberReading,
  type ClimateStress,
  type CycleStress,
  type Exposure,
  type LogFlag,
  ROOM_TEMPERATURE_C,
} from '@panelgate/contracts';
import { MINUTE_MS } from './working-time.js';

/** A log of nothing but faults must not grow without end. Later faults are still counted. */
const MAX_FLAGS = 200;
/** A log cannot show when, between two readings, a dwell ended. This much of it may lie in that last interval. */
const UNSEEN_SHARE_OF_DWELL = 0.1;

export const NO_EXPOSURE: Exposure = {
  last: null,
  countedMs: 0,
  cycles: 0,
  step: 0,
  dwellMs: 0,
  hasArrived: false,
  completeAt: null,
  flags: [],
  flagCount: 0,
};

export interface SetPoint {
  temperatureC: number;
  humidityPercent: number | null;
}

/** What the chamber must be at for the test to go on. */
export function setPointFor(stress: ClimateStress, { step }: Pick<Exposure, 'step'>): SetPoint {
  if (stress.kind === 'cycle') return { temperatureC: stress.steps[step]!.temperatureC, humidityPercent: null };
  return { temperatureC: stress.temperatureC, humidityPercent: stress.humidity?.percent ?? null };
}

function isNear(value: number | null, target: number, tolerance: number): boolean {
  return value !== null && Math.abs(value - target) <= tolerance + 1e-9;
}

function isInTolerance(stress: ClimateStress, step: number, reading: ChamberReading): boolean {
  if (!isNear(reading.temperatureC, setPointFor(stress, { step }).temperatureC, stress.toleranceC)) return false;
  const humidity = stress.kind === 'steady' ? stress.humidity : null;
  return !humidity || isNear(reading.humidityPercent, humidity.percent, humidity.tolerance);
}

function distance(target: SetPoint, reading: ChamberReading): number {
  const damp = target.humidityPercent === null ? 0 : Math.abs((reading.humidityPercent ?? 0) - target.humidityPercent);
  return Math.abs(reading.temperatureC - target.temperatureC) + damp;
}

/** Adds a flag, or lengthens the last one if it is of the same kind and reaches this far. */
function raise(exposure: Exposure, flag: LogFlag, target: SetPoint): void {
  const open = exposure.flags.at(-1);
  if (open?.kind === flag.kind && open.to === flag.from) {
    const isWorse = flag.worst && (!open.worst || distance(target, flag.worst) > distance(target, open.worst));
    exposure.flags = exposure.flags.with(-1, { ...open, to: flag.to, worst: isWorse ? flag.worst : open.worst });
    return;
  }
  exposure.flagCount++;
  exposure.flags = [...exposure.flags.slice(0, MAX_FLAGS - 1), flag];
}

function nextStep(stress: CycleStress, exposure: Exposure, reading: ChamberReading): void {
  const step = (exposure.step + 1) % stress.steps.length;
  if (step === 0 && ++exposure.cycles === stress.cycles) exposure.completeAt = reading.at;
  Object.assign(exposure, { step, dwellMs: 0, hasArrived: isInTolerance(stress, step, reading) });
}

/** Moves through the cycle, and says whether this reading belongs to another step than the last did. */
function followCycle(stress: CycleStress, exposure: Exposure, reading: ChamberReading, unseenMs: number): boolean {
  const dwellMs = stress.steps[exposure.step]!.minutes * MINUTE_MS;
  if (exposure.dwellMs + Math.min(unseenMs, UNSEEN_SHARE_OF_DWELL * dwellMs) >= dwellMs) {
    nextStep(stress, exposure, reading);
    return true;
  }
  if (!exposure.hasArrived || isInTolerance(stress, exposure.step, reading)) return false;
  if (!stress.steps.some((_, step) => isInTolerance(stress, step, reading))) return false;
  // It has gone on to another temperature too soon, so this cycle does not count.
  const flag = { kind: 'short-dwell', from: exposure.last!.at, to: reading.at, worst: null } as const;
  raise(exposure, flag, setPointFor(stress, exposure));
  Object.assign(exposure, { step: 0, dwellMs: 0, hasArrived: isInTolerance(stress, 0, reading) });
  return true;
}

/**
 * Takes in the next reading. The time between two readings counts only if both are within tolerance and no more than
 * `maxGapMinutes` apart. The ramp to a set point neither counts nor is a fault.
 */
export function addReading(
  stress: ClimateStress,
  before: Exposure,
  reading: ChamberReading,
  maxGapMinutes: number,
): Exposure {
  const { last } = before;
  if (last && reading.at <= last.at) return before;
  const exposure = { ...before };
  const isIn = isInTolerance(stress, before.step, reading);
  if (!last) return { ...exposure, last: reading, hasArrived: isIn };

  const elapsedMs = reading.at - last.at;
  const wasIn = isInTolerance(stress, before.step, last);
  const isGap = elapsedMs > maxGapMinutes * MINUTE_MS;
  const counts = wasIn && isIn && !isGap;
  if (before.completeAt !== null) {
    // Samples held at their conditions until someone can unload them go on ageing.
    return {
      ...exposure,
      last: reading,
      countedMs: before.countedMs + (counts && stress.kind === 'steady' ? elapsedMs : 0),
    };
  }

  const target = setPointFor(stress, before);
  const span = { from: last.at, to: reading.at };
  if (counts) {
    exposure.countedMs += elapsedMs;
    exposure.dwellMs += elapsedMs;
  }
  if (isGap && before.countedMs + Number(before.hasArrived) > 0)
    raise(exposure, { kind: 'gap', ...span, worst: null }, target);
  const unseenMs = wasIn && !isIn && !isGap ? elapsedMs : 0;
  const hasMovedOn = stress.kind === 'cycle' && followCycle(stress, exposure, reading, unseenMs);
  if (!hasMovedOn) {
    if (before.hasArrived && !counts && !isGap) {
      raise(exposure, { kind: 'excursion', ...span, worst: isIn ? last : reading }, target);
    }
    exposure.hasArrived ||= isIn;
  }
  if (stress.kind === 'steady' && exposure.countedMs >= stress.hours * 60 * MINUTE_MS) exposure.completeAt = reading.at;
  return { ...exposure, last: reading };
}

export function addReadings(
  stress: ClimateStress,
  before: Exposure,
  readings: readonly ChamberReading[],
  maxGapMinutes: number,
): Exposure {
  return readings.reduce((exposure, reading) => addReading(stress, exposure, reading, maxGapMinutes), before);
}

/** Minutes from the last reading until the stress is complete and the chamber is back at room temperature. */
export function minutesToGo(stress: ClimateStress, exposure: Exposure, capability: Capability): number {
  const rate = 'rampCPerMinute' in capability ? capability.rampCPerMinute : Infinity;
  const { last } = exposure;
  // Within tolerance the chamber is as good as there.
  const isThere = last !== null && isInTolerance(stress, exposure.step, last);
  let temperatureC = isThere ? setPointFor(stress, exposure).temperatureC : (last?.temperatureC ?? ROOM_TEMPERATURE_C);
  let minutes = 0;
  const dwell = (step: { temperatureC: number; minutes: number }): void => {
    minutes += Math.abs(step.temperatureC - temperatureC) / rate + step.minutes;
    temperatureC = step.temperatureC;
  };
  if (exposure.completeAt === null) {
    const steps = stress.kind === 'cycle' ? stress.steps : [{ ...stress, minutes: stress.hours * 60 }];
    const stepsInAll = steps.length * (stress.kind === 'cycle' ? stress.cycles - exposure.cycles : 1);
    for (let step = exposure.step; step < stepsInAll; step++) dwell(steps[step % steps.length]!);
    minutes -= exposure.dwellMs / MINUTE_MS;
  }
  dwell({ temperatureC: ROOM_TEMPERATURE_C, minutes: 0 });
  return minutes;
}
