import { CHANNELS, type DotFinding } from '@panelgate/contracts';
import { type Cluster, findClusters } from '../maths/clusters.js';
import { nonNegativeAmounts, type Template } from '../maths/least-squares.js';
import { areaOf, crop, emptyPlane, widen } from '../maths/plane.js';
import { clamp, median, roundTo, sum } from '../maths/statistics.js';
import { type Blur, spillOf } from '../register/blur.js';
import { THRESHOLDS } from '../settings.js';
import type { Relief } from './relief.js';
import { footprintOf, pixelsOf, stamp } from './templates.js';

/** What one primary's photo says of its own sub-pixels. */
export interface PrimaryLoss {
  loss: Relief;
  blur: Blur;
}

const SEED_SIGMAS = 6;
const LEAST_LOSS = { one: 0.08, all: 0.05 };
const GROW_SHARE = 0.6;

/** Places that lack light in one primary, or a little in all three, as under a thin fibre. Strongest first. */
export function findShadows(primaries: PrimaryLoss[]): Cluster[] {
  const [red, green, blue] = primaries.map(({ loss }) => loss.data) as [Float32Array, Float32Array, Float32Array];
  const noises = primaries.map(({ loss }) => loss.noise);
  const [perRed = 0, perGreen = 0, perBlue = 0] = noises.map(
    (noise) => 1 / Math.max(LEAST_LOSS.one, SEED_SIGMAS * noise),
  );
  const perSum = 1 / Math.max(3 * LEAST_LOSS.all, SEED_SIGMAS * Math.hypot(...noises));
  const evidence = emptyPlane(primaries[0]!.loss.width, primaries[0]!.loss.height);
  const { data } = evidence;
  for (let at = 0; at < data.length; at++) {
    const inRed = red[at]!;
    const inGreen = green[at]!;
    const inBlue = blue[at]!;
    const inAll = (inRed + inGreen + inBlue) * perSum;
    // Nearly all of a panel is healthy, and comparing is far cheaper than taking a maximum.
    if (
      inAll < GROW_SHARE &&
      inRed * perRed < GROW_SHARE &&
      inGreen * perGreen < GROW_SHARE &&
      inBlue * perBlue < GROW_SHARE
    )
      continue;
    data[at] = Math.max(inRed * perRed, inGreen * perGreen, inBlue * perBlue, inAll);
  }
  return findClusters(evidence, { seed: 1, grow: GROW_SHARE, reach: 2 });
}

interface SubPixel {
  col: number;
  row: number;
  stripe: number;
  /** The share of its light that is gone, with the blur undone. */
  loss: number;
  /** The same with what a slight misfit has put on its neighbours. */
  total: number;
}

const SURE_SIGMAS = 4.5;
const RIM_DOUBT = 1.6;
const LEAST_SURE_LOSS = 0.05;
const DEAD = 0.55;
/** A neighbour with less than this share of a sub-pixel's loss is taken for its blur. */
const SPILL_SHARE = 0.75;
const WHOLLY_DEAD = 0.78;

/** A particle's round edge grazes the sub-pixels around it; dead sub-pixels leave them alone, but for a misfit that grows with the blur. */
const MOST_GRAZING = { sharp: 0.06, perSpill: 1.2 };
/** In display pixels. Dots do not gather into anything larger without leaving gaps. */
const LARGEST_WINDOW = 900;

function unblur(shadow: Cluster, { loss, blur }: PrimaryLoss, stripe: number): SubPixel[] {
  const window = widen(shadow.box, 2, loss);
  const footprint = footprintOf(blur, 0);
  const pixels = pixelsOf(widen(shadow.box, 1, loss));
  const templates = pixels.map(({ col, row }) => {
    const template: Template = { at: [], adds: [] };
    // A pixel on the rim was scaled up for the light that it spills outward.
    const kept = sum(footprint.map(({ dx, dy, share }) => (isInside(loss, col + dx, row + dy) ? share : 0)));
    stamp(template, footprint, col, row, window, 0, 1 / kept);
    return template;
  });
  const observed = crop(loss, window).data;
  // A background that is a little off would otherwise add up, over the neighbours, to a partial dot.
  const offset = clamp(median(observed), 0, LEAST_LOSS.all);
  const amounts = nonNegativeAmounts(
    templates,
    observed.map((value) => value - offset),
  );
  const noise = loss.noise / Math.hypot(...footprint.map(({ share }) => share));
  const found = pixels.map((pixel, index) => ({ ...pixel, stripe, loss: amounts[index]!, total: amounts[index]! }));
  const present = found.filter((one) => one.loss > noise).sort((a, b) => b.loss - a.loss);
  const own: SubPixel[] = [];
  for (const one of present) {
    const owner = own.find((other) => Math.abs(other.col - one.col) <= 1 && Math.abs(other.row - one.row) <= 1);
    if (owner && one.loss < DEAD && (one.loss < SPILL_SHARE * owner.loss || owner.loss < DEAD)) owner.total += one.loss;
    else own.push(one);
  }
  // The rim is the least even part of a map: half its surroundings are dark.
  const onRim = ({ col, row }: SubPixel): boolean =>
    !isInside(loss, col - 1, row - 1) || !isInside(loss, col + 1, row + 1);
  return own.filter((one) => one.loss > Math.max(LEAST_SURE_LOSS, SURE_SIGMAS * noise) * (onRim(one) ? RIM_DOUBT : 1));
}

function isInside({ width, height }: Relief, col: number, row: number): boolean {
  return col >= 0 && row >= 0 && col < width && row < height;
}

function touchesAnotherColour(one: SubPixel, all: SubPixel[]): boolean {
  const place = ({ col, stripe }: SubPixel): number => 3 * col + stripe;
  return all.some(
    (other) =>
      other.stripe !== one.stripe && Math.abs(place(other) - place(one)) <= 2 && Math.abs(other.row - one.row) <= 1,
  );
}

/**
 * The dark dots that make up a shadow, or null where it is something that lies over the pixels. A dead sub-pixel stops
 * at its own border; a particle takes part of the stripes beside it too.
 */
export function dotsOfShadow(shadow: Cluster, primaries: PrimaryLoss[]): DotFinding[] | null {
  if (areaOf(shadow.box) > LARGEST_WINDOW) return null;
  const subPixels = primaries.flatMap((primary, stripe) => unblur(shadow, primary, stripe));
  if (subPixels.length === 0) return shadow.cells.length > 3 ? null : [];
  const mixed = subPixels.filter((one) => touchesAnotherColour(one, subPixels));
  if (mixed.some(({ loss, total }) => loss < DEAD || total < WHOLLY_DEAD)) return null;
  const grazing = MOST_GRAZING.sharp + MOST_GRAZING.perSpill * spillOf(primaries[0]!.blur.v);
  // Light left in the sub-pixels tells of a particle as much as light taken from their neighbours does.
  const misfits = mixed.map(({ loss, total }) => total - loss + Math.max(0, 1 - total));
  if (mixed.length > 2 && sum(misfits) > grazing * mixed.length) return null;

  const faint = subPixels.every(({ loss }) => loss < DEAD);
  if (faint && Math.max(shadow.box.right - shadow.box.left, shadow.box.bottom - shadow.box.top) > 4) return null;
  return subPixels
    .filter(({ loss, total }) => total >= THRESHOLDS.leastDarkDot && loss >= LEAST_LOSS.one)
    .map(({ col, row, stripe, total }) => {
      const areaFraction = total >= WHOLLY_DEAD ? 1 : roundTo(total, 2);
      return { kind: 'dark-dot', col, row, channel: CHANNELS[stripe]!, areaFraction };
    });
}
