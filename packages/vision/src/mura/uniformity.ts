import { type Calibration, displayToPhoto, type Uniformity } from '@panelgate/contracts';
import type { Scene } from '../detect/patch.js';
import { indexes, median, roundTo } from '../maths/statistics.js';
import { luminanceOf } from '../sampling/frame.js';
import { everyPixel, resample } from '../sampling/resample.js';
import { gainAt } from '../station/apply.js';

/** The centres of a three by three division. */
const PLACES = [1 / 6, 1 / 2, 5 / 6];
const CORNERS_AND_CENTRE = [0, 2, 4, 6, 8];
/** Of the panel's shorter side: about a luminance meter's spot. */
const SPOT = 0.08;

function evenness(points: number[]): number {
  return roundTo(Math.min(...points) / Math.max(...points), 3);
}

export function uniformityOf({ frame, mapping, geometry }: Scene, calibration: Calibration | undefined): Uniformity {
  const size = Math.max(3, Math.round(SPOT * Math.min(geometry.columns, geometry.rows)));
  const points = indexes(9).map((index) => {
    const [u, v] = [PLACES[index % 3]! * geometry.columns, PLACES[Math.floor(index / 3)]! * geometry.rows];
    const { planes } = resample(
      frame,
      mapping,
      everyPixel(size, Math.round(u - size / 2)),
      everyPixel(size, Math.round(v - size / 2)),
    );
    const light = luminanceOf(planes.map(({ data }) => median(data))) - (calibration?.darkLevel ?? 0);
    return light / gainAt(calibration, displayToPhoto(mapping, u, v));
  });
  return {
    fivePoint: evenness(CORNERS_AND_CENTRE.map((index) => points[index]!)),
    ninePoint: evenness(points),
    points: points.map((point) => roundTo(point / Math.max(...points), 3)),
    relative: !calibration?.flatField,
  };
}
