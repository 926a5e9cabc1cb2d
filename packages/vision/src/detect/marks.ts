import { centreOf, type DotFinding, type MarkFinding, type PanelGeometry } from '@panelgate/contracts';
import type { Cluster } from '../maths/clusters.js';
import { roundTo } from '../maths/statistics.js';
import { type Scene, shadowPatch } from './patch.js';
import { isLineShaped, measureShape, type Shape } from './shape.js';

/** Something that is no part of the pixel grid, as one photo shows it. */
export interface Mark {
  cluster: Cluster;
  shape: Shape;
}

/** Anything fainter, or wide and only half dark, is left to the mura stage. */
const LEAST_DEPTH = { any: 0.16, wide: 0.4 };
const WIDE_MM = 1.5;
const SPECK_PIXELS = 3;
/** A fibre too thin to resolve is taken to be nearly opaque, and gets the width that stops as much light. */
const FIBRE_OPACITY = 0.95;
/** Display pixels by which the sidelight photo, which shows no edges to go by, may be out of place. */
const SIDELIGHT_DOUBT = 2;
/** In camera pixels. A smaller speck that casts no shadow is not worth showing, and may be the sensor's own. */
const LEAST_SHADOWLESS = 5;
/** Dust stops most of the light behind it; a bubble or a dent in the polariser only bends some away. */
const TRANSLUCENT = 0.42;

export function measureShadow(white: Scene, cluster: Cluster): Mark | null {
  const { left, right, top, bottom } = cluster.box;
  const shape = measureShape(shadowPatch(white, cluster), Math.max(right - left, bottom - top) < SPECK_PIXELS);
  if (!shape || shape.depth < (shape.widthMm > WIDE_MM ? LEAST_DEPTH.wide : LEAST_DEPTH.any)) return null;
  const thin = isLineShaped(shape) && !shape.resolved;
  return { cluster, shape: thin ? { ...shape, widthMm: Math.max(0, shape.solidWidthMm) / FIBRE_OPACITY } : shape };
}

function findingOf(kind: MarkFinding['kind'], shape: Shape, mightBeDust: boolean): MarkFinding {
  return {
    kind,
    xMm: roundTo(shape.xMm, 2),
    yMm: roundTo(shape.yMm, 2),
    lengthMm: roundTo(shape.lengthMm, 3),
    widthMm: roundTo(shape.widthMm, 3),
    edge: shape.softEdge ? 'unclear' : 'clear',
    angleDeg: Math.round((shape.angle * 180) / Math.PI) % 180,
    uncertaintyMm: roundTo(shape.uncertaintyMm, 3),
    ...(mightBeDust ? { mightBeDust } : {}),
  };
}

/** For each display pixel, the shine that may lie on it. */
function reachOf(shines: Mark[], { columns }: PanelGeometry): Map<number, Mark> {
  const reach = new Map<number, Mark>();
  for (const shine of shines.toReversed()) {
    for (const cell of shine.cluster.cells) {
      for (let dy = -SIDELIGHT_DOUBT; dy <= SIDELIGHT_DOUBT; dy++) {
        for (let dx = -SIDELIGHT_DOUBT; dx <= SIDELIGHT_DOUBT; dx++) reach.set(cell + dy * columns + dx, shine);
      }
    }
  }
  return reach;
}

/** The shine that casts a shadow. A particle that merely lies under a scratch has none. */
function sourceOf({ cluster, shape }: Mark, reach: Map<number, Mark>): Mark | undefined {
  const shine = reach.get(cluster.peakAt);
  if (!shine || cluster.cells.filter((cell) => reach.has(cell)).length < 0.6 * cluster.cells.length) return undefined;
  const apart = isLineShaped(shine.shape) && !isLineShaped(shape) && shape.depth > TRANSLUCENT;
  // A faint shadow's outline is mostly noise, so its length proves nothing.
  const larger = shape.depth > TRANSLUCENT && shape.lengthMm > 2 * shine.shape.lengthMm + 0.3;
  return apart || larger ? undefined : shine;
}

function surfaceFinding(shine: Mark, shadow: Mark | undefined): MarkFinding {
  if (isLineShaped(shine.shape)) {
    const solid = shadow && shadow.shape.lengthMm > 0.7 * shine.shape.lengthMm;
    if (solid && shadow.shape.solidWidthMm > 0.5 * shine.shape.widthMm) return findingOf('dust', shadow.shape, false);
    return findingOf('scratch', shine.shape, solid === true);
  }
  if (shadow?.shape.resolved && shadow.shape.depth < TRANSLUCENT) return findingOf('bubble', shadow.shape, true);
  return findingOf('dust', (shadow && shadow.shape.depth > TRANSLUCENT ? shadow : shine).shape, false);
}

/** With no shadow to back it, a shine must be larger than a hot pixel, and clear of the bezel's glint. */
function standsAlone({ cluster: { box }, shape }: Mark, { columns, rows }: PanelGeometry): boolean {
  const depth = Math.min(box.right, box.bottom, columns - 1 - box.left, rows - 1 - box.top);
  return depth >= SIDELIGHT_DOUBT && shape.lengthMm > LEAST_SHADOWLESS * shape.uncertaintyMm;
}

/** Whether what shines by sidelight accounts for a dot. A scratch cannot black out a whole sub-pixel. */
function isOnSurface(dot: DotFinding, reach: Map<number, Mark>, geometry: PanelGeometry): boolean {
  const shape = reach.get(dot.row * geometry.columns + dot.col)?.shape;
  if (!shape) return false;
  if (dot.kind === 'bright-dot') return dot.weak === true;
  if (isLineShaped(shape)) return (dot.areaFraction ?? 1) < 1;
  const centre = centreOf(dot, geometry)!;
  return Math.hypot(centre.xMm - shape.xMm, centre.yMm - shape.yMm) < shape.lengthMm / 2 + 1.5 * geometry.pitchXMm;
}

/** Sorts what lies on the surface from what lies inside. `shines` is null where there is no sidelight photo. */
export function nameMarks(
  shadows: Mark[],
  shines: Mark[] | null,
  dots: DotFinding[],
  geometry: PanelGeometry,
): { marks: MarkFinding[]; dots: DotFinding[] } {
  if (!shines) return { marks: shadows.map(({ shape }) => findingOf('foreign-material', shape, true)), dots };
  const reach = reachOf(shines, geometry);
  const shadowOf = new Map<Mark, Mark>();
  const marks: MarkFinding[] = [];
  for (const shadow of shadows) {
    const shine = sourceOf(shadow, reach);
    if (!shine) marks.push(findingOf('foreign-material', shadow.shape, reach.has(shadow.cluster.peakAt)));
    else if (!shadowOf.has(shine)) shadowOf.set(shine, shadow);
  }
  const seen = shines.filter((shine) => shadowOf.has(shine) || standsAlone(shine, geometry));
  marks.push(...seen.map((shine) => surfaceFinding(shine, shadowOf.get(shine))));
  return { marks, dots: dots.filter((dot) => !isOnSurface(dot, reach, geometry)) };
}
