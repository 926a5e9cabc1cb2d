import { displayToPhoto, type PhotoMapping } from '@panelgate/contracts';
import type { Box, Plane } from '../maths/plane.js';
import { clamp } from '../maths/statistics.js';
import { axesAt } from '../register/mapping.js';
import { curveOf, type Frame } from './frame.js';
import { kernelWith } from './kernel.js';

/** Evenly spaced points along one axis of the display, each the centre of a box. All in display pixels. */
export interface Steps {
  first: number;
  step: number;
  count: number;
  box: number;
}

export interface Samples {
  /** Linear light: one plane for each of the camera's channels. NaN outside the photo. */
  planes: Plane[];
  /** Where each point falls in the sensor's 2 × 2 mosaic: x + PHASE_STEPS × y, each from 0 to PHASE_STEPS − 1. */
  phases: Uint16Array;
}

export const PHASE_STEPS = 32;

/** Camera pixels along each side of a window: small enough to stay in the processor's cache while it is read. */
const WINDOW = { across: 768, down: 160 };
const BYTES_PER_POINT = 3 * 4 + 2;
/** The kernel reads 16 bytes at a time, so it may look past the last pixel. */
const SLACK_BYTES = 64;

/** One point for each of `count` display pixels, with a box of just that pixel, which cancels the grid. */
export function everyPixel(count: number, shift: number = 0): Steps {
  return { first: 0.5 + shift, step: 1, count, box: 1 };
}

/** `perPixel` points to a display pixel over `pixels` of them, starting at the edge `from`. */
export function finely(from: number, pixels: number, perPixel: number): Steps {
  return { first: from + 0.5 / perPixel, step: 1 / perPixel, count: Math.round(pixels * perPixel), box: 1 / perPixel };
}

/** Half the box's size in camera pixels. It stays square to the sensor, which is near enough for a tilted panel. */
function halfBox(mapping: PhotoMapping, u: number, v: number, across: Steps, down: Steps): [number, number] {
  const { alongU, alongV } = axesAt(mapping, u, v);
  const sizeU = Math.max(1, across.box * Math.hypot(alongU.x, alongU.y));
  const sizeV = Math.max(1, down.box * Math.hypot(alongV.x, alongV.y));
  return Math.abs(alongU.x) >= Math.abs(alongU.y) ? [sizeU / 2, sizeV / 2] : [sizeV / 2, sizeU / 2];
}

function windowAround(frame: Frame, mapping: PhotoMapping, us: number[], vs: number[], margin: number[]): Box {
  const points = us.flatMap((u) => vs.map((v) => displayToPhoto(mapping, u, v)));
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const within = (value: number, size: number): number => clamp(Math.floor(value) || 0, 0, size - 1);
  return {
    left: within(Math.min(...xs) - margin[0]! - 2, frame.width),
    right: within(Math.max(...xs) + margin[0]! + 2, frame.width),
    top: within(Math.min(...ys) - margin[1]! - 2, frame.height),
    bottom: within(Math.max(...ys) + margin[1]! + 2, frame.height),
  };
}

function loadWindow(frame: Frame, window: Box, at: number): void {
  const { buffer, byteOffset, BYTES_PER_ELEMENT } = frame.data;
  const pixelBytes = frame.channels * BYTES_PER_ELEMENT;
  const [columns, rows] = [window.right - window.left + 1, window.bottom - window.top + 1];
  const rowBytes = columns * pixelBytes;
  const kernel = kernelWith(at + rows * rowBytes + SLACK_BYTES);
  const memory = new Uint8Array(kernel.memory.buffer);
  for (let row = 0; row < rows; row++) {
    const start = byteOffset + ((window.top + row) * frame.width + window.left) * pixelBytes;
    memory.set(new Uint8Array(buffer, start, rowBytes), at + row * rowBytes);
  }
  kernel.setWindow(at, rowBytes, window.left, window.top, columns, rows);
}

/** The lattice's first, middle and last position in a block that starts at point `from`. */
function spanOf(steps: Steps, from: number, count: number): number[] {
  return [0, 0.5, 1].map((share) => steps.first + (from + share * (count - 1)) * steps.step);
}

/** The mean linear light in a box around each point of a lattice on the display. */
export function resample(frame: Frame, mapping: PhotoMapping, across: Steps, down: Steps): Samples {
  const points = across.count * down.count;
  const windowAt = 16 * Math.ceil((points * BYTES_PER_POINT) / 16);
  const kernel = kernelWith(windowAt);
  const { lens } = mapping;
  kernel.setHomography(...mapping.homography);
  kernel.setLens(lens.centreX, lens.centreY, lens.radius, lens.k1, lens.k2);
  kernel.setCurve(...curveOf(frame));
  kernel.setLattice(0, across.count, down.count, across.first, down.first, across.step, down.step);

  const layout = (frame.channels === 3 ? 1 : 0) + (frame.data.BYTES_PER_ELEMENT === 2 ? 2 : 0);
  const { alongU, alongV } = axesAt(mapping, across.first, down.first);
  const blockColumns = Math.ceil(WINDOW.across / Math.abs(across.step * Math.hypot(alongU.x, alongU.y))) || 1;
  const blockRows = Math.ceil(WINDOW.down / Math.abs(down.step * Math.hypot(alongV.x, alongV.y))) || 1;
  for (let row = 0; row < down.count; row += blockRows) {
    for (let column = 0; column < across.count; column += blockColumns) {
      const [columns, rows] = [Math.min(blockColumns, across.count - column), Math.min(blockRows, down.count - row)];
      const [us, vs] = [spanOf(across, column, columns), spanOf(down, row, rows)];
      const half = halfBox(mapping, us[1]!, vs[1]!, across, down);
      loadWindow(frame, windowAround(frame, mapping, us, vs, half), windowAt);
      kernel.sampleBlock(layout, column, row, columns, rows, ...half);
    }
  }

  const { buffer } = kernel.memory;
  const planes = Array.from({ length: frame.channels }, (_, channel) => {
    const data = new Float32Array(buffer, 4 * channel * points, points).slice();
    return { width: across.count, height: down.count, data };
  });
  return { planes, phases: new Uint16Array(buffer, 3 * 4 * points, points).slice() };
}
