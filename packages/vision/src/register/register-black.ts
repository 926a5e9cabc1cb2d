import type { PhotoMapping } from '@panelgate/contracts';
import { indexes, median, robustSigma } from '../maths/statistics.js';
import { type LitView, profileAcross, type Search, type Side, sidesOf, stationsAlong } from './edges.js';
import { shifted } from './mapping.js';

/** The furthest that the camera may have moved, in display pixels. */
export const BLACK_REACH = 6;
const STEPS_PER_PIXEL = 4;
/** An edge is the light one pixel inside less the light one pixel outside. */
const ARM = STEPS_PER_PIXEL;
const SEARCH: Search = { outside: BLACK_REACH + 1, inside: BLACK_REACH + 1, step: 1 / STEPS_PER_PIXEL };
const STATIONS = 12;
const SPAN = 6;
const SIGNIFICANT = 5;

interface Rises {
  /** For each shift of the side along its axis, how much brighter it is inside than outside. */
  byShift: number[];
  noise: number;
}

function risesAt(view: LitView, mapping: PhotoMapping, side: Side): Rises {
  const profiles = stationsAlong(side, STATIONS).map((at) => profileAcross(view, mapping, side, at, SEARCH, SPAN));
  const stations = indexes(2 * BLACK_REACH * STEPS_PER_PIXEL + 1).map((depth) =>
    profiles.map((profile) => profile[depth + 2 * ARM]! - profile[depth]!).filter(Number.isFinite),
  );
  const byDepth = stations.map((rises) => median(rises) || 0);
  const scatter = stations.flatMap((rises, depth) => rises.map((rise) => rise - byDepth[depth]!));
  return {
    byShift: side.inward > 0 ? byDepth : byDepth.toReversed(),
    noise: robustSigma(scatter) / Math.sqrt(STATIONS),
  };
}

/** The shift at which both opposite sides rise. A bright line or a bezel raises only one of them. */
function shiftOf(near: Rises, far: Rises): number | null {
  const both = near.byShift.map((rise, index) => Math.min(rise, far.byShift[index]!));
  const peak = Math.max(...both);
  if (!(peak > SIGNIFICANT * Math.max(near.noise, far.noise, 1e-6))) return null;
  const top = both.indexOf(peak);
  let [weight, moment] = [0, 0];
  for (let index = Math.max(0, top - 2 * ARM); index <= Math.min(both.length - 1, top + 2 * ARM); index++) {
    const share = Math.max(0, both[index]! - peak / 3);
    weight += share;
    moment += share * index;
  }
  return moment / weight / STEPS_PER_PIXEL - BLACK_REACH;
}

/**
 * Black borrows a lit photo's geometry. The little light that a black panel leaks still shows its edges once averaged
 * along them, which tells how far the camera shook; `followed` is false where it does not.
 */
export function registerBlack(view: LitView, borrowed: PhotoMapping): { mapping: PhotoMapping; followed: boolean } {
  const [left, right, top, bottom] = sidesOf(view).map((side) => risesAt(view, borrowed, side));
  const [du, dv] = [shiftOf(left!, right!), shiftOf(top!, bottom!)];
  return { mapping: shifted(borrowed, du ?? 0, dv ?? 0), followed: du !== null && dv !== null };
}
