import { areasOf } from './blobs.js';
import type { Filters } from './filters.js';
import { quantile } from './noise.js';
import { Outline } from './outline.js';
import { DARK_OFFSET, type Plane, shrinkTo } from './plane.js';

/** The sides of the thumbnails in which a display is traced by its level, and by its edges. */
const THUMBNAIL_SIDE = { level: 800, edges: 320 };
/** The change of level across three samples that parts two areas. */
export const STEP = { lit: 0.12, unlit: 0.09 };
/** The least share of the frame that a display covers. */
const SMALLEST = { lit: 0.02, unlit: 0.06, inLitRoom: 0.15 };

function borderOf({ width, height, data }: Plane): number[] {
  const border = [...data.subarray(0, width), ...data.subarray(data.length - width)];
  for (let y = 0; y < height; y++) border.push(data[y * width]!, data[(y + 1) * width - 1]!);
  return border;
}

/** The areas between steps of level, largest first. Lines and specks part nothing, so take a median beforehand. */
export function smoothAreas(level: Plane, filters: Filters, step: number, inside?: Uint8Array): number[][] {
  const highest = filters.dilate(level, 3).data;
  const lowest = filters.dilate({ ...level, data: level.data.map((value) => -value) }, 3).data.map((value) => -value);
  const isSmooth = (at: number): boolean => highest[at]! - lowest[at]! < step * (lowest[at]! + 2 * DARK_OFFSET);
  return areasOf(level, (at) => inside?.[at] !== 0 && isSmooth(at));
}

/** All that stands out from the dark around it, or the whole frame of a close-up. */
export function findLitDisplay(filters: Filters, even: Plane): Outline | null {
  const thumbnail = filters.median(shrinkTo(even, THUMBNAIL_SIDE.level), 3);
  const { data } = thumbnail;
  const top = quantile(data, 1 - SMALLEST.lit);
  const surround = quantile(borderOf(thumbnail), 0.2);
  const threshold = surround > 0.45 * top ? 0.35 * top : surround + 0.3 * (top - surround);
  const areas = areasOf(thumbnail, (at) => data[at]! >= threshold);
  // A dark line or bar cuts a display into pieces; a lamp or a label beside it is far smaller.
  const pieces = areas.filter((area) => area.length > areas[0]!.length / 20);
  const outline = Outline.around(filters, thumbnail, pieces.flat());
  return outline.area > 0 ? outline : null;
}

function centralArea(thumbnail: Plane, filters: Filters, step: number, smallestShare: number): number[] {
  const { width, height } = thumbnail;
  const centrality = (at: number): number => {
    const [x, y] = [((at % width) + 0.5) / width, (Math.floor(at / width) + 0.5) / height];
    return (Math.sin(Math.PI * x) * Math.sin(Math.PI * y)) ** 4;
  };
  const weighed = smoothAreas(filters.median(thumbnail, 7), filters, step)
    .filter((area) => area.length > smallestShare * width * height)
    .map((area) => ({ area, weight: area.reduce((sum, at) => sum + centrality(at), 0) }));
  return weighed.sort((one, other) => other.weight - one.weight)[0]?.area ?? [];
}

/** Glass that is black or switched off has no level of its own: it is the smooth area that fills the frame's middle. */
export function findUnlitDisplay(filters: Filters, even: Plane): Outline | null {
  const thumbnail = shrinkTo(even, THUMBNAIL_SIDE.edges);
  const outline = Outline.around(filters, thumbnail, centralArea(thumbnail, filters, STEP.unlit, SMALLEST.unlit));
  return outline.area > 0 ? outline : null;
}

/** Where the desk is lit too, the display is a whole, smooth area in the middle, clear of the frame and the brightest. */
export function findDisplayInLitRoom(filters: Filters, even: Plane): Outline | null {
  const thumbnail = shrinkTo(even, THUMBNAIL_SIDE.edges);
  const { width, height, step, data } = thumbnail;
  const area = centralArea(thumbnail, filters, STEP.lit, SMALLEST.inLitRoom);
  const outline = Outline.around(filters, thumbnail, area);
  const isClear = outline.corners.every(([x, y]) => Math.min(x, y, width * step - x, height * step - y) > 2 * step);
  const isWhole = area.length * step ** 2 > 0.95 * outline.area;
  const levels = area.map((at) => data[at]!);
  const isBrightest = quantile(levels, 0.9) > 0.9 * quantile(data, 0.95);
  // On a dark surround this would be one field of a pattern, such as the brighter half of two.
  const isRoomLit = quantile(borderOf(thumbnail), 0.7) > 0.25 * quantile(levels, 0.5);
  return outline.area > 0 && isClear && isWhole && isBrightest && isRoomLit ? outline : null;
}
