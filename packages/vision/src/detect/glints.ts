import { displayToPhoto, type PhotoMapping, type PhotoPoint } from '@panelgate/contracts';
import type { Cluster } from '../maths/clusters.js';
import { clamp, indexes, median } from '../maths/statistics.js';
import { curveOf, type Frame, lightOf } from '../sampling/frame.js';

/** Something that shines in a dark photo. */
export interface Glint extends Cluster {
  /** Its brightest camera pixel. */
  brightest: PhotoPoint;
  /** It is narrower than anything that came through the lens. */
  hotPixel: boolean;
}

/** Of the peak, at a distance that demosaicing does not reach. */
const HOT_PIXEL_SKIRT = 0.13;
const AROUND = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
] as const;

/** JPEG keeps this sum at full resolution, and blurs the colours. */
function lumaAt({ width, height, channels, data }: Frame, x: number, y: number): number {
  const at = (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * channels;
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

/** Looks at a cluster of a map that is `columns` wide in the camera's own pixels. */
export function examineGlint(cluster: Cluster, columns: number, frame: Frame, mapping: PhotoMapping): Glint {
  const [u, v] = [(cluster.peakAt % columns) + 0.5, Math.floor(cluster.peakAt / columns) + 0.5];
  const [centre, corner] = [displayToPhoto(mapping, u, v), displayToPhoto(mapping, u + 0.5, v + 0.5)];
  const brightest = brightestNear(frame, centre, Math.hypot(corner.x - centre.x, corner.y - centre.y));
  const curve = curveOf(frame);
  const lightAt = (dx: number, dy: number): number => lightOf(lumaAt(frame, brightest.x + dx, brightest.y + dy), curve);
  const floor = median(
    indexes(12).map((hour) => lightAt(Math.round(9 * Math.cos(hour / 2)), Math.round(9 * Math.sin(hour / 2)))),
  );
  const distance = frame.channels === 1 ? 1 : 2;
  const skirt = Math.max(...AROUND.map(([dx, dy]) => lightAt(dx * distance, dy * distance)));
  const small = cluster.cells.length <= 9;
  return { ...cluster, brightest, hotPixel: small && skirt - floor < HOT_PIXEL_SKIRT * (lightAt(0, 0) - floor) };
}
