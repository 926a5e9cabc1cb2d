// Inputs and answers are from the NIST e-Handbook, Nelson, Meeker and Escobar, Yang, and the `reliability` library.
import { seededRandom } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import * as life from '../src/life/index.js';
import { proportionInterval } from '../src/proportion.js';

const near = (actual, expected, tolerance = 1e-4) => expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);
function allNear(pairs: [number, number][], tolerance?: number) {
  for (const [actual, expected] of pairs) near(actual, expected, tolerance);
}
const failedAt = (times: number[]) => times.map((time) => ({ from: time, to: time, count: 1 }));
const running = (from: number, count = 1) => ({ from, to: null, count });
const foundAt = (times: number[], counts: number[]) =>
  times.map((to, index) => ({ from: times[index - 1] ?? 0, to, count: counts[index] }));
const fit = (data, options?) => life.fitWeibull(data, options) as life.WeibullFit;

const NIST = [...failedAt([54, 187, 216, 240, 244, 335, 361, 373, 375, 386]), running(500, 10)];
const CRACKED = [5, 16, 12, 18, 18, 2, 6, 17];
const turbine = (times: number[]) => [...foundAt(times, CRACKED), running(times[7], 73)];
const MONTHS = [6.12, 19.92, 29.64, 35.4, 39.72, 45.24, 52.32, 63.48];

describe('Weibull', () => {
  it('fits right-censored data', () => {
    const it = fit(NIST);
    allNear([
      [it.shape, 1.7208],
      [it.scale, 606.528],
      [it.logLikelihood, -75.135],
      [it.mean, 540.737],
      [it.standardDeviation, 323.806],
      [it.b10, 164.022],
    ]);
    allNear([
      [it.shapeBounds.lower, 0.97127],
      [it.shapeBounds.upper, 3.04875],
      [it.scaleBounds.lower, 405.09],
      [it.scaleBounds.upper, 908.14],
    ]);
  });

  it('reaches the top of a flat likelihood', () => {
    const survivors = [
      3961, 4007, 4734, 6054, 7298, 10190, 23060, 27160, 28690, 37100, 40060, 45670, 53000, 67000, 69630, 77350, 78470,
      91680, 105700, 106300, 150400,
    ];
    const it = fit([
      ...failedAt([5248, 7454, 16890, 17200, 38700, 45000, 49390, 69040, 72280, 131900]),
      ...survivors.map((time) => running(time)),
    ]);
    allNear(
      [
        [it.shape, 1.15443],
        [it.scale, 134651],
        [it.shapeStandardError, 0.29614],
        [it.scaleStandardError, 42767.3],
        [it.logLikelihood, -128.974],
      ],
      2e-5,
    );
    allNear([
      [it.shapeBounds.lower, 0.698249],
      [it.shapeBounds.upper, 1.90863],
      [it.scaleBounds.lower, 72252.9],
      [it.scaleBounds.upper, 250937],
    ]);
  });

  it('fits failures found at inspections', () => {
    const days = fit(turbine([186, 606, 902, 1077, 1209, 1377, 1592, 1932]));
    allNear([
      [days.scale, 2182.004],
      [days.shape, 1.484768],
      [days.shapeStandardError, 0.14649],
      [days.logLikelihood, -309.63118],
      [days.b10, 479.31737],
    ]);
    expect(days.scaleStandardError / days.scale).toBeCloseTo(0.0744, 4);
    const months = fit(turbine(MONTHS));
    allNear([
      [months.shape, 1.485367],
      [months.scale, 71.6904],
      [months.shapeBounds.lower, 1.22421],
      [months.scaleBounds.upper, 82.944],
    ]);
  });

  it('would give another answer if inspection times were taken for failure times', () => {
    const wrong = fit(turbine(MONTHS).map((row) => ({ ...row, from: row.to ?? row.from })));
    allNear(
      [
        [wrong.shape, 1.888],
        [wrong.b10, 21.28],
        [fit(turbine(MONTHS)).b10, 15.76],
      ],
      5e-4,
    );
  });

  it('takes a fixed shape, with likelihood-ratio bounds', () => {
    const it = fit([...foundAt([100, 300, 500, 700, 1000, 2000, 4000], [41, 44, 24, 32, 29, 21, 9])], { shape: 1 });
    allNear([
      [it.mean, 572.274],
      [it.scaleStandardError, 41.72],
      [it.scaleBounds.lower, 496.08],
      [it.scaleBounds.upper, 660.17],
    ]);
    allNear([
      [it.scaleLikelihoodBounds.lower, 497.58],
      [it.scaleLikelihoodBounds.upper, 662.26],
    ]);
  });

  it('has B10 bounds that hold the true value about 95 times in 100, over wide shapes and scales', () => {
    const random = seededRandom(8);
    let held = 0;
    for (let trial = 0; trial < 400; trial++) {
      const [shape, scale] = [0.3 * 100 ** random(), 1e-2 * 1e9 ** random()];
      const times = Array.from({ length: 150 }, () => scale * (-Math.log(random())) ** (1 / shape));
      const { b10Bounds } = fit(times.map((time) => (time > scale ? running(scale) : failedAt([time])[0])));
      const truth = scale * (-Math.log(0.9)) ** (1 / shape);
      if (b10Bounds.lower < truth && truth < b10Bounds.upper) held++;
    }
    expect(held / 400).toBeGreaterThan(0.92);
    expect(held / 400).toBeLessThan(0.98);
  });

  it.each([
    ['no-failures', [running(240, 10)]],
    ['too-few-failures', [...failedAt([50, 90]), running(240, 8)]],
    ['no-spread', [...foundAt([240], [4]), running(240, 6)]],
    ['no-spread', [...foundAt([100], [4]), running(500, 6)]],
    ['no-spread', foundAt([100, 200], [4, 4])],
    ['no-spread', failedAt([70, 70, 70])],
  ])('gives a sentence, not a number: %s', (code, data) => {
    expect(life.fitWeibull(data)).toEqual({ tooLittleData: expect.objectContaining({ code }) });
  });

  it('plots exact failures at median ranks, and inspections at the share found failed', () => {
    near(life.probabilityPlot(NIST, fit(NIST)).points[0].shareFailed, 0.7 / 20.4);
    const { points } = life.probabilityPlot(turbine(MONTHS), fit(turbine(MONTHS)));
    expect(points.map(({ time }) => time)).toEqual(MONTHS);
    allNear([
      [points[0].shareFailed, 5 / 167],
      [points[7].shareFailed, 94 / 167],
    ]);
  });
});

