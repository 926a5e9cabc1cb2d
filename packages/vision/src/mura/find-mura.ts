import type { Calibration, MuraFinding, PhotoMapping } from '@panelgate/contracts';
import { type Plane, planeOf, smoothed } from '../maths/plane.js';
import { median, robustSigma } from '../maths/statistics.js';
import { fitSurface, polynomialTerms } from '../maths/surface.js';
import { axesAt } from '../register/mapping.js';
import { THRESHOLDS } from '../settings.js';
import { gainAt } from '../station/apply.js';
import { bandingOf } from './banding.js';
import { blockInPhoto, type CoarseGrid, coarsen, type Mask } from './coarse.js';
import { findingOfRegion, type Region, regionsOf, semuOf } from './regions.js';

const LEAST_PEAK = 0.014;
const PEAK_SIGMAS = 4;
/** A good backlight's own clouding, as a share of its light. */
const CLOUDING = 0.003;
/** In linear light. Below it, a JPEG's steps are as large as the light itself. */
const DARKEST_BLACK = 0.002;

/** ITU-R BT.709. */
export function luminanceOf([red = 0, green = red, blue = red]: number[]): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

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
  return mapped(logarithm, (value, at) => value - shading.data[at]!);
}

function asContrast(logarithm: Plane): Plane {
  return mapped(smoothed(logarithm), Math.expm1);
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

function colourRegions([red, green, blue]: Plane[], grid: CoarseGrid, mapping: PhotoMapping): Region[] {
  if (!red || !green || !blue) return [];
  const regions = [red, blue].flatMap((plane) => {
    const tint = mapped(plane, (value, at) => Math.log(Math.max(value, 1e-6) / Math.max(green.data[at]!, 1e-6)));
    return bothWays(asContrast(smoothed(withoutShading(tint, grid, mapping))), THRESHOLDS.leastColourShift, grid);
  });
  return regions
    .sort((a, b) => b.peak - a.peak)
    .filter((region, index, all) => !all.slice(0, index).some((stronger) => overlaps(region, stronger)));
}

/** Unevenness of brightness and of colour on gray, and the map of the former. */
export function findMura(
  gray: { planes: Plane[]; mapping: PhotoMapping },
  mask: Mask,
  grid: CoarseGrid,
  calibration: Calibration | undefined,
): { findings: MuraFinding[]; relief: Plane } {
  const planes = gray.planes.map((plane) => coarsen(plane, mask, grid));
  const [red, green = red, blue = red] = planes as [Plane, Plane?, Plane?];
  const luminance = mapped(red, (value, at) => luminanceOf([value, green.data[at]!, blue.data[at]!]));
  const relief = brightnessRelief(luminance, grid, gray.mapping, calibration);
  const uneven = bothWays(relief, LEAST_PEAK, grid).filter(
    ({ contrast, areaMm2 }) => semuOf(contrast, areaMm2) >= THRESHOLDS.leastSemu,
  );
  // A blotch of one colour changes the brightness too, but by less than it changes the colour.
  const tinted = colourRegions(planes, grid, gray.mapping).filter(
    (tint) => !uneven.some((region) => overlaps(region, tint) && region.peak > 1.2 * tint.peak),
  );
  const plain = uneven.filter((region) => !tinted.some((tint) => overlaps(region, tint)));
  const findings = [
    ...plain.map((region) => findingOfRegion(region, grid)),
    ...tinted.map((region) => findingOfRegion(region, grid, 'colour')),
  ];
  return { findings, relief };
}

/** Patches of the black pattern that let far more light through than the rest. */
export function findLeakage(black: Plane, mask: Mask, grid: CoarseGrid): MuraFinding[] {
  const light = smoothed(coarsen(black, mask, grid));
  const usual = Math.max(median(light.data), DARKEST_BLACK);
  const background = fitSurface(light, (x, y) => polynomialTerms(x, y, 1), 0.05 * usual);
  const relief = mapped(light, (value, at) => (value - background.data[at]!) / usual);
  return regionsOf(relief, 1, THRESHOLDS.leastLeakage, grid).map((region) => findingOfRegion(region, grid, 'leakage'));
}
