import { seededRandom } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import { pChart, recurringPlaces, signalsWorse } from '../src/index.js';

const chartOf = (defectives: number[], inspected = 50) =>
  pChart(defectives.map((defective) => ({ defective, inspected })));
const numbersWith = (rule: string, chart: ReturnType<typeof chartOf>) =>
  chart.points.flatMap(({ signals }, index) => (signals.some((signal) => signal === rule) ? [index + 1] : []));

describe('pChart', () => {
  // The orange juice cans of the R package qcc.
  const cans = [
    12, 15, 8, 10, 4, 7, 16, 9, 14, 10, 5, 6, 17, 12, 22, 8, 10, 5, 13, 11, 20, 18, 24, 15, 9, 12, 7, 13, 9, 6,
  ];

  it('reproduces the published chart', () => {
    const chart = chartOf(cans);
    expect(chart.centre).toBeCloseTo(0.2313333, 7);
    expect(chart.points[0].lower).toBeCloseTo(0.05242755, 8);
    expect(chart.points[0].upper).toBeCloseTo(0.4102391, 7);
    expect(numbersWith('above-limit', chart)).toEqual([15, 23]);
  });

  it('reproduces the revised chart, where sample 21 is out too', () => {
    const chart = chartOf(cans.filter((_, index) => index !== 14 && index !== 22));
    expect(chart.centre).toBeCloseTo(0.215, 10);
    expect(chart.points[0].lower).toBeCloseTo(0.04070284, 8);
    expect(chart.points[0].upper).toBeCloseTo(0.3892972, 7);
    expect(numbersWith('above-limit', chart)).toEqual([20]);
  });

  it('gives each sample the limits of its own size', () => {
    const { points } = pChart([
      { inspected: 100, defective: 10 },
      { inspected: 400, defective: 40 },
    ]);
    expect(points.map(({ upper }) => upper)).toEqual([expect.closeTo(0.19), expect.closeTo(0.145)]);
  });

  it('finds shifts and drifts that stay within the limits', () => {
    const shift = chartOf([...Array(9).fill(8), ...Array(9).fill(12)]);
    expect([numbersWith('run-below', shift), numbersWith('run-above', shift)]).toEqual([[9], [18]]);
    expect(numbersWith('rising', chartOf([10, 7, 8, 9, 10, 11, 12, 12]))).toEqual([7]);
    expect(numbersWith('two-of-three', chartOf([9, 8, 10, 7, 9, 8, 10, 9, 7, 17, 9, 17]))).toEqual([12]);
    expect(numbersWith('below-limit', chartOf([20, 21, 19, 22, 20, 3]))).toEqual([6]);
  });

  it('stays quiet for a good supplier with one stray defective, though it lies above the limit', () => {
    const { points } = chartOf([...Array(24).fill(0), 1], 20);
    expect(points[24].fraction).toBeGreaterThan(points[24].upper);
    expect(points.flatMap(({ signals }) => signals)).toEqual([]);
  });

  it.each([0.002, 0.01, 0.1])('warns on under 15 in 1,000 lots from a stable process at %f', (rate) => {
    const random = seededRandom(7);
    const lots = Array.from({ length: 3000 }, () => Array.from({ length: 50 }, random).filter((u) => u < rate).length);
    expect(chartOf(lots).points.filter(({ signals }) => signals.some(signalsWorse)).length).toBeLessThan(45);
  });

  it('takes no lots and clean lots, and refuses an empty sample', () => {
    expect(pChart([])).toEqual({ centre: 0, points: [] });
    expect(chartOf([0]).points[0]).toMatchObject({ lower: 0, upper: 0, signals: [] });
    expect(() => chartOf([0], 0)).toThrow(RangeError);
  });
});

describe('recurringPlaces', () => {
  it('marks the place that many lots share', () => {
    expect(recurringPlaces([6, 2, ...Array(20).fill(1)], 160, 30).slice(0, 3)).toEqual([true, false, false]);
  });

  it('marks nothing where defects are everywhere, or where only two lots agree', () => {
    expect(recurringPlaces([9, ...Array(159).fill(5)], 160, 30)).not.toContain(true);
    expect(recurringPlaces([2], 160, 2)).toEqual([false]);
  });
});
