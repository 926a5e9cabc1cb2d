import type { MuraFinding } from '@panelgate/contracts';
import { axesOf, type Cluster, growCluster } from '../maths/clusters.js';
import type { Plane } from '../maths/plane.js';
import { mean, roundTo } from '../maths/statistics.js';
import type { CoarseGrid } from './coarse.js';

const MOST_PEAKS = 100;
/** Anything smaller is a dot or a mark. */
const LEAST_AREA_MM2 = 2;
const BAND_SPAN = 0.7;
const BAND_ELONGATION = 3;

/** SEMI D31: a contrast over the least that an eye notices at that area. */
export function semuOf(contrast: number, areaMm2: number): number {
  return Math.abs(100 * contrast) / (1.97 / areaMm2 ** 0.33 + 0.72);
}

export interface Region extends Cluster {
  contrast: number;
  areaMm2: number;
}

/** Each hill (`sign` 1) or hollow (−1) that reaches `leastPeak`, out to half its own height. */
export function regionsOf(relief: Plane, sign: 1 | -1, leastPeak: number, grid: CoarseGrid): Region[] {
  const plane = { ...relief, data: sign > 0 ? relief.data : relief.data.map((value) => -value) };
  const { data } = plane;
  const high: number[] = [];
  for (let at = 0; at < data.length; at++) if (data[at]! > leastPeak) high.push(at);
  const claimed = new Uint8Array(data.length);
  const regions: Region[] = [];
  let peaks = 0;
  for (const peakAt of high.sort((a, b) => data[b]! - data[a]!)) {
    if (claimed[peakAt]) continue;
    if (++peaks > MOST_PEAKS) break;
    const region = growCluster(plane, peakAt, data[peakAt]! / 2, 1, new Uint8Array(data.length));
    const isShoulder = region.cells.some((cell) => claimed[cell]);
    for (const cell of region.cells) claimed[cell] = 1;
    const areaMm2 = region.cells.length * grid.stepXMm * grid.stepYMm;
    if (isShoulder || areaMm2 < LEAST_AREA_MM2) continue;
    regions.push({ ...region, areaMm2, contrast: sign * mean(region.cells.map((cell) => data[cell]!)) });
  }
  return regions;
}

function formOf({ box, peakAt }: Region, elongation: number, { width, height }: CoarseGrid): MuraFinding['form'] {
  const [x, y] = [peakAt % width, Math.floor(peakAt / width)];
  const [atSide, atEnd] = [x < 2 || x > width - 3, y < 2 || y > height - 3];
  const [wide, tall] = [box.right - box.left > BAND_SPAN * width, box.bottom - box.top > BAND_SPAN * height];
  if (elongation > BAND_ELONGATION && wide) return box.top === 0 || box.bottom === height - 1 ? 'edge' : 'band';
  if (elongation > BAND_ELONGATION && tall) return box.left === 0 || box.right === width - 1 ? 'edge' : 'band';
  if (atSide && atEnd) return 'corner';
  return atSide || atEnd ? 'edge' : 'spot';
}

export function findingOfRegion(region: Region, grid: CoarseGrid, form?: 'colour' | 'leakage'): MuraFinding {
  const { x, y, angle, along, across } = axesOf(region.cells, grid.width, grid.stepXMm, grid.stepYMm);
  return {
    kind: 'mura',
    xMm: roundTo(x, 2),
    yMm: roundTo(y, 2),
    areaMm2: roundTo(region.areaMm2, 1),
    contrast: roundTo(region.contrast, 4),
    // Semu is defined for brightness on gray alone.
    ...(form ? {} : { semu: roundTo(semuOf(region.contrast, region.areaMm2), 2) }),
    form: form ?? formOf(region, along / across, grid),
    extent: {
      lengthMm: roundTo(4 * along, 1),
      widthMm: roundTo(4 * across, 1),
      angleDeg: Math.round((angle * 180) / Math.PI) % 180,
    },
  };
}
