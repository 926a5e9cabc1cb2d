import type { Plane } from '../maths/plane.js';
import { clamp } from '../maths/statistics.js';
import { PHASE_STEPS } from '../sampling/resample.js';

const TILE = 40;
/** Faults are far larger than moiré, and must not steer its estimate. */
const LARGEST_RIPPLE = 0.15;

const angleOf = (step: number): number => (2 * Math.PI * (step + 0.5)) / PHASE_STEPS;
export const COSINES = Float32Array.from({ length: PHASE_STEPS }, (_, step) => Math.cos(angleOf(step)));
export const SINES = Float32Array.from({ length: PHASE_STEPS }, (_, step) => Math.sin(angleOf(step)));
const LAST_STEP = PHASE_STEPS - 1;
const STEP_BITS = Math.log2(PHASE_STEPS);

/** Turns sums by phase into the sinusoid through them. */
function fitRipple(byPhase: Float32Array, count: number): void {
  let [cosine, sine] = [0, 0];
  for (let step = 0; step < PHASE_STEPS; step++) {
    cosine += byPhase[step]! * COSINES[step]!;
    sine += byPhase[step]! * SINES[step]!;
  }
  for (let step = 0; step < PHASE_STEPS; step++)
    byPhase[step] = (2 * (cosine * COSINES[step]! + sine * SINES[step]!)) / count;
}

/**
 * A colour sensor sees red and blue at every second pixel only, so a stripe reads brighter or darker by where it falls
 * on the mosaic. That place is known for every point, so the ripple can be measured tile by tile and taken out.
 */
export function removeMoire({ width, height, data }: Plane, phases: Uint16Array): void {
  const across = new Float32Array(PHASE_STEPS);
  const down = new Float32Array(PHASE_STEPS);
  const tileWidth = Math.ceil(width / Math.ceil(width / TILE));
  const tileHeight = Math.ceil(height / Math.ceil(height / TILE));
  for (let top = 0; top < height; top += tileHeight) {
    const rows = Math.min(tileHeight, height - top);
    for (let left = 0; left < width; left += tileWidth) {
      const columns = Math.min(tileWidth, width - left);
      const first = top * width + left;
      across.fill(0);
      down.fill(0);
      for (let start = first; start < first + rows * width; start += width) {
        for (let at = start; at < start + columns; at++) {
          const ripple = clamp(data[at]!, -LARGEST_RIPPLE, LARGEST_RIPPLE);
          across[phases[at]! & LAST_STEP]! += ripple;
          down[phases[at]! >> STEP_BITS]! += ripple;
        }
      }
      fitRipple(across, rows * columns);
      fitRipple(down, rows * columns);
      for (let start = first; start < first + rows * width; start += width) {
        for (let at = start; at < start + columns; at++) {
          const ripple = across[phases[at]! & LAST_STEP]! + down[phases[at]! >> STEP_BITS]!;
          // The ripple is a share of the light, so there is none where the light is gone.
          data[at] = (data[at]! - ripple) / (1 - ripple);
        }
      }
    }
  }
}
