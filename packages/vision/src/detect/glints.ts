import { displayToPhoto, type PhotoMapping, type PhotoPoint } from '@panelgate/contracts';
import type { Cluster } from '../maths/clusters.js';
import { clamp, indexes, median, robustSigma } from '../maths/statistics.js';
import { curveOf, type Frame, lightOf } from '../sampling/frame.js';

/** Something that shines in a dark photo. */
export interface Glint extends Cluster {
  /** Its brightest camera pixel. */
  brightest: PhotoPoint;
  /** The camera channel in which that pixel stands out most, and by how much linear light. */
  channel: number;
  height: number;
  /** It is narrower than anything that came through the lens. */
  hotPixel: boolean;
}

/** Of the peak, at a distance that demosaicing does not reach. */
const HOT_PIXEL_SKIRT = 0.13;
/** In display pixels. */
const LARGEST_HOT_PIXEL = 9;
const SURE_SIGMAS = 4;
/** Of its height on black, which is exposed for longer. It takes more to doubt a dot that the primaries show. */
const LEAST_ECHO = { weak: 0.08, clear: 0.5 };
/** In linear light. A glint that is clipped on black may be any number of times brighter than its echo. */
const UNCLIPPED = 0.7;
const AROUND = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

function offsetOf({ width, height, channels }: Frame, x: number, y: number): number {
  return (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * channels;
}

/** JPEG keeps this sum at full resolution, and blurs the colours. */
function lumaAt(frame: Frame, x: number, y: number): number {
  const { channels, data } = frame;
  const at = offsetOf(frame, x, y);
  return channels === 1 ? data[at]! : 0.299 * data[at]! + 0.587 * data[at + 1]! + 0.114 * data[at + 2]!;
}

function brightestNear(frame: Frame, centre: PhotoPoint, reach: number): PhotoPoint {
  let [brightest, most] = [centre, -1];
  for (let y = Math.floor(centre.y - reach); y <= centre.y + reach; y++) {
    for (let x = Math.floor(centre.x - reach); x <= centre.x + reach; x++) {
      const luma = lumaAt(frame, x, y);
      if (luma > most) [brightest, most] = [{ x, y }, luma];
    }
  }
  return brightest;
}

const CLOCK = indexes(16).map((step) => [Math.cos, Math.sin].map((part) => Math.round(9 * part((step * Math.PI) / 8))));

type Gauge = (dx: number, dy: number) => number;

/** The linear light around a camera pixel: by luma, then in each channel. */
function gaugesAt(frame: Frame, { x, y }: PhotoPoint): Gauge[] {
  const curve = curveOf(frame);
  const inChannel =
    (channel: number): Gauge =>
    (dx, dy) =>
      lightOf(frame.data[offsetOf(frame, x + dx, y + dy) + channel]!, curve);
  return [(dx, dy) => lightOf(lumaAt(frame, x + dx, y + dy), curve), ...indexes(frame.channels).map(inChannel)];
}

/** How far the middle stands above a ring around it. */
function peakOf(gauge: Gauge): { height: number; floor: number; noise: number } {
  const ring = CLOCK.map(([dx, dy]) => gauge(dx!, dy!));
  const floor = median(ring);
  return { height: gauge(0, 0) - floor, floor, noise: robustSigma(ring.map((light) => light - floor)) };
}

/** Looks at a cluster of a map that is `columns` wide in the camera's own pixels. */
export function examineGlint(cluster: Cluster, columns: number, frame: Frame, mapping: PhotoMapping): Glint {
  const [u, v] = [(cluster.peakAt % columns) + 0.5, Math.floor(cluster.peakAt / columns) + 0.5];
  const [centre, corner] = [displayToPhoto(mapping, u, v), displayToPhoto(mapping, u + 0.5, v + 0.5)];
  const brightest = brightestNear(frame, centre, Math.hypot(corner.x - centre.x, corner.y - centre.y));
  const [luma, ...channels] = gaugesAt(frame, brightest);
  const heights = channels.map((gauge) => peakOf(gauge).height);
  const height = Math.max(...heights);
  const channel = heights.indexOf(height);
  const distance = frame.channels === 1 ? 1 : 2;
  const isNarrow = (gauge: Gauge): boolean => {
    const peak = peakOf(gauge);
    return AROUND.every(([dx, dy]) => gauge(dx * distance, dy * distance) - peak.floor < HOT_PIXEL_SKIRT * peak.height);
  };
  // A red or blue one barely shows in luma, and most JPEGs blur its colour, so either view may be the one that tells.
  const hotPixel = cluster.cells.length <= LARGEST_HOT_PIXEL && (isNarrow(luma!) || isNarrow(channels[channel]!));
  return { ...cluster, brightest, channel, height, hotPixel };
}

/** Whether the same camera pixel stands out in a photo of the panel switched off. */
export function shinesAnyway({ brightest, channel, height }: Glint, sidelight: Frame, weak: boolean): boolean {
  if (!weak && height > UNCLIPPED) return false;
  const gauge = gaugesAt(sidelight, brightest)[Math.min(channel + 1, sidelight.channels)]!;
  const peak = peakOf(gauge);
  return peak.height > Math.max(SURE_SIGMAS * peak.noise, LEAST_ECHO[weak ? 'weak' : 'clear'] * height);
}
