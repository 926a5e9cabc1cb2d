import { type Calibration, type PhotoPoint, Refusal } from '@panelgate/contracts';
import type { Picture } from '../files/picture.js';
import { interpolate } from '../maths/plane.js';
import { clamp, median } from '../maths/statistics.js';
import type { Size } from '../register/mapping.js';

/** The station's response to even light at a point of the photo; 1 where that is not known. */
export function gainAt(calibration: Calibration | undefined, { x, y }: PhotoPoint): number {
  if (!calibration?.flatField) return 1;
  const { columns, rows, gains } = calibration.flatField;
  const [across, down] = [(x * columns) / calibration.width - 0.5, (y * rows) / calibration.height - 0.5];
  return interpolate({ width: columns, height: rows, data: gains }, across, down);
}

export function checkCalibrationFits(calibration: Calibration, name: string, { width, height }: Size): void {
  if (calibration.width === width && calibration.height === height) return;
  const params = { name, found: `${width} × ${height}`, expected: `${calibration.width} × ${calibration.height}` };
  const message = `${name} has ${params.found} pixels, but the station was calibrated at ${params.expected}. Calibrate it again.`;
  throw new Refusal('invalid', 'calibration-size', message, params);
}

/** Two pixels away lies the nearest photosite of the same colour. */
const RING = [
  [2, 0],
  [-2, 0],
  [0, 2],
  [0, -2],
  [2, 2],
  [-2, -2],
  [2, -2],
  [-2, 2],
] as const;

/** Caps each known hot pixel, and what demosaicing spread it over, at the level around it. */
export function mendHotPixels({ width, height, channels, data }: Picture, { hotPixels }: Calibration): void {
  const offsetOf = (x: number, y: number): number =>
    (clamp(y, 0, height - 1) * width + clamp(x, 0, width - 1)) * channels;
  const spread = channels === 1 ? 0 : 1;
  for (const { x, y } of hotPixels) {
    for (let channel = 0; channel < channels; channel++) {
      const around = median(RING.map(([dx, dy]) => data[offsetOf(x + dx, y + dy) + channel]!));
      for (let dy = -spread; dy <= spread; dy++) {
        for (let dx = -spread; dx <= spread; dx++) {
          const at = offsetOf(x + dx, y + dy) + channel;
          data[at] = Math.min(data[at]!, around);
        }
      }
    }
  }
}
