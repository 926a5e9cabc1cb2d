import type { Calibration, MuraFinding, PhotoMapping } from '@panelgate/contracts';

import { medianFiltered, type Plane, planeOf, smoothed } from '../maths/plane.js';
import { median, robustSigma } from '../maths/statistics.js';
import { fitSurface, polynomialTerms } from '../maths/surface.js';
import { axesAt } from '../register/mapping.js';
import type { Samples } from '../sampling/resample.js';
import { THRESHOLDS } from '../settings.js';
import { gainAt } from '../station/apply.js';
import { bandingOf } from './banding.js';
import { blockInPhoto, type CoarseGrid, coarsen, fillGaps, type Mask } from './coarse.js';
import { findingOfRegion, type Region, regionsOf, semuOf } from './regions.js';
import { mosaicWaves, withoutSlowMoire } from './slow-moire.js';

const LEAST_PEAK = 0.014;

/** The eye resolves colour far less finely than brightness. */
const LEAST_BLOTCH_MM2 = 10;
const LEAK_ON_GRAY = 0.05;
const PEAK_SIGMAS = 4;
/** A good backlight's own clouding, as a share of its light. */
const CLOUDING = 0.003;
/** In linear light. Below it, a JPEG's steps are as large as the light itself. */
const DARKEST_BLACK = 0.002;

function mapped(plane: Plane, change: (value: number, at: number) => number): Plane {
  const data = new Float32Array(plane.data.length);
  for (let at = 0; at < data.length; at++) data[at] = change(plane.data[at]!, at);
  return { ...plane, data };
}

/** What is left of a logarithm without a backlight's roll-off (a cubic) and a lens's fall-off (also a fourth power). */
function withoutShading(logarithm: Plane, grid: CoarseGrid, mapping: PhotoMapping): Plane {
  const { centreX, centreY, radius } = mapping.lens;
  const termsAt = (x: number, y: number): number[] => {
    const point = blockInPhoto(grid, mapping, ((x + 1) * (grid.width - 1)) / 2, ((y + 1) * (grid.height - 1)) / 2);
    return [...polynomialTerms(x, y, 3), (((point.x - centreX) ** 2 + (point.y - centreY) ** 2) / radius ** 2) ** 2];
  };
  const shading = fitSurface(logarithm, termsAt, CLOUDING);
  const relief = mapped(logarithm, (value, at) => value - shading.data[at]!);
  fillGaps(relief);
  return relief;
}

function asContrast(logarithm: Plane): Plane {
  return mapped(smoothed(medianFiltered(logarithm)), Math.expm1);
}

function brightnessRelief(
  luminance: Plane,
  grid: CoarseGrid,
  mapping: PhotoMapping,
  calibration: Calibration | undefined,
): Plane {
  // A sensor is read along its short side, which is across the picture where the camera stood on end.
  const { alongU } = axesAt(mapping, 0, 0);
  const readAlong = mapping.lens.centreX < mapping.lens.centreY && Math.abs(alongU.x) > Math.abs(alongU.y) ? 'x' : 'y';
  const places = new Float32Array(luminance.data.length);
  const logarithm = planeOf(grid.width, grid.height, (x, y) => {
    const point = blockInPhoto(grid, mapping, x, y);
    places[y * grid.width + x] = point[readAlong];
    return Math.log(Math.max(luminance.data[y * grid.width + x]!, 1e-6) / gainAt(calibration, point));
  });
  const relief = withoutShading(logarithm, grid, mapping);
  const banding = bandingOf(relief, places);
  if (!banding) return asContrast(relief);
  return asContrast(
    withoutShading(
      mapped(logarithm, (value, at) => value - banding[at]!),
      grid,
      mapping,
    ),
  );
}

function bothWays(relief: Plane, leastPeak: number, grid: CoarseGrid): Region[] {
  const peak = Math.max(leastPeak, PEAK_SIGMAS * Math.min(robustSigma(relief.data), 2 * CLOUDING));
  return [...regionsOf(relief, 1, peak, grid), ...regionsOf(relief, -1, peak, grid)];
}

