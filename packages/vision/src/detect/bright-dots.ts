import { CHANNELS, type DotFinding } from '@panelgate/contracts';
import type { Cluster } from '../maths/clusters.js';
import { nonNegativeAmounts, type Template } from '../maths/least-squares.js';
import { areaOf, type Box, crop, type Plane, widen } from '../maths/plane.js';
import { clamp, median, robustSigma, roundTo, sum } from '../maths/statistics.js';

import { stripeShift } from '../register/edges.js';
import { THRESHOLDS } from '../settings.js';
import type { PatternLight } from './pattern-light.js';
import type { Relief } from './relief.js';
import { footprintOf, pixelsOf, stamp } from './templates.js';

/** A primary's photo, and what its own channel lacks. */
export interface Primary extends PatternLight {
  loss: Relief;
}

interface LitSubPixel {
  col: number;
  row: number;
  stripe: number;
  level: number;
}

const SURROUND = 3;
/** No map is known to better than this share of a lit sub-pixel. */
const LEAST_NOISE = 0.01;
/** A neighbour below this share of the brightest is its blur. */
const OWN_SHARE = 0.45;
/** Moiré and noise in the primaries hide anything dimmer. */
const SEEN_IN_PRIMARIES = 0.16;
/** With no exposures given, black is taken to have had this much more than the primaries. */
const USUAL_BLACK_EXPOSURE = 6;
const SURE_WITHOUT_BLACK = 0.45;
const LARGEST_ON_GRAY = 36;
const LARGEST_WINDOW = 900;

/** What a lit sub-pixel of each stripe gives in each camera channel, around `window`. */
function coloursAt(primaries: PatternLight[], window: Box): number[][] {
  return primaries.map((photo) => photo.within(window).map(({ data }) => median(data) / (photo.exposure ?? 1)));
}

/** How brightly each sub-pixel of `box` must shine to explain the extra light in `photos`. */
function fitLevels(photos: PatternLight[], primaries: Primary[], box: Box): LitSubPixel[] {
  const window = widen(box, SURROUND, primaries[0]!.loss);
  const colours = coloursAt(primaries, window);
  const size = areaOf(window);
  const candidates = pixelsOf(box).flatMap((pixel) => [0, 1, 2].map((stripe) => ({ ...pixel, stripe })));
  const templates = candidates.map((): Template => ({ at: [], adds: [] }));
  const observed = new Float32Array(size * photos.length * colours[0]!.length);
  let start = 0;
  for (const photo of photos) {
    const { blur, primary, exposure = 1 } = photo;
    const footprints = [0, 1, 2].map((stripe) => footprintOf(blur, stripeShift(stripe) - stripeShift(primary)));
    for (const [channel, { data: light }] of photo.within(window).entries()) {
      const usual = median(light);
      const extra = light.map((value) => value - usual || 0);
      const noise = Math.hypot(robustSigma(extra), 0.05 * usual, LEAST_NOISE * Math.max(...colours.flat()));
      observed.set(
        extra.map((value) => value / noise),
        start,
      );
      candidates.forEach(({ col, row, stripe }, index) => {
        // A stripe that the pattern drives fully can get no brighter.
        if (stripe === primary) return;
        stamp(
          templates[index]!,
          footprints[stripe]!,
          col,
          row,
          window,
          start,
          (exposure * colours[stripe]![channel]!) / noise,
        );
      });
      start += size;
    }
  }
  const levels = nonNegativeAmounts(templates, observed);
  return candidates.map((candidate, index) => ({ ...candidate, level: levels[index]! }));
}

/** The sub-pixels that shine by themselves, each with the light that the fit left on its neighbours. */
function standingOut(fitted: LitSubPixel[], least: number): LitSubPixel[] {
  const own: (LitSubPixel & { total: number })[] = [];
  for (const one of fitted.filter(({ level }) => level > least / 4).sort((a, b) => b.level - a.level)) {
    const owner = own.find((other) => Math.abs(other.col - one.col) <= 1 && Math.abs(other.row - one.row) <= 1);
    if (!owner || one.level > OWN_SHARE * owner.level) own.push({ ...one, total: one.level });
    else if (owner.stripe === one.stripe) owner.total += one.level;
  }
  const brightest = own[0]?.level ?? 0;
  return own
    .filter(({ level }) => level > Math.max(least, 0.25 * brightest))
    .map((one) => ({ ...one, level: one.total }));
}

