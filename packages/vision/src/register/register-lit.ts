import {
  displayToPhoto,
  type MessageParams,
  type PanelGeometry,
  type PhotoMapping,
  type PhotoPoint,
  type RetakeCode,
} from '@panelgate/contracts';
import { mean, median, robustSigma, roundTo } from '../maths/statistics.js';
import { LIMITS } from '../settings.js';
import { type Blur, sigmaOf } from './blur.js';
import { type EdgePoint, type LitView, measureSide, type Search, type Side, sidesOf } from './edges.js';
import { readGrid } from './grid.js';
import { cornersOf, fitMapping, FREEDOM, mappingFromCorners, missOf, scaleOf } from './mapping.js';
import { findOutline } from './outline.js';

export interface Problem {
  code: RetakeCode;
  params?: MessageParams;
}

export interface Registration {
  mapping: PhotoMapping;
  blur: Blur;
  /** Outermost columns that are dark in the reference photo, on a side that it cannot tell by itself. */
  deadColumns?: number;
}

/** Where the panel was found, if it was, and what stands in the way of measuring it. */
export type Placement = (Registration & { problem?: undefined }) | { mapping?: PhotoMapping; problem: Problem };

const FINE: Search = { outside: 3.5, inside: 8, step: 1 / 6 };
const STATIONS = { rough: 7, fine: 14 };
/** Of the panel's longer side: covers a rough outline's error and the bow of a wide lens. */
const ROUGH_REACH = 0.025;
/** Edges that miss their fit by more display pixels than this are not those of a flat rectangle. */
const WORST_FIT = 0.3;
const LEAST_COHERENCE = 0.7;
/** The most dead outermost lines that are told from a change of scale. */
const MOST_DEAD_LINES = 4;

function measureSides(
  view: LitView,
  mapping: PhotoMapping,
  sides: Side[],
  search: Search,
  stations: number,
): EdgePoint[][] | null {
  const edges = sides.map((side) => measureSide(view, mapping, side, search, stations));
  return edges.every((points) => points.length > stations / 2) ? edges : null;
}

interface Traced extends Registration {
  edges: EdgePoint[][];
}

function traceEdges(view: LitView, start: PhotoMapping, sides: Side[], freedom: number): Traced | null {
  const reach = Math.max(6, ROUGH_REACH * Math.max(view.geometry.columns, view.geometry.rows));
  const rough = measureSides(view, start, sides, { outside: reach, inside: 2 * reach, step: 0.5 }, STATIONS.rough);
  if (!rough) return null;
  const near = fitMapping(start, rough.flat(), freedom);
  const edges = measureSides(view, near, sides, FINE, STATIONS.fine);
  if (!edges) return null;
  const mapping = fitMapping(near, edges.flat(), freedom);
  const sigma = (pair: EdgePoint[][]): number => {
    const spills = pair.map((points) => median(points.map(({ spill }) => spill)));
    // Where all stripes are lit, one dead stripe in the outermost pixels looks like blur on its side.
    return sigmaOf(view.primary === null ? Math.min(...spills) : mean(spills));
  };
  return { mapping, edges, blur: { u: sigma(edges.slice(0, 2)), v: sigma(edges.slice(2)) } };
}

function fitsWell({ mapping, edges }: Traced): boolean {
  return robustSigma(edges.flat().map((point) => missOf(mapping, point))) < WORST_FIT;
}

function aspectOf([a, b, c, d]: PhotoPoint[]): number {
  const length = (from: PhotoPoint, to: PhotoPoint): number => Math.hypot(to.x - from.x, to.y - from.y);
  return (length(a!, b!) + length(d!, c!)) / (length(a!, d!) + length(b!, c!));
}

function activeAspect({ columns, rows, pitchXMm, pitchYMm }: PanelGeometry): number {
  return (columns * pitchXMm) / (rows * pitchYMm);
}

function shapeProblem(corners: PhotoPoint[], geometry: PanelGeometry): Problem | undefined {
  const [found, expected] = [aspectOf(corners), activeAspect(geometry)];
  if (Math.abs(Math.log(found / expected)) < Math.log(LIMITS.aspectRatio)) return undefined;
  return { code: 'wrong-shape', params: { found: roundTo(found, 2), expected: roundTo(expected, 2) } };
}

function scaleProblem(mapping: PhotoMapping, geometry: PanelGeometry): Problem | undefined {
  const { u, v } = scaleOf(mapping, geometry);
  const [found, needed] = [Math.min(u, v), LIMITS.cameraPixelsPerPixel];
  return found < needed
    ? { code: 'too-few-pixels', params: { found: Math.floor(10 * found) / 10, needed } }
    : undefined;
}

function checked({ frame, geometry }: LitView, { mapping, blur }: Registration): Placement {
  const corners = cornersOf(geometry).map(([u, v]) => displayToPhoto(mapping, u, v));
  if (corners.some(({ x, y }) => !(x >= 0 && y >= 0 && x <= frame.width && y <= frame.height))) {
    return { mapping, problem: { code: 'cut-off' } };
  }
  const problem = scaleProblem(mapping, geometry);
  if (problem) return { mapping, problem };
  return Math.max(blur.u, blur.v) > LIMITS.blurPixels
    ? { mapping, problem: { code: 'out-of-focus' } }
    : { mapping, blur };
}

