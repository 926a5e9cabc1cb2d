import { displayToPhoto, type PhotoMapping, type PhotoPoint } from '@panelgate/contracts';
import type { Box, Plane } from '../maths/plane.js';
import { clamp } from '../maths/statistics.js';
import { axesAt, type Size } from '../register/mapping.js';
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
/** The kernel counts a window's places in 16 bits, and keeps its tables and one row's places in `TABLE_BYTES`. */
const LARGEST_WINDOW = 2000;
const LARGEST_BOX = 600;
const LONGEST_ROW = 2048;
const TABLE_BYTES = 2 ** 17;
/** In perspective a pixel's size changes along the panel. A larger step between boxes would show as a band of mura. */
const LARGEST_BOX_STEP = 0.004;
const NARROWEST_STRIP = 4;

/** One point for each of `count` display pixels, with a box of just that pixel, which cancels the grid. */
export function everyPixel(count: number, shift: number = 0): Steps {
  return { first: 0.5 + shift, step: 1, count, box: 1 };
}

/** `perPixel` points to a display pixel over `pixels` of them, starting at the edge `from`. */
export function finely(from: number, pixels: number, perPixel: number): Steps {
  return { first: from + 0.5 / perPixel, step: 1 / perPixel, count: Math.round(pixels * perPixel), box: 1 / perPixel };
}

/** The box in camera pixels. It stays square to the sensor, which is near enough for a tilted panel. */
function boxAt(mapping: PhotoMapping, u: number, v: number, across: Steps, down: Steps): Size {
  const { alongU, alongV } = axesAt(mapping, u, v);
  const sizeU = clamp(across.box * lengthOf(alongU) || 1, 1, LARGEST_BOX);
  const sizeV = clamp(down.box * lengthOf(alongV) || 1, 1, LARGEST_BOX);
  return Math.abs(alongU.x) >= Math.abs(alongU.y) ? { width: sizeU, height: sizeV } : { width: sizeV, height: sizeU };
}

function lengthOf({ x, y }: PhotoPoint): number {
  return Math.sqrt(x * x + y * y);
}

function windowAround(frame: Frame, mapping: PhotoMapping, us: number[], vs: number[], box: Size): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const u of us) {
    for (const v of vs) {
      const { x, y } = displayToPhoto(mapping, u, v);
      left = Math.min(left, x - box.width / 2 - 2);
      right = Math.max(right, x + box.width / 2 + 2);
      top = Math.min(top, y - box.height / 2 - 2);
      bottom = Math.max(bottom, y + box.height / 2 + 2);
    }
  }
  const within = (value: number, size: number): number => clamp(Math.floor(value) || 0, 0, size - 1);
  return {
    left: within(left, frame.width),
    right: within(Math.min(right, left + LARGEST_WINDOW), frame.width),
    top: within(top, frame.height),
    bottom: within(Math.min(bottom, top + LARGEST_WINDOW), frame.height),
  };
}

function loadWindow(frame: Frame, window: Box, box: Size, at: number): void {
  const { buffer, byteOffset, BYTES_PER_ELEMENT } = frame.data;
  const pixelBytes = frame.channels * BYTES_PER_ELEMENT;
  const [columns, rows] = [window.right - window.left + 1, window.bottom - window.top + 1];
  const rowBytes = columns * pixelBytes;
  // The kernel reads whole chunks and rows, so it may look past the last pixel.
  const kernel = kernelWith(at + (rows + box.height + 2) * rowBytes + (box.width + 32) * pixelBytes);
  const memory = new Uint8Array(kernel.memory.buffer);
  for (let row = 0; row < rows; row++) {
    const start = byteOffset + ((window.top + row) * frame.width + window.left) * pixelBytes;
    memory.set(new Uint8Array(buffer, start, rowBytes), at + row * rowBytes);
  }
  kernel.setWindow(at, window.left, window.top, columns, rows);
}

/** The lattice's first, middle and last position in a block that starts at point `from`. */
function spanOf({ first, step }: Steps, from: number, count: number): number[] {
  return [first + from * step, first + (from + (count - 1) / 2) * step, first + (from + count - 1) * step];
}

function pointsIn(pixels: number, { step }: Steps, axis: PhotoPoint): number {
  return clamp(Math.ceil(pixels / Math.abs(step * lengthOf(axis))) || 1, 1, LONGEST_ROW);
}

/** How many of a window's columns may share one box, given the boxes at its side and in its middle. */
function stripOf(side: Size, middle: Size, columns: number): number {
  const change = 2 * (Math.abs(side.width / middle.width - 1) + Math.abs(side.height / middle.height - 1));
  return Math.max(NARROWEST_STRIP, Math.ceil(columns / Math.max(1, Math.ceil(change / LARGEST_BOX_STEP))));
}

/** The mean linear light in a box around each point of a lattice on the display: of one channel, or of all. */
export function resample(
  frame: Frame,
  mapping: PhotoMapping,
  across: Steps,
  down: Steps,
  only: number | null = null,
): Samples {
  const points = across.count * down.count;
  const [channel, planeCount] = only === null || frame.channels === 1 ? [0, frame.channels] : [only, 1];
  const phasesAt = TABLE_BYTES + 4 * points * planeCount;
  const windowAt = phasesAt + 2 * points;
  const kernel = kernelWith(windowAt);
  const { lens } = mapping;
  kernel.setHomography(...mapping.homography);
  kernel.setLens(lens.centreX, lens.centreY, lens.radius, lens.k1, lens.k2);
  kernel.setSamples(frame.channels, frame.data.BYTES_PER_ELEMENT, ...curveOf(frame));

  const { alongU, alongV } = axesAt(mapping, across.first, down.first);
  const [blockColumns, blockRows] = [pointsIn(WINDOW.across, across, alongU), pointsIn(WINDOW.down, down, alongV)];
  for (let top = 0; top < down.count; top += blockRows) {
    for (let left = 0; left < across.count; left += blockColumns) {
      const [columns, rows] = [Math.min(blockColumns, across.count - left), Math.min(blockRows, down.count - top)];
      const [us, vs] = [spanOf(across, left, columns), spanOf(down, top, rows)];
      const box = boxAt(mapping, us[1]!, vs[1]!, across, down);
      loadWindow(frame, windowAround(frame, mapping, us, vs, box), box, windowAt);
      const stripColumns = stripOf(boxAt(mapping, us[0]!, vs[1]!, across, down), box, columns);
      for (let from = left; from < left + columns; from += stripColumns) {
        const count = Math.min(stripColumns, left + columns - from);
        const [u, middle] = spanOf(across, from, count);
        const own = count === columns ? box : boxAt(mapping, middle!, vs[1]!, across, down);
        kernel.setBox(0, own.width, own.height);
        for (let row = top; row < top + rows; row++) {
          const [v, first] = [down.first + row * down.step, row * across.count + from];
          const [target, phases] = [TABLE_BYTES + 4 * first, phasesAt + 2 * first];
          kernel.sampleRow(u!, across.step, v, count, channel, channel + planeCount, target, 4 * points, phases);
        }
      }
    }
  }

  const copy = kernel.memory.buffer.slice(TABLE_BYTES, windowAt);
  const planes: Plane[] = [];
  for (let index = 0; index < planeCount; index++) {
    planes.push({ width: across.count, height: down.count, data: new Float32Array(copy, 4 * index * points, points) });
  }
  return { planes, phases: new Uint16Array(copy, phasesAt - TABLE_BYTES, points) };
}
