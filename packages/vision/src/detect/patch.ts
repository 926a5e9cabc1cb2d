import type { PanelGeometry, PhotoMapping } from '@panelgate/contracts';
import type { Cluster } from '../maths/clusters.js';
import { areaOf, type Box, type Plane, planeOf, smoothed, sumOfPlanes, widen } from '../maths/plane.js';
import { clamp, median, medianInPlace } from '../maths/statistics.js';
import type { Blur } from '../register/blur.js';
import { scaleOf } from '../register/mapping.js';
import type { Frame } from '../sampling/frame.js';
import { finely, resample } from '../sampling/resample.js';

/** A placed photo. */
export interface Scene {
  frame: Frame;
  mapping: PhotoMapping;
  geometry: PanelGeometry;
  blur: Blur;
}

/** A mark at about the camera's resolution, square to the display. */
export interface Patch {
  /** The mark's strength: 0 away from it. */
  signal: Plane;
  leftMm: number;
  topMm: number;
  stepXMm: number;
  stepYMm: number;
  /** The standard deviation by which the lens and the smoothing spread an edge. */
  blurMm: number;
  cameraPixelMm: number;
}

const MARGIN = 3;
const MOST_SAMPLES = 160_000;
const MOST_HEALTHY_PIXELS = 41;

interface Cutout {
  window: Box;
  perPixel: number;
  light: Plane;
  /** For each display pixel of the window, whether the mark may reach it. */
  near: Uint8Array;
}

function cutOut({ frame, mapping, geometry }: Scene, cluster: Cluster): Cutout {
  const window = widen(cluster.box, MARGIN, { width: geometry.columns, height: geometry.rows });
  const [columns, rows] = [window.right - window.left + 1, window.bottom - window.top + 1];
  const wanted = clamp(Math.round(scaleOf(mapping, geometry).u), 5, 12);
  const perPixel = clamp(Math.floor(Math.sqrt(MOST_SAMPLES / areaOf(window))), 1, wanted);
  const { planes } = resample(
    frame,
    mapping,
    finely(window.left, columns, perPixel),
    finely(window.top, rows, perPixel),
  );
  const near = new Uint8Array(columns * rows);
  for (const cell of cluster.cells) {
    const [x, y] = [(cell % geometry.columns) - window.left, Math.floor(cell / geometry.columns) - window.top];
    for (let row = Math.max(0, y - 1); row <= Math.min(rows - 1, y + 1); row++) {
      near.fill(1, row * columns + Math.max(0, x - 1), row * columns + Math.min(columns, x + 2));
    }
  }
  return { window, perPixel, light: smoothed(sumOfPlanes(planes)), near };
}

/** One healthy display pixel, from those around the mark: if there are any, from those that `isAlike` accepts. */
function healthyPixel({ perPixel, light, near }: Cutout, isAlike: (pixel: number) => boolean = () => true): Plane {
  const columns = light.width / perPixel;
  const clear = [...near.keys()].filter((pixel) => !near[pixel]);
  const pixels = [clear.filter(isAlike), clear].find((some) => some.length > 0) ?? [...near.keys()];
  const every = Math.ceil(pixels.length / MOST_HEALTHY_PIXELS);
  const corners = pixels
    .filter((_, index) => index % every === 0)
    .map((pixel) => (Math.floor(pixel / columns) * light.width + (pixel % columns)) * perPixel);
  const values = new Float32Array(corners.length);
  return planeOf(perPixel, perPixel, (x, y) => {
    for (let index = 0; index < corners.length; index++)
      values[index] = light.data[corners[index]! + y * light.width + x]!;
    return medianInPlace(values);
  });
}

/** `phase` is the sample's place within its display pixel, and `pixel` that pixel's place in the window. */
type StrengthOf = (light: number, phase: number, pixel: number) => number;

function patchOf(scene: Scene, cutout: Cutout, strengthOf: StrengthOf): Patch {
  const { window, perPixel, light, near } = cutout;
  const { pitchXMm, pitchYMm } = scene.geometry;
  const columns = light.width / perPixel;
  const signal = planeOf(light.width, light.height, (x, y) => {
    const pixel = Math.floor(y / perPixel) * columns + Math.floor(x / perPixel);
    if (!near[pixel]) return 0;
    return strengthOf(light.data[y * light.width + x]!, (y % perPixel) * perPixel + (x % perPixel), pixel) || 0;
  });
  const [stepXMm, stepYMm] = [pitchXMm / perPixel, pitchYMm / perPixel];
  const cameraPixelMm = pitchXMm / scaleOf(scene.mapping, scene.geometry).u;
  const blurMm = Math.hypot(scene.blur.u * pitchXMm, Math.SQRT1_2 * stepXMm);
  return {
    signal,
    leftMm: window.left * pitchXMm,
    topMm: window.top * pitchYMm,
    stepXMm,
    stepYMm,
    blurMm,
    cameraPixelMm,
  };
}

/** The share of the white pattern's light that a mark stops, with the pixel grid divided out. */
export function shadowPatch(white: Scene, cluster: Cluster): Patch {
  const cutout = cutOut(white, cluster);
  const { left, right, top } = cutout.window;
  const columns = right - left + 1;
  // An outermost pixel gets no light from beyond the edge, so it is compared with others on the same edge.
  const rims = [
    (pixel: number) => left + (pixel % columns) === 0,
    (pixel: number) => left + (pixel % columns) === white.geometry.columns - 1,
    (pixel: number) => top + Math.floor(pixel / columns) === 0,
    (pixel: number) => top + Math.floor(pixel / columns) === white.geometry.rows - 1,
  ].filter((isOnRim) => cutout.near.some((near, pixel) => near && isOnRim(pixel)));
  const inner = healthyPixel(cutout, (pixel) => !rims.some((isOnRim) => isOnRim(pixel))).data;
  const onRims = rims.map((isOnRim) => healthyPixel(cutout, isOnRim).data);
  return patchOf(white, cutout, (light, phase, pixel) => {
    let healthy = inner[phase]!;
    for (const [at, isOnRim] of rims.entries()) if (isOnRim(pixel)) healthy *= onRims[at]![phase]! / inner[phase]!;
    return 1 - light / healthy;
  });
}

/** The light that a mark scatters from the side. */
export function shinePatch(sidelight: Scene, cluster: Cluster): Patch {
  const cutout = cutOut(sidelight, cluster);
  const glass = median(healthyPixel(cutout).data);
  return patchOf(sidelight, cutout, (light) => light - glass);
}
