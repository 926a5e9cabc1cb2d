import type { PanelGeometry, Pattern } from '@panelgate/contracts';
import type { SimulatedCamera } from './camera.js';
import { between, streamFor, within } from './chance.js';

export type Point = readonly [number, number];

/** Where the panel lies in a photo. In both, a pixel spans from its index to the next. */
export interface Placement {
  /** Camera pixels per display pixel, across and down, at the panel's middle. */
  scale: Point;
  toPhoto(column: number, row: number): Point;
  toPanel(x: number, y: number): Point;
}

const UNDISTORT_STEPS = 6;

/** One seed lays the panel down once; only the shake differs between its photos. */
export function placePanel(
  geometry: PanelGeometry,
  camera: SimulatedCamera,
  seed: number,
  pattern: Pattern,
  slideShare: number = 0,
): Placement {
  const nest = streamFor(seed, 'placement');
  const shake = streamFor(seed, `shake ${pattern}`);
  const { columns, rows, pitchXMm, pitchYMm } = geometry;
  const fit = Math.min(camera.width / (columns * pitchXMm), camera.height / (rows * pitchYMm));
  const pixelsPerMm = fit * camera.fill * between(nest, 0.985, 1);
  const scale: Point = [pixelsPerMm * pitchXMm, pixelsPerMm * pitchYMm];
  const roll = (within(nest, camera.rollDeg) * Math.PI) / 180;
  const [cos, sin] = [Math.cos(roll), Math.sin(roll)];
  const leanX = within(nest, camera.keystone) / ((columns * scale[0]) / 2);
  const leanY = within(nest, camera.keystone) / ((rows * scale[1]) / 2);
  const play = Math.max(0, 1 - camera.fill) / 12;
  const shiftX = (within(nest, play) + slideShare) * camera.width + within(shake, camera.shakePx);
  const shiftY = within(nest, play) * camera.height + within(shake, camera.shakePx);
  const [axisX, axisY] = [camera.width / 2, camera.height / 2];
  const bend = camera.distortion / (axisX ** 2 + axisY ** 2);

  return {
    scale,
    toPhoto(column, row) {
      const flatX = (column - columns / 2) * scale[0];
      const flatY = (row - rows / 2) * scale[1];
      const depth = 1 + leanX * flatX + leanY * flatY;
      const x = (cos * flatX - sin * flatY) / depth + shiftX;
      const y = (sin * flatX + cos * flatY) / depth + shiftY;
      const stretch = 1 + bend * (x * x + y * y);
      return [axisX + x * stretch, axisY + y * stretch];
    },
    toPanel(photoX, photoY) {
      const radiusSquared = (photoX - axisX) ** 2 + (photoY - axisY) ** 2;
      let stretch = 1;
      for (let step = 0; step < UNDISTORT_STEPS; step++) stretch = 1 + (bend * radiusSquared) / (stretch * stretch);
      const x = (photoX - axisX) / stretch - shiftX;
      const y = (photoY - axisY) / stretch - shiftY;
      const seenX = cos * x + sin * y;
      const seenY = cos * y - sin * x;
      const depth = 1 / (1 - leanX * seenX - leanY * seenY);
      return [(seenX * depth) / scale[0] + columns / 2, (seenY * depth) / scale[1] + rows / 2];
    },
  };
}