describe('demonstration', () => {
  it.each([
    [0.999, { confidence: 0.95 }, 2995],
    [0.999, { confidence: 0.95, lifetimes: 3 }, 999],
    [0.9, { confidence: 0.9 }, 22],
    [0.95, { confidence: 0.95 }, 59],
    [0.9, { confidence: 0.9, lifetimes: 2, shape: 2 }, 6],
  ])('shows %d with %j on %i units', (reliability, run, units) => {
    expect(life.unitsForSuccessRun(reliability, run)).toBe(units);
  });

  it('says what survivors show', () => {
    allNear([
      [life.reliabilityLowerBound(5, 0, 0.9), 0.63096],
      [life.reliabilityLowerBound(10, 0, 0.9), 0.79433],
    ]);
    allNear(
      [
        [life.reliabilityLowerBound(30, 1, 0.975), 0.8278305444],
        [proportionInterval(29, 30, 0.95).upper, 0.9991564291],
      ],
      1e-8,
    );
  });

  it('bounds the MTBF', () => {
    near(life.mtbfBounds({ unitHours: 19520, failures: 7, confidence: 0.8, sides: 2 }).lower, 1658.3248535, 1e-8);
    near(life.mtbfBounds({ unitHours: 10000, failures: 6, confidence: 0.8, sides: 1 }).lower, 1101.881594, 1e-8);
    expect(life.mtbfBounds({ unitHours: 5000, failures: 0, confidence: 0.9, sides: 1 })).toEqual({
      estimate: null,
      lower: expect.closeTo(2171.4724, 3),
      upper: null,
    });
  });
});

