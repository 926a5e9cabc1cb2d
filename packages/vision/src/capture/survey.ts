import {
  displayToPhoto,
  type PanelGeometry,
  type PhotoMapping,
  type PhotoPoint,
  seededRandom,
} from '@panelgate/contracts';
import { clamp } from '../maths/statistics.js';
import { curveOf, type Frame, lightOf } from '../sampling/frame.js';

/** What a few thousand scattered pixels say of a photo. */
export interface Survey {
  /** The mean linear light in each of the camera's channels. */
  colour: number[];
  /** The same had the stored values been read the other way: as linear, or as sRGB. */
  colourOtherwise: number[];
  clippedShare: number;
  /** A mono camera, even if its files have three channels. */
  mono: boolean;
}

const SAMPLES = 4000;
const CLIPPED = 0.985;
/** With no panel found, the middle of the frame stands in for it. */
const MIDDLE = 0.4;

/** Cameras save 16 bits to keep the sensor's values, and 8 bits for the eye. */
export function isLinearByDefault(sixteenBits: boolean): boolean {
  return sixteenBits;
}

export function surveyOf(frame: Frame, panel?: { mapping: PhotoMapping; geometry: PanelGeometry }): Survey {
  const { width, height, channels, data, fullScale } = frame;
  const [curve, otherCurve] = [curveOf(frame), curveOf({ fullScale, linear: !frame.linear })];
  const pointAt = (across: number, down: number): PhotoPoint =>
    panel
      ? displayToPhoto(
          panel.mapping,
          (0.5 + 0.9 * across) * panel.geometry.columns,
          (0.5 + 0.9 * down) * panel.geometry.rows,
        )
      : { x: (0.5 + MIDDLE * across) * width, y: (0.5 + MIDDLE * down) * height };
  // Scattered, so as not to beat against the pixel grid; seeded, so that a photo always reads the same.
  const random = seededRandom(1);
  const [light, otherLight] = [new Float64Array(channels), new Float64Array(channels)];
  let [clipped, coloured] = [0, 0];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const { x, y } = pointAt(random() - 0.5, (sample + 0.5) / SAMPLES - 0.5);
    const at = (clamp(Math.floor(y) || 0, 0, height - 1) * width + clamp(Math.floor(x) || 0, 0, width - 1)) * channels;
    let most = 0;
    let least = fullScale;
    for (let channel = 0; channel < channels; channel++) {
      const stored = data[at + channel]!;
      light[channel]! += lightOf(stored, curve) / SAMPLES;
      otherLight[channel]! += lightOf(stored, otherCurve) / SAMPLES;
      most = Math.max(most, stored);
      least = Math.min(least, stored);
    }
    if (most >= CLIPPED * fullScale) clipped++;
    if (most > least) coloured++;
  }
  return {
    colour: [...light],
    colourOtherwise: [...otherLight],
    clippedShare: clipped / SAMPLES,
    mono: coloured < SAMPLES / 200,
  };
}
