import type { Capability, ClimateStress } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import { addReadings, minutesToGo, NO_EXPOSURE, stressMinutes } from '../src/index.js';

const MINUTE = 60_000;
const chamber: Capability = {
  kind: 'shock-chamber',
  slots: 9,
  poweredSlots: 0,
  minC: -40,
  maxC: 99,
  rampCPerMinute: 1,
};

/** One reading a minute; each part is [minutes, °C, %RH], and a part with no temperature is silence. */
function exposureAfter(stress: ClimateStress, ...parts: number[][]) {
  const readings = parts
    .flatMap(([minutes, temperatureC, humidityPercent = null]) =>
      Array.from({ length: minutes }, () => ({ temperatureC, humidityPercent })),
    )
    .map((reading, minute) => ({ ...reading, at: minute * MINUTE }))
    .filter(({ temperatureC }) => temperatureC !== undefined);
  return addReadings(stress, NO_EXPOSURE, readings, 15);
}

describe('a steady test', () => {
  const damp: ClimateStress = {
    kind: 'steady',
    temperatureC: 60,
    toleranceC: 2,
    humidity: { percent: 90, tolerance: 5 },
    hours: 2,
  };

  it('neither counts nor flags the ramps', () => {
    const exposure = exposureAfter(damp, [30, 40, 60], [121, 62, 85], [30, 40, 60]);
    expect(exposure).toMatchObject({ countedMs: 120 * MINUTE, completeAt: 150 * MINUTE, flags: [] });
  });

  it('flags an excursion with its worst reading, and owes that time', () => {
    const exposure = exposureAfter(damp, [61, 60, 90], [4, 63, 90], [1, 66, 90], [4, 60, 80], [11, 60, 90]);
    expect(exposure.flags).toEqual([
      {
        kind: 'excursion',
        from: 60 * MINUTE,
        to: 70 * MINUTE,
        worst: expect.objectContaining({ humidityPercent: 80 }),
      },
    ]);
    expect(minutesToGo(damp, exposure, chamber)).toBe(50 + 35);
  });

  it('does not count a gap, though both its ends are in tolerance', () => {
    const exposure = exposureAfter(damp, [61, 60, 90], [99], [1, 60, 90]);
    expect(exposure).toMatchObject({
      countedMs: 60 * MINUTE,
      completeAt: null,
      flags: [{ kind: 'gap', to: 160 * MINUTE }],
    });
  });

  it('counts nothing where humidity was not logged', () => {
    expect(exposureAfter(damp, [200, 60]).countedMs).toBe(0);
  });
});

describe('a cycling test', () => {
  const steps = [
    { temperatureC: -30, minutes: 30 },
    { temperatureC: 70, minutes: 30 },
  ];
  const shock: ClimateStress = { kind: 'cycle', shock: true, steps, toleranceC: 2, cycles: 3 };
  const cycle = (cold: number, hot: number) => [
    [2, 20],
    [cold, -30],
    [2, 20],
    [hot, 70],
  ];

  it('counts whole cycles, allowing for the interval in which a dwell ended', () => {
    const exposure = exposureAfter(shock, ...cycle(30, 30), ...cycle(35, 31), ...cycle(30, 30), [5, 25]);
    expect(exposure).toMatchObject({ cycles: 3, flags: [], completeAt: 198 * MINUTE });
  });

  it('does not count a cycle with a short dwell', () => {
    const exposure = exposureAfter(shock, ...cycle(20, 31), ...cycle(31, 31), ...cycle(31, 20), [2, -30]);
    expect(exposure.cycles).toBe(1);
    expect(exposure.flags.filter(({ kind }) => kind === 'short-dwell')).toHaveLength(2);
  });

  it('has all of its planned time to go at the start', () => {
    expect(minutesToGo(shock, NO_EXPOSURE, chamber)).toBe(stressMinutes(shock, chamber));
  });
});