describe('acceleration', () => {
  it('follows Arrhenius and Peck, and prints its assumptions', () => {
    const damp = { useC: 25, useRh: 50, testC: 60, testRh: 90 };
    allNear(
      [
        [life.arrhenius({ useC: 60, testC: 100, activationEv: 1.2 }).factor, 88.29574588],
        [life.arrhenius({ useC: 25, testC: 70, activationEv: 0.7 }).factor, 35.61915],
        [
          life.peck({ useC: 30, useRh: 60, testC: 85, testRh: 85, exponent: 2.66, activationEv: 0.79 }).factor,
          262.5703,
        ],
        [life.peck({ ...damp, exponent: 2.66, activationEv: 0.79 }).factor, 120.7652],
        [life.peck({ ...damp, exponent: 3, activationEv: 0.9 }).factor, 231.2476],
      ],
      1e-6,
    );
    expect(life.peck({ ...damp, exponent: 3, activationEv: 0.9 }).assumptions[0].message).toMatch(
      /exponent 3.*0\.9 eV/,
    );
  });

  it('follows Coffin-Manson and Norris-Landzberg', () => {
    near(life.coffinManson({ useSwingC: 50, testSwingC: 180, exponent: 1.9 }).factor, 11.40183);
    near(
      life.norrisLandzberg({ swingC: 50, peakC: 75, cyclesPerDay: 1 }, { swingC: 180, peakC: 125, cyclesPerDay: 48 })
        .factor,
      5.2248,
    );
  });

  it('estimates the Norris-Landzberg constants', () => {
    const rows = [
      [208, 80, 120, 1],
      [225, 80, 120, 2],
      [308, 80, 120, 3],
      [142, 100, 140, 2],
      [108, 120, 160, 2],
      [169, 100, 120, 2],
      [131, 120, 120, 2],
      [1300, 80, 50, 2],
      [650, 100, 70, 2],
      [258, 120, 90, 2],
      [6231, 30, 50, 2],
      [1450, 30, 70, 2],
    ].map(([cyclesToFailure, peakC, swingC, cyclesPerDay]) => ({ cyclesToFailure, peakC, swingC, cyclesPerDay }));
    const it = life.fitNorrisLandzberg(rows) as life.NorrisLandzbergConstants;
    allNear([
      [it.logIntercept, 9.51657],
      [it.exponent, 2.06354],
      [it.frequencyExponent, 0.34521],
      [it.thetaK, 2006.38],
    ]);
    expect(life.fitNorrisLandzberg(rows.slice(3))).toHaveProperty('tooLittleData');
  });
});

describe('backlight life', () => {
  const SLOW = [0.99, 0.984, 0.979, 0.972, 0.967, 0.961];
  const FAST = [0.975, 0.955, 0.932, 0.913, 0.893, 0.874];
  const project = (means: number[], units = 20, everyHours = 1000) =>
    life.projectLuminance(
      Array.from({ length: units }, (_, unit) =>
        [1, ...means].map((share, index) => ({ hours: index * everyHours, luminance: share * (400 + unit) })),
      ),
    ) as life.LuminanceProjection;

  it('claims no more than the cap', () => {
    const slow = project(SLOW);
    allNear([
      [slow.decayPerHour, 5.94602e-6],
      [slow.start, 0.9959625],
      [slow.l70.calculatedHours, 59305.1],
      [slow.l50.calculatedHours, 115892.9],
    ]);
    expect(slow.l50).toMatchObject({ hours: 36_000, isCapped: true });
    expect(project(SLOW, 10).l50.hours).toBe(33_000);
    expect(project(SLOW.toReversed()).l50).toEqual({ hours: 36_000, isCapped: true, calculatedHours: null });
    expect([20_000, 50_000].map((claim) => life.compareLife(slow.l50, claim))).toEqual(['meets', 'not-shown']);
  });

  it('reports a life within the cap as calculated', () => {
    allNear([
      [project(FAST).l70.hours, 16091.6],
      [project(FAST).l50.hours, 31410.5],
    ]);
    expect(life.compareLife(project(FAST).l50, 40_000)).toBe('falls-short');
  });

  it('gives a sentence for too few units, hours or readings', () => {
    const codes = [project(SLOW, 9), project(SLOW, 20, 40), project(SLOW, 20, 3000)].map(
      (it) => it['tooLittleData'].code,
    );
    expect(codes).toEqual(['too-few-units', 'too-few-hours', 'too-few-readings']);
  });
});
