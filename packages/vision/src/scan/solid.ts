import { smoothAreas, STEP } from './display.js';
import type { Filters } from './filters.js';
import { quantile } from './noise.js';
import type { Outline } from './outline.js';
import { contrastOf, type Plane, shrink } from './plane.js';
import { fitSurface } from './surface.js';

const SAMPLES_PER_SIDE = 220;
/** But for its faults, a solid pattern is one smooth area. Bars and chequers are several. */
const LEAST_SMOOTH_SHARE = 0.78;
/** Windows, lettering and pictures put much of the display far from its background. */
const FAR = { lit: 0.35, unlit: 1.5 };
const MOST_FAR_SHARE = 0.1;
/** From one side to the other. A viewing angle stays under this; a gray ramp does not. */
const STEEPEST_RAMP = 2.3;

/** Whether the display's level is that of one solid pattern. */
export function isSolid(filters: Filters, even: Plane, outline: Outline, lit: boolean): boolean {
  const thumbnail = shrink(even, Math.round(Math.sqrt(outline.area) / even.step / SAMPLES_PER_SIDE));
  const mask = outline.mask(thumbnail, 3 * thumbnail.step);
  const within = ({ data }: Plane): Float32Array => data.filter((_, at) => mask[at]);
  const departures = within(contrastOf(thumbnail, fitSurface(thumbnail, mask, 2))).map(Math.abs);
  if (quantile(departures, 1 - MOST_FAR_SHARE) > (lit ? FAR.lit : FAR.unlit)) return false;
  if (!lit) return true;
  const slope = within(fitSurface(thumbnail, mask, 1));
  if (quantile(slope, 1) > STEEPEST_RAMP * quantile(slope, 0)) return false;
  const [largest = []] = smoothAreas(filters.median(thumbnail, 9), filters, STEP.lit, mask);
  return largest.length >= LEAST_SMOOTH_SHARE * departures.length;
}
