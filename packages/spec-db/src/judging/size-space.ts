import type { Criteria, Interval } from '../schema/criteria.js';
import { lowerBound, ticks, type Ticks } from './exact.js';
import { type Size, sizeOf } from './subjects.js';

export type Shape = 'spot' | 'line';

export function diameterOf({ length, width }: Size): Ticks {
  return (length + width) / 2;
}

function edgesOf(intervals: (Interval | undefined)[]): Ticks[] {
  const edges = intervals.flatMap((interval) => Object.values(interval ?? {})).filter((edge) => edge !== undefined);
  return [...new Set(edges.map(ticks))].sort((a, b) => a - b);
}

/** Even between two edges, odd on one. */
function rankAmong(edges: Ticks[], value: Ticks): number {
  const below = lowerBound(edges, value);
  return 2 * below + (edges[below] === value ? 1 : 0);
}

/** The ends of a range, and each crossing within it with a point on either side. */
function probes(centre: Ticks, slack: Ticks, crossings: number[]): Ticks[] {
  const [low, high] = [Math.max(0, centre - slack), centre + slack];
  const found = [low, high];
  for (const crossing of crossings) {
    if (crossing < low - 1 || crossing > high + 1) continue;
    for (let probe = Math.round(crossing) - 1; probe <= Math.round(crossing) + 1; probe++) {
      if (probe > low && probe < high) found.push(probe);
    }
  }
  return found;
}

/** The plane of lengths and widths, cut by every edge that a module's tables name. Sizes in one region are judged alike. */
export class SizeSpace {
  private readonly lengths: Ticks[];
  private readonly widths: Ticks[];
  private readonly diameters: Ticks[];
  private readonly ratio: number;
  private readonly wideLine: Ticks;
  /** The lengths at which two cuts meet. */
  private readonly corners: number[];

  constructor(criteria: Criteria) {
    const bands = criteria.rules.flatMap((rule) => (rule.type === 'size-bands' ? rule.bands : []));
    this.ratio = criteria.spotRatio;
    this.wideLine = ticks(criteria.wideLineIsSpotAboveMm ?? Infinity);
    this.lengths = edgesOf(bands.map((band) => band.lengthMm));
    this.widths = edgesOf([...bands.map((band) => band.widthMm), { above: criteria.wideLineIsSpotAboveMm }]);
    this.diameters = edgesOf(bands.map((band) => band.diameterMm));
    this.corners = [
      ...this.lengths,
      ...this.widths.map((width) => width * this.ratio),
      ...this.diameters.map((diameter) => (2 * diameter * this.ratio) / (this.ratio + 1)),
      ...this.diameters.flatMap((diameter) => this.widths.map((width) => 2 * diameter - width)),
    ];
  }

  shapeOf({ length, width }: Size): Shape {
    return Math.round(width * this.ratio) >= length || width > this.wideLine ? 'spot' : 'line';
  }

  regionOf(size: Size): number {
    let region = rankAmong(this.lengths, size.length);
    region = region * (2 * this.widths.length + 1) + rankAmong(this.widths, size.width);
    region = region * (2 * this.diameters.length + 1) + rankAmong(this.diameters, diameterOf(size));
    return 2 * region + (this.shapeOf(size) === 'spot' ? 1 : 0);
  }

  /** One size from each region that a measurement may truly lie in, the measured one first. */
  regionsAround(size: Size, slack: Ticks): Map<number, Size> {
    const regions = new Map([[this.regionOf(size), size]]);
    if (slack === 0) return regions;
    const widthEnds = [Math.max(0, size.width - slack), size.width + slack];
    const borderCrossings = widthEnds.flatMap((width) => [
      width * this.ratio,
      ...this.diameters.map((diameter) => 2 * diameter - width),
    ]);
    for (const length of probes(size.length, slack, [...this.corners, ...borderCrossings])) {
      const crossings = [...this.widths, length / this.ratio, ...this.diameters.map((edge) => 2 * edge - length)];
      for (const width of probes(size.width, slack, crossings)) {
        const probe = sizeOf(length, width);
        const region = this.regionOf(probe);
        if (!regions.has(region)) regions.set(region, probe);
      }
    }
    return regions;
  }
}
