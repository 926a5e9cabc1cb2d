import type { PanelGeometry, Pattern } from '@panelgate/contracts';

/** A camera and the bench around it. Light is in shares of the sensor's full scale. */
export interface SimulatedCamera {
  width: number;
  height: number;
  /** How much of the frame the active area spans, on the tighter axis. */
  fill: number;
  /** The lens and the photosite together, as a Gaussian's sigma in camera pixels. */
  blurPx: number;
  /** The most that a panel lies turned in the nest. */
  rollDeg: number;
  /** The most that perspective changes the scale between the middle and an edge. */
  keystone: number;
  /** The radial shift at the frame's corners, as a share of the radius. Negative is barrel. */
  distortion: number;
  /** The light lost at the frame's corners. */
  vignetting: number;
  /** The share of the panel's light that the lens scatters over the frame. */
  glare: number;
  /** Without colour filters; otherwise an RGGB mosaic. */
  mono: boolean;
  /** How much of a neighbouring primary a colour filter lets through. */
  crosstalk: number;
  fullWellElectrons: number;
  readNoiseElectrons: number;
  hotPixelsPerMegapixel: number;
  /** The depth of the bands that a rolling shutter makes of a dimmed backlight, at the white photo's exposure. */
  pwmDepth: number;
  /** The most that the picture moves between two photos. */
  shakePx: number;
  /** At the white photo's exposure. */
  roomLight: number;
  exposureMs: Record<Pattern, number>;
  /** Saves the sensor's values as they are, with no sRGB curve. */
  linear: boolean;
  format: 'jpeg' | 'png';
  jpegQuality: number;
}

/** A fixed 12 MP camera in a dark box. */
export const BENCH_CAMERA: SimulatedCamera = {
  width: 4000,
  height: 3000,
  fill: 0.92,
  blurPx: 0.85,
  rollDeg: 0.8,
  keystone: 0.004,
  distortion: -0.004,
  vignetting: 0.16,
  glare: 0.004,
  mono: false,
  crosstalk: 0.11,
  fullWellElectrons: 11_000,
  readNoiseElectrons: 4,
  hotPixelsPerMegapixel: 2,
  pwmDepth: 0,
  shakePx: 0.1,
  roomLight: 0.0002,
  exposureMs: { black: 60, white: 10, red: 10, green: 10, blue: 10, gray: 25, sidelight: 40 },
  linear: false,
  format: 'jpeg',
  jpegQuality: 93,
};

/** A cheaper lens on a light stand, in a lit room. */
export const ROUGH_CAMERA: SimulatedCamera = {
  ...BENCH_CAMERA,
  fill: 0.85,
  blurPx: 1.1,
  rollDeg: 3,
  keystone: 0.025,
  distortion: -0.02,
  vignetting: 0.32,
  glare: 0.012,
  crosstalk: 0.17,
  fullWellElectrons: 4500,
  readNoiseElectrons: 6,
  hotPixelsPerMegapixel: 6,
  pwmDepth: 0.03,
  shakePx: 1.5,
  roomLight: 0.002,
  jpegQuality: 88,
};

/** The bench camera with a sensor no larger than this module needs, so that it renders and analyses quickly. */
export function quickCamera(geometry: PanelGeometry, cameraPixelsPerPixel: number = 5.2): SimulatedCamera {
  const pixelsPerMm = cameraPixelsPerPixel / Math.min(geometry.pitchXMm, geometry.pitchYMm);
  const side = (lengthMm: number): number => 2 * Math.ceil((lengthMm * pixelsPerMm) / BENCH_CAMERA.fill / 2);
  return {
    ...BENCH_CAMERA,
    width: side(geometry.columns * geometry.pitchXMm),
    height: side(geometry.rows * geometry.pitchYMm),
    blurPx: 0.75,
  };
}

export type Triple = readonly [number, number, number];

/** For each kind of photosite, its response to the red, green and blue stripes. */
export function filterResponses({ mono, crosstalk }: SimulatedCamera): readonly [Triple, Triple, Triple] {
  const unfiltered: Triple = [0.8, 1, 0.65];
  if (mono) return [unfiltered, unfiltered, unfiltered];
  return [
    [1, crosstalk, crosstalk / 4],
    [crosstalk, 1, crosstalk * 1.3],
    [crosstalk / 4, crosstalk * 1.3, 1],
  ];
}

/** The RGGB mosaic: 0 is red, 1 green, 2 blue. */
export function filterAt(x: number, y: number): number {
  return (x & 1) + (y & 1);
}
