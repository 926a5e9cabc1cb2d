import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { binEdge, capability, d2, fallingCapability, histogramBins, subgroupOf } from '../src/index.js';

const near = (figures: Record<string, number>) =>
  Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, expect.closeTo(value, 6)]));

describe('capability', () => {
  it('reproduces the small case of the R package qcc', () => {
    const groups = [
      [10, 10.02, 9.98, 10.01],
      [10.03, 9.99, 10.01, 10],
      [9.97, 10.04, 10.02, 9.99],
    ];
    expect(capability(groups.map(subgroupOf), { min: 9.9, max: 10.1 })).toMatchObject(
      near({ cp: 1.372667, cpk: 1.304033, pp: 1.612598, ppk: 1.531968 }),
    );
  });

  it("reproduces qcc's piston rings", () => {
    const microns = `30 2 19 -8 8,-5 -8 1 11 4,-12 24 21 5 2,2 -4 -7 15 9,-8 7 15 -11 14,9 -6 -3 -15 -7,-5 6 -6 0 5,
      -15 3 -7 15 -12,8 -5 9 5 4,-2 0 -10 7 -5,-6 -2 -6 -5 -10,4 0 7 0 -4,-17 2 -2 -3 12,6 -33 -6 0 -16,12 14 -2 -1 7,
      0 -16 5 -2 -4,-6 12 -14 5 7,6 10 18 3 0,-16 2 3 5 -3,0 10 13 20 3,-12 1 9 5 -4,4 -1 -10 6 9,10 -11 -10 9 14,
      15 8 -7 0 10,-18 -16 -5 17 13`;
    const groups = microns.split(/,\s*/).map((group) => subgroupOf(group.split(' ').map((n) => 74 + Number(n) / 1000)));
    expect(capability(groups, { min: 73.95, max: 74.05 })).toMatchObject(
      near({ mean: 74.001176, sigmaWithin: 0.009785039, cp: 1.703281, cpk: 1.663219, pp: 1.655086, ppk: 1.616159 }),
    );
  });

  it('has the tabulated d2', () => {
    expect([2, 3, 4, 5, 10, 25].map(d2)).toEqual([1.128, 1.693, 2.059, 2.326, 3.078, 3.931]);
  });

  it('uses the moving range for single readings, and has no Cp with one limit', () => {
    const singles = [10, 12, 11, 15].map((value) => subgroupOf([value]));
    const sigmaWithin = 7 / 3 / 1.128;
    expect(capability(singles, { min: 0 })).toMatchObject({
      ...near({ sigmaWithin, cpk: 12 / (3 * sigmaWithin) }),
      cp: null,
      pp: null,
    });
  });

  it('gives no index for equal readings, one reading or no limits', () => {
    const none = { cp: null, cpk: null, pp: null, ppk: null };
    expect(capability([subgroupOf([0.1, 0.1, 0.1])], { min: 0, max: 1 })).toMatchObject(none);
    expect(capability([subgroupOf([0.5])], { min: 0, max: 1 })).toMatchObject(none);
    expect(capability([subgroupOf([1, 2])], {})).toMatchObject(none);
  });
});

describe('fallingCapability', () => {
  const lots = (count: number, mean: number) => Array(count).fill(subgroupOf([-10, -5, 0, 5, 10].map((d) => mean + d)));

  it('sees the latest lots slide towards the limit', () => {
    const fall = fallingCapability([...lots(10, 450), ...lots(5, 415)], { min: 400 });
    expect(fall).toEqual({ earlier: expect.closeTo(2.333, 2), recent: expect.closeTo(0.693, 2) });
  });

  it('ignores a fall that is still capable, a process that was always poor, and too short a history', () => {
    expect(fallingCapability([...lots(10, 550), ...lots(5, 450)], { min: 400 })).toBeNull();
    expect(fallingCapability(lots(15, 415), { min: 400 })).toBeNull();
    expect(fallingCapability([...lots(2, 450), ...lots(5, 415)], { min: 400 })).toBeNull();
  });
});

it('covers any readings with a few round bins', () => {
  expect(histogramBins(0.3, 0.39, 100)).toEqual({ start: 0.3, width: 0.01 });
  const reading = fc.integer({ min: -1e7, max: 1e7 }).map((n) => n / 1000);
  const covers = fc.property(reading, reading, fc.integer({ min: 1, max: 1e6 }), (a, b, count) => {
    const bins = histogramBins(Math.min(a, b), Math.max(a, b), count);
    expect(bins.start).toBeLessThanOrEqual(Math.min(a, b));
    expect(binEdge(bins, 26)).toBeGreaterThan(Math.max(a, b));
  });
  fc.assert(covers, { seed: 1 });
});
