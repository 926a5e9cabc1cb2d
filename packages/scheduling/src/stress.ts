import { type Capability, isClimate, ROOM_TEMPERATURE_C, type Stress } from '@panelgate/contracts';

/** Planned times fall on multiples of this. */
export const STEP_MINUTES = 5;

export function roundUpToStep(minutes: number): number {
  return Math.ceil(minutes / STEP_MINUTES - 1e-9) * STEP_MINUTES;
}

/** From closing the door to being able to open it: the exposure, and every ramp at the equipment's rate. */
export function stressMinutes(stress: Stress, capability: Capability): number {
  if (!isClimate(stress)) return roundUpToStep(stress.minutes);
  const rate = 'rampCPerMinute' in capability ? capability.rampCPerMinute : Infinity;
  if (stress.kind === 'steady') {
    return roundUpToStep(stress.hours * 60 + (2 * Math.abs(stress.temperatureC - ROOM_TEMPERATURE_C)) / rate);
  }
  let minutes = 0;
  let temperatureC: number = ROOM_TEMPERATURE_C;
  for (let cycle = 0; cycle < stress.cycles; cycle++) {
    for (const step of stress.steps) {
      minutes += Math.abs(step.temperatureC - temperatureC) / rate + step.minutes;
      temperatureC = step.temperatureC;
    }
  }
  return roundUpToStep(minutes + Math.abs(temperatureC - ROOM_TEMPERATURE_C) / rate);
}

/** Shock, drop and ESD are done by hand, so the whole test needs working hours. */
export function isAttended(stress: Stress): boolean {
  return stress.kind === 'shock' || stress.kind === 'drop' || stress.kind === 'esd';
}

/** Equal for tests that may share a chamber; null for those that never share. */
export function sharingKey(stress: Stress): string | null {
  if (stress.kind === 'steady') {
    const { temperatureC, toleranceC, humidity, hours } = stress;
    return ['steady', temperatureC, toleranceC, humidity?.percent, humidity?.tolerance, hours].join();
  }
  if (stress.kind !== 'cycle') return null;
  const steps = stress.steps.flatMap((step) => [step.temperatureC, step.minutes]);
  return ['cycle', stress.shock, stress.toleranceC, stress.cycles, ...steps].join();
}
