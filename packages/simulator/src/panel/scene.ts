import type { LitPattern, PanelGeometry, Pattern } from '@panelgate/contracts';
import type { SimulatedCamera, Triple } from './camera.js';
import type { PlantedDefect } from './defects.js';
import { type Placement, placePanel } from './placement.js';

export const SPOILS = ['defocus', 'clipping', 'cut-off', 'wrong-pattern'] as const;
export type Spoil = (typeof SPOILS)[number];

export interface UnitRequest {
  geometry: PanelGeometry;
  defects: readonly PlantedDefect[];
  camera: SimulatedCamera;
  seed: number;
  /** Ruins the capture. `wrong-pattern` leaves red on the panel for the green photo; the others touch every photo. */
  spoil?: Spoil | undefined;
}

export interface PhotoRequest extends UnitRequest {
  pattern: Pattern;
}

/** Everything that decides one photo. */
export interface Scene extends PhotoRequest {
  /** What the panel really shows, which a fault may make other than `pattern`. */
  shown: Pattern;
  /** The light of a healthy red, green and blue sub-pixel, where fully on is 1. */
  drive: Triple;
  placement: Placement;
  blurPx: number;
  /** Relative to a well exposed white photo. */
  exposure: number;
}

/** A contrast ratio of 700 to 1. */
export const BLACK_LEVEL = 1 / 700;
const MID_GRAY = 0.216;

const DRIVES: Record<LitPattern, Triple> = {
  black: [BLACK_LEVEL, BLACK_LEVEL, BLACK_LEVEL],
  white: [1, 1, 1],
  red: [1, BLACK_LEVEL, BLACK_LEVEL],
  green: [BLACK_LEVEL, 1, BLACK_LEVEL],
  blue: [BLACK_LEVEL, BLACK_LEVEL, 1],
  gray: [MID_GRAY, MID_GRAY, MID_GRAY],
};

/** The black matrix: what it leaves open of a sub-pixel's width and of a row's height. */
export const APERTURE = { across: 0.8, down: 0.84 };

const DEFOCUS_DISPLAY_PIXELS = 1.3;
const CLIPPING_GAIN = 7;
const CUT_OFF_SHARE = 0.22;

export function sceneOf(request: PhotoRequest): Scene {
  const { geometry, camera, seed, pattern, spoil } = request;
  const dead = request.defects.find((defect) => defect.kind === 'no-display');
  let shown = spoil === 'wrong-pattern' && pattern === 'green' ? 'red' : pattern;
  if (dead && pattern !== 'sidelight') shown = dead.look?.shows ?? 'black';
  const placement = placePanel(geometry, camera, seed, pattern, spoil === 'cut-off' ? CUT_OFF_SHARE : 0);
  return {
    ...request,
    defects: dead ? request.defects.filter((defect) => 'lengthMm' in defect) : request.defects,
    shown,
    drive: shown === 'sidelight' ? [0, 0, 0] : DRIVES[shown],
    placement,
    blurPx: spoil === 'defocus' ? DEFOCUS_DISPLAY_PIXELS * placement.scale[0] : camera.blurPx,
    exposure: (camera.exposureMs[pattern] / camera.exposureMs.white) * (spoil === 'clipping' ? CLIPPING_GAIN : 1),
  };
}