/** From the lit area's outline alone. A panel that lies on its side in the photo is turned upright. */
function traceOutline(view: LitView, upsideDown: boolean): Traced | Placement {
  const { frame, geometry } = view;
  const outline = findOutline(frame, view.primary);
  if (!outline) return { problem: { code: 'no-panel' } };
  const [found, expected] = [aspectOf(outline.corners), activeAspect(geometry)];
  const sideways = Math.abs(Math.log(found * expected)) + 0.1 < Math.abs(Math.log(found / expected));
  const turns = (sideways ? 1 : 0) + (upsideDown ? 2 : 0);
  const corners = outline.corners.map((_, index) => outline.corners[(index + turns) % 4]!);
  const rough = mappingFromCorners(corners, geometry, frame);
  const misshapen = shapeProblem(corners, geometry);
  const traced = misshapen ? null : traceEdges(view, rough, sidesOf(view), FREEDOM.bending);
  if (traced && fitsWell(traced)) return traced;
  if (outline.touchesFrame) return { mapping: rough, problem: { code: 'cut-off' } };
  // With the right shape, only blur hides the edges.
  return { mapping: rough, problem: misshapen ?? scaleProblem(rough, geometry) ?? { code: 'out-of-focus' } };
}

/** The sides, with `count` dead lines taken off one of them. */
function withDeadLines(sides: Side[], index: number, count: number): Side[] {
  return sides.map((side, at) => (at === index ? { ...side, position: side.position + side.inward * count } : side));
}

/** Places a primary's photo with no other to go by: outline, then edges, then the phase of the pixel grid. */
export function registerReference(view: LitView, upsideDown: boolean, deadOnLeft: boolean): Placement {
  const first = traceOutline(view, upsideDown);
  if (!('edges' in first)) return first;
  const placed = checked(view, first);
  if (placed.problem) return placed;

  const { columns, rows } = view.geometry;
  const wrongGrid: Placement = { mapping: first.mapping, problem: { code: 'wrong-grid', params: { columns, rows } } };
  const gridsOf = ({ mapping }: Traced): ReturnType<typeof readGrid>[] => [
    readGrid(view, mapping, 'u'),
    readGrid(view, mapping, 'v'),
  ];
  let traced: Traced | null = first;
  let grids = gridsOf(traced);
  const seen = grids.map(({ coherence }) => coherence > LEAST_COHERENCE);
  if (!seen[0])
    return first.blur.u > LIMITS.blurHidingGrid ? { ...wrongGrid, problem: { code: 'out-of-focus' } } : wrongGrid;

  const [deadColumns = 0, deadRows = 0] = grids.map(({ shortBy }, axis) => (seen[axis] ? shortBy : 0));
  if (Math.min(deadColumns, deadRows) < 0) return wrongGrid;
  if (deadColumns + deadRows > 0) {
    const sides = withDeadLines(withDeadLines(sidesOf(view), deadOnLeft ? 0 : 1, deadColumns), 3, deadRows);
    traced = traceEdges(view, first.mapping, sides, FREEDOM.bending);
    if (!traced) return wrongGrid;
    grids = gridsOf(traced);
  }
  const landmarks = [...traced.edges.flat(), ...grids.flatMap((grid, axis) => (seen[axis] ? grid.landmarks : []))];
  const final = checked(view, { blur: traced.blur, mapping: fitMapping(traced.mapping, landmarks, FREEDOM.wholeLens) });
  return final.problem ? final : { ...final, deadColumns };
}

/** Where the lit area is whole pixels smaller than in the reference, the side that moved most has dead lines. */
function sidesInUse(view: LitView, { edges }: Traced, reference: PhotoMapping): Side[] {
  let sides = sidesOf(view);
  const moves = edges.map((points) => median(points.map((point) => missOf(reference, point))));
  for (const start of [0, 2]) {
    const [near = 0, far = 0] = moves.slice(start);
    const dead = Math.round(near - far);
    const otherAxis = start === 0 ? moves[2]! - moves[3]! : moves[0]! - moves[1]!;
    // A camera that moved away shrinks both axes.
    if (dead < 1 || dead > MOST_DEAD_LINES || Math.abs(near - far - dead) > 0.3) continue;
    if (Math.abs(otherAxis - Math.round(otherAxis)) > 0.25) continue;
    sides = withDeadLines(sides, Math.abs(near) > Math.abs(far) + 0.5 * dead ? start : start + 1, dead);
  }
  return sides;
}

/** Places a further lit photo by its own edges, through the lens that the reference showed. */
export function registerFollower(view: LitView, reference: PhotoMapping | undefined, upsideDown: boolean): Placement {
  let traced = reference ? traceEdges(view, reference, sidesOf(view), FREEDOM.perspective) : null;
  if (!traced || !fitsWell(traced)) {
    const alone = traceOutline(view, upsideDown);
    if (!('edges' in alone)) return alone;
    traced = alone;
  }
  if (!reference) return checked(view, traced);
  const sides = sidesInUse(view, traced, reference);
  const whole = sidesOf(view).every(({ position }, index) => position === sides[index]!.position);
  return checked(view, (whole ? null : traceEdges(view, reference, sides, FREEDOM.perspective)) ?? traced);
}
