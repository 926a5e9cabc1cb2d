import type { LitPattern, PointMm, RigReading, Spot } from '@panelgate/contracts';
import { type ModuleSpec, OPTICAL_UNITS, type OpticalLimit, type OpticalQuantity } from '@panelgate/spec-db';
import { mean, rounded } from '../numbers.js';
import { readingOf } from './readings.js';

type Chromaticity = readonly [x: number, y: number];

/** How a quantity follows from spots: for each of its patterns, one spot at each of its points. */
interface Figure {
  patterns: readonly LitPattern[];
  decimals: number;
  of(spots: Spot[][]): number;
}

const NTSC_PRIMARIES: Chromaticity[] = [
  [0.67, 0.33],
  [0.21, 0.71],
  [0.14, 0.08],
];

function areaOf(corners: readonly Chromaticity[]): number {
  const crossings = corners.map(([x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length] ?? [x, y];
    return x * nextY - nextX * y;
  });
  return Math.abs(crossings.reduce((sum, crossing) => sum + crossing, 0)) / 2;
}

function luminances(spots: readonly Spot[] = []): number[] {
  return spots.map(({ luminance }) => luminance);
}

function dimmestOverBrightest(spots: readonly Spot[] | undefined): number {
  return Math.min(...luminances(spots)) / Math.max(...luminances(spots));
}

function coordinate(spots: readonly Spot[] = [], axis: 'x' | 'y' = 'x'): number {
  return mean(spots.map((spot) => spot[axis] ?? NaN));
}

const FIGURES: Partial<Record<OpticalQuantity, Figure>> = {
  luminance: { patterns: ['white'], decimals: 1, of: ([white]) => mean(luminances(white)) },
  contrast: {
    patterns: ['white', 'black'],
    decimals: 1,
    of: ([white, black]) => mean(luminances(white)) / mean(luminances(black)),
  },
  uniformity: { patterns: ['white'], decimals: 2, of: ([white]) => 100 * dimmestOverBrightest(white) },
  'luminance-ratio': { patterns: ['white'], decimals: 3, of: ([white]) => 1 / dimmestOverBrightest(white) },
  gamut: {
    patterns: ['red', 'green', 'blue'],
    decimals: 2,
    of: (primaries) =>
      (100 * areaOf(primaries.map((spots) => [coordinate(spots, 'x'), coordinate(spots, 'y')]))) /
      areaOf(NTSC_PRIMARIES),
  },
};
for (const colour of ['white', 'red', 'green', 'blue'] as const) {
  for (const axis of ['x', 'y'] as const) {
    FIGURES[`${colour}-${axis}`] = { patterns: [colour], decimals: 4, of: ([spots]) => coordinate(spots, axis) };
  }
}

export function centreOfPanel({ geometry }: ModuleSpec): PointMm {
  return { xMm: geometry.activeWidthMm / 2, yMm: geometry.activeHeightMm / 2 };
}

export function samePoint(one: PointMm, other: PointMm): boolean {
  return Math.hypot(one.xMm - other.xMm, one.yMm - other.yMm) < 0.05;
}

function pointsOf(spec: ModuleSpec, { points }: OpticalLimit): PointMm[] {
  if (!points) return [centreOfPanel(spec)];
  return spec.optical.pointSets.find(({ id }) => id === points)?.points ?? [];
}

/** Where to aim the meter and what to show there. The centre comes first, and no point is visited twice. */
export function spotsToMeasure(spec: ModuleSpec): { point: PointMm; patterns: Set<LitPattern> }[] {
  const visits = [{ point: centreOfPanel(spec), patterns: new Set<LitPattern>(['white', 'black']) }];
  for (const limit of spec.optical.limits) {
    const patterns = FIGURES[limit.quantity]?.patterns;
    if (!patterns) continue;
    for (const point of pointsOf(spec, limit)) {
      const visit = visits.find((other) => samePoint(other.point, point));
      if (visit) patterns.forEach((pattern) => visit.patterns.add(pattern));
      else visits.push({ point, patterns: new Set(patterns) });
    }
  }
  return visits;
}

/** A figure with any of its spots missing has no value: the missing one may have been the worst. */
export function opticalReadings(spec: ModuleSpec, spots: readonly Spot[]): RigReading[] {
  return spec.optical.limits.flatMap((limit) => {
    const figure = FIGURES[limit.quantity];
    if (!figure) return [];
    const points = pointsOf(spec, limit);
    const found = figure.patterns.map((pattern) =>
      points.flatMap((point) => spots.find((spot) => spot.pattern === pattern && samePoint(spot, point)) ?? []),
    );
    const isWhole = points.length > 0 && found.every(({ length }) => length === points.length);
    const { points: _points, ...judged } = limit;
    const value = isWhole ? rounded(figure.of(found), figure.decimals) : undefined;
    return readingOf({ ...judged, unit: OPTICAL_UNITS[limit.quantity] }, value);
  });
}

/** Response times and viewing angles need a photodiode and a goniometer. */
export function quantitiesNotCovered({ optical }: ModuleSpec): string[] {
  return optical.limits.map(({ quantity }) => quantity).filter((quantity) => !FIGURES[quantity]);
}
