import type { RigReading, RunRecord } from '@panelgate/contracts';
import { OPTICAL_UNITS } from '@panelgate/spec-db';
import type { NewMeasurement } from '../inspection/index.js';

const TITLES: Partial<Record<string, string>> = {
  contrast: 'Contrast ratio',
  gamut: 'Colour gamut',
  'touch-fingers': 'Fingers sensed at once',
};

function titleOf({ quantity, rail }: RigReading): string {
  if (rail) return `${rail} current`;
  return TITLES[quantity] ?? quantity.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
}

function measurementOf(reading: RigReading): NewMeasurement {
  const { quantity, rail, section, value, unit, min = null, max = null, result } = reading;
  return {
    quantity: rail ? `current-${rail}` : quantity,
    title: titleOf(reading),
    section,
    class: reading.class,
    value,
    symbol: unit,
    min,
    max,
    outcome: result === 'recorded' ? 'reference' : result,
  };
}

/**
 * What a run adds to its unit. A part that was left out adds nothing, as on a unit that never saw a rig; one that was
 * asked for and could not be measured stays pending.
 */
export function measurementsOf({ readings, procedure }: RunRecord): NewMeasurement[] {
  const wasAskedFor = ({ quantity }: RigReading): boolean =>
    (procedure.optics || !(quantity in OPTICAL_UNITS)) && (procedure.touch || !quantity.startsWith('touch-'));
  return readings
    .filter(wasAskedFor)
    .map(measurementOf)
    .filter(({ value, outcome }) => value !== null || outcome === 'unmeasured');
}
