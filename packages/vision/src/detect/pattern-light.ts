import { type Box, crop, type Plane } from '../maths/plane.js';
import type { Blur } from '../register/blur.js';
import { stripeShift } from '../register/edges.js';
import { everyPixel, resample } from '../sampling/resample.js';
import type { Scene } from './patch.js';

/** One photo as a value for each display pixel and camera channel. */
export interface PatternLight {
  within(window: Box): Plane[];
  blur: Blur;
  /** The stripe that the pattern lights, on which its samples are centred. */
  primary: number | null;
  /** Relative to the green photo's; undefined where nothing says. */
  exposure: number | undefined;
}

/** Reads each window from the photo when it is asked for, which is quick but keeps the photo in memory. */
export function lightOnDemand(
  { frame, mapping, blur }: Scene,
  primary: number | null,
  exposure: number | undefined,
): PatternLight {
  const within = ({ left, top, right, bottom }: Box): Plane[] =>
    resample(
      frame,
      mapping,
      everyPixel(right - left + 1, left + stripeShift(primary)),
      everyPixel(bottom - top + 1, top),
    ).planes;
  return { within, blur, primary, exposure };
}

/** From maps of the whole panel, so that a large photo can be let go. */
export function lightFromMaps(
  planes: Plane[],
  blur: Blur,
  primary: number | null,
  exposure: number | undefined,
): PatternLight {
  return { within: (window) => planes.map((plane) => crop(plane, window)), blur, primary, exposure };
}