function overlaps(a: Region, b: Region): boolean {
  return a.cells.includes(b.peakAt) || b.cells.includes(a.peakAt);
}

/** The gray photo as a value for each display pixel and camera channel. */
export interface GrayMaps extends Samples {
  mapping: PhotoMapping;
}

function colourRegions([red, green, blue]: Plane[], gray: GrayMaps, mask: Mask, grid: CoarseGrid): Region[] {
  if (!red || !green || !blue) return [];
  const blotchesOf = (tint: Plane): Region[] =>
    bothWays(asContrast(smoothed(withoutShading(tint, grid, gray.mapping))), THRESHOLDS.leastColourShift, grid);
  let waves: Plane[] | undefined;
  const regions = [red, blue].flatMap((plane) => {
    const tint = mapped(plane, (value, at) => Math.log(Math.max(value, 1e-6) / Math.max(green.data[at]!, 1e-6)));
    // Most panels show no blotch to begin with, and are spared the second look.
    if (blotchesOf(tint).length === 0) return [];
    waves ??= mosaicWaves(gray.phases, mask, grid);
    return blotchesOf(withoutSlowMoire(tint, waves));
  });
  return regions
    .filter(({ areaMm2 }) => areaMm2 >= LEAST_BLOTCH_MM2)
    .sort((a, b) => b.peak - a.peak)
    .filter((region, index, all) => !all.slice(0, index).some((stronger) => overlaps(region, stronger)));
}

/** Patches of the black pattern that let far more light through than the rest. */
function leakRegions(black: Plane, mask: Mask, grid: CoarseGrid): Region[] {
  const blocks = coarsen(black, mask, grid);
  fillGaps(blocks);
  const light = smoothed(medianFiltered(blocks));
  const usual = Math.max(median(light.data), DARKEST_BLACK);
  const background = fitSurface(light, (x, y) => polynomialTerms(x, y, 1), 0.05 * usual);
  const relief = mapped(light, (value, at) => (value - background.data[at]!) / usual);
  return regionsOf(relief, 1, THRESHOLDS.leastLeakage, grid);
}

/** Unevenness of brightness and of colour on gray, leakage on black, and the map of the first. */
export function findMura(
  gray: GrayMaps,
  black: Plane,
  mask: Mask,
  grid: CoarseGrid,
  calibration: Calibration | undefined,
): { findings: MuraFinding[]; relief: Plane } {
  const planes = gray.planes.map((plane) => coarsen(plane, mask, grid));
  // Green is most of what the eye sees, and a colour sensor samples it densely enough to have no slow moiré.
  const relief = brightnessRelief(planes[1] ?? planes[0]!, grid, gray.mapping, calibration);
  const isVisible = ({ contrast, areaMm2 }: Region): boolean => semuOf(contrast, areaMm2) >= THRESHOLDS.leastSemu;
  const uneven = bothWays(relief, LEAST_PEAK, grid).filter(isVisible);
  const tinted = colourRegions(planes, gray, mask, grid).filter(
    (tint) => !uneven.some((region) => overlaps(region, tint) && region.peak > 2 * tint.peak),
  );
  const leaks = leakRegions(black, mask, grid);
  // A blotch of one colour changes the brightness too, and a strong leak shows faintly on gray.
  const isEcho = (region: Region): boolean =>
    tinted.some((tint) => overlaps(region, tint)) ||
    leaks.some((leak) => overlaps(region, leak) && region.contrast > 0 && region.peak < LEAK_ON_GRAY * leak.peak);
  const findings = [
    ...uneven.filter((region) => !isEcho(region)).map((region) => findingOfRegion(region, grid)),
    ...tinted.map((region) => findingOfRegion(region, grid, 'colour')),
    ...leaks.map((region) => findingOfRegion(region, grid, 'leakage')),
  ];
  return { findings, relief };
}
