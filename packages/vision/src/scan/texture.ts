import { spreadOf } from './noise.js';
import type { Plane } from './plane.js';
import type { Pyramid, Scale } from './pyramid.js';

const PATCH = 128;
/** Beyond the blur, and far enough for a few periods of the grid. */
const SHIFTS = { from: 4, to: 40 };
const STRONG_SPREAD = 0.06;
const LEAST_LIKENESS = 0.45;

/** The correlation of a patch with itself, shifted. */
function likeness({ width, height, data }: Plane, dx: number, dy: number): number {
  let [both, one, other] = [0, 0, 0];
  for (let y = Math.max(0, -dy); y < height - Math.max(0, dy); y++) {
    for (let x = Math.max(0, -dx); x < width - Math.max(0, dx); x++) {
      const here = data[y * width + x]!;
      const there = data[(y + dy) * width + x + dx]!;
      both += here * there;
      one += here * here;
      other += there * there;
    }
  }
  return both / Math.sqrt(one * other);
}

function repeats(ripple: Plane, down: boolean): boolean {
  const furthest = Math.min(SHIFTS.to, ripple.width / 2, ripple.height / 2);
  for (let along = SHIFTS.from; along <= furthest; along++) {
    for (let aside = -along; aside <= along; aside++) {
      if (likeness(ripple, down ? aside : along, down ? along : aside) >= LEAST_LIKENESS) return true;
    }
  }
  return false;
}

/** A page of text blurs to an even gray just as a pixel grid does, but only a grid repeats both across and down. */
export function showsFineDetail(pyramid: Pyramid, grain: Scale): boolean {
  return Array.from({ length: Math.max(1, grain.level) }, (_, level) => pyramid.rippleAt(level, 0.8, PATCH)).some(
    (ripple) => spreadOf(ripple.data) >= STRONG_SPREAD && !(repeats(ripple, false) && repeats(ripple, true)),
  );
}
