import type { PanelGeometry, PhotoMapping } from '@panelgate/contracts';
import { type Plane, sumOfPlanes } from '../maths/plane.js';
import { indexes, median } from '../maths/statistics.js';
import type { Frame } from '../sampling/frame.js';
import { resample, type Steps } from '../sampling/resample.js';
import { type Landmark, landmarkAt } from './mapping.js';

/** One side of the lit area: it lies at `position` on `axis`, and the light is toward `inward`. */
export interface Side {
  axis: 'u' | 'v';
  position: number;
  inward: 1 | -1;
  length: number;
}

/** A photo of one pattern. `primary` is the one lit stripe's index, or null where all three are lit. */
export interface LitView {
  frame: Frame;
  geometry: PanelGeometry;
  primary: number | null;
}

/** How far a primary's stripes lie from the centres of their pixels. */
export function stripeShift(primary: number | null): number {
  return primary === null ? 0 : (primary - 1) / 3;
}

/** The camera channel that sees the pattern best. */
export function signalOf(planes: Plane[], primary: number | null): Plane {
  return primary === null ? sumOfPlanes(planes) : (planes[primary] ?? planes[0]!);
}

/** Left, right, top, bottom. */
export function sidesOf({ geometry: { columns, rows }, primary }: LitView): Side[] {
  return [
    { axis: 'u', position: stripeShift(primary), inward: 1, length: rows },
    { axis: 'u', position: columns + stripeShift(primary), inward: -1, length: rows },
    { axis: 'v', position: 0, inward: 1, length: columns },
    { axis: 'v', position: rows, inward: -1, length: columns },
  ];
}

/** How far outside and inside the expected edge to look, and how finely, in display pixels. */
export interface Search {
  outside: number;
  inside: number;
  step: number;
}

/** The light on the way in across a side, averaged over `span` display pixels along it. */
export function profileAcross(
  view: LitView,
  mapping: PhotoMapping,
  side: Side,
  at: number,
  search: Search,
  span: number,
): Float32Array {
  const count = Math.round((search.outside + search.inside) / search.step) + 1;
  const first = side.position - side.inward * search.outside;
  const inward: Steps = { first, step: side.inward * search.step, count, box: 1 };
  const along: Steps = { first: at - (span - 1) / 2, step: 1, count: span, box: 1 };
  const vertical = side.axis === 'u';
  const { planes } = resample(view.frame, mapping, vertical ? inward : along, vertical ? along : inward, view.primary);
  const { data } = signalOf(planes, view.primary);
  const profile = new Float32Array(count);
  for (let depth = 0; depth < count; depth++) {
    for (let row = 0; row < span; row++)
      profile[depth]! += data[vertical ? row * count + depth : depth * span + row]! / span;
  }
  return profile;
}

/** Evenly along a side, clear of its corners. */
export function stationsAlong(side: Side, count: number): number[] {
  return indexes(count).map((index) => side.length * (0.03 + (0.94 * index) / (count - 1)));
}

export interface EdgePoint extends Landmark {
  /** The share of a pixel's light that falls one pixel further out: a measure of blur. */
  spill: number;
}

const LEAST_STEP = 2;
const OVERSHOOT = 1.3;

/** Where a profile first rises through half its plateau, in steps from its start. */
function crossingOf(profile: Float32Array, stepsPerPixel: number): { at: number; spill: number } | null {
  const plateau = median(profile.subarray(-Math.ceil(profile.length / 3)));
  const start = profile.findIndex((light) => light < plateau / LEAST_STEP);
  if (start < 0) return null;
  const rise = profile.findIndex((light, index) => index > start && light > 0.75 * plateau);
  if (rise < 0) return null;
  const floor = Math.min(...profile.subarray(start, rise));
  // An outermost line that is stuck on has its own, higher, half-way point.
  const nearby = profile.subarray(rise, rise + Math.round(1.3 * stepsPerPixel) + 1);
  const peak = Math.max(...nearby);
  const overshoots = peak > OVERSHOOT * plateau && peak > nearby.at(-1)!;
  const height = overshoots ? peak : plateau;
  const half = (floor + height) / 2;
  let below = overshoots ? rise + nearby.indexOf(peak) : rise;
  while (profile[below]! > half) below--;
  const at = below + (half - profile[below]!) / (profile[below + 1]! - profile[below]!);
  const outside = at - stepsPerPixel / 2;
  const [before, after] = [profile[Math.floor(outside)], profile[Math.ceil(outside)]];
  if (before === undefined || after === undefined) return null;
  const spill = (before + (outside % 1) * (after - before) - floor) / (height - floor);
  return Number.isFinite(at + spill) ? { at, spill } : null;
}

/** The edge at each of a side's stations where it can be seen. */
export function measureSide(
  view: LitView,
  mapping: PhotoMapping,
  side: Side,
  search: Search,
  stations: number,
): EdgePoint[] {
  return stationsAlong(side, stations).flatMap((along) => {
    const crossing = crossingOf(profileAcross(view, mapping, side, along, search, 2), 1 / search.step);
    if (!crossing) return [];
    const offset = side.inward * (crossing.at * search.step - search.outside);
    const [u, v] = side.axis === 'u' ? [side.position, along] : [along, side.position];
    return [{ ...landmarkAt(mapping, u, v, side.axis, offset), spill: crossing.spill }];
  });
}