/** A hot camera pixel adds to every photo, even the one in which the sub-pixel is fully on and can get no brighter. */
function withoutHotPixel(found: LitSubPixel[], primaries: Primary[]): LitSubPixel[] {
  const [first] = found;
  // Dots of two colours do show in each other's photos.
  if (!first || found.some(({ stripe, level }) => stripe !== first.stripe && level > THRESHOLDS.weakBrightDot))
    return found;
  const { loss } = primaries[first.stripe]!;
  const around = widen({ left: first.col, right: first.col, top: first.row, bottom: first.row }, 2, loss);
  const extra = -Math.min(...crop(loss, around).data);
  return extra > Math.max(4 * loss.noise, 0.25 * first.level) ? [] : found;
}

function findingOf({ col, row, stripe, level }: LitSubPixel): DotFinding {
  const weak = level < THRESHOLDS.weakBrightDot ? { weak: true } : {};
  return { kind: 'bright-dot', col, row, channel: CHANNELS[stripe]!, level: roundTo(clamp(level, 0, 1), 2), ...weak };
}

/** The part of a glint that is not mere bloom. */
function coreOf(glint: Cluster, glow: Plane): Box {
  const core = glint.cells.filter((cell) => glow.data[cell]! > 0.2 * glint.peak);
  const [cols, rows] = [core.map((cell) => cell % glow.width), core.map((cell) => Math.floor(cell / glow.width))];
  return { left: Math.min(...cols), right: Math.max(...cols), top: Math.min(...rows), bottom: Math.max(...rows) };
}

/**
 * Black shows that something shines, but clips it and is placed less surely. So the two primaries in which the
 * sub-pixel should be off name it and give its level; only a dot too dim for them is read from black itself.
 * `doubt` is how many pixels black may be out of place.
 */
export function dotsOfGlint(
  glint: Cluster,
  glow: Plane,
  black: PatternLight,
  primaries: Primary[],
  doubt: number,
): { dots: DotFinding[]; confirmed: boolean } {
  if (areaOf(glint.box) > LARGEST_WINDOW) {
    const [col, row] = [glint.peakAt % glow.width, Math.floor(glint.peakAt / glow.width)];
    const box = widen({ left: col, right: col, top: row, bottom: row }, 7, glow);
    return {
      dots: standingOut(fitLevels(primaries, primaries, box), SEEN_IN_PRIMARIES).map(findingOf),
      confirmed: true,
    };
  }
  const core = coreOf(glint, glow);
  const seen = standingOut(fitLevels(primaries, primaries, widen(core, doubt, glow)), SEEN_IN_PRIMARIES);
  if (seen.length > 0) return { dots: withoutHotPixel(seen, primaries).map(findingOf), confirmed: true };
  const exposed = { ...black, exposure: black.exposure ?? USUAL_BLACK_EXPOSURE };
  const dim = standingOut(fitLevels([exposed], primaries, widen(core, 1, glow)), THRESHOLDS.leastBrightDot / 2);
  const reported = dim.filter(({ level }) => level >= THRESHOLDS.leastBrightDot);
  return { dots: withoutHotPixel(reported, primaries).map(findingOf), confirmed: false };
}

/** The same for a spot that only gray shows. So a black photo that is blurred, or of a panel switched off, hides no full dot. */
export function dotsOnGray(spot: Cluster, primaries: Primary[]): DotFinding[] {
  if (areaOf(spot.box) > LARGEST_ON_GRAY) return [];
  const seen = standingOut(fitLevels(primaries, primaries, widen(spot.box, 1, primaries[0]!.loss)), SURE_WITHOUT_BLACK);
  return withoutHotPixel(seen, primaries).map(findingOf);
}

/** The least light on black, summed over the camera's channels, that a reportable sub-pixel puts in its own pixel. */
export function leastGlow(black: PatternLight, primaries: Primary[]): number {
  const { width, height } = primaries[0]!.loss;
  const [col, row] = [width >> 1, height >> 1];
  const middle = widen({ left: col, right: col, top: row, bottom: row }, 10, { width, height });
  const dimmest = Math.min(...coloursAt(primaries, middle).map(sum));
  return 0.35 * THRESHOLDS.leastBrightDot * dimmest * (black.exposure ?? USUAL_BLACK_EXPOSURE);
}
