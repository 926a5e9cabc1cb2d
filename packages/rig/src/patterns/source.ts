import type { LitPattern } from '@panelgate/contracts';

export type Rgb = readonly [red: number, green: number, blue: number];

export const PATTERN_COLOURS: Record<LitPattern, Rgb> = {
  black: [0, 0, 0],
  white: [255, 255, 255],
  red: [255, 0, 0],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  gray: [128, 128, 128],
};

export interface Resolution {
  columns: number;
  rows: number;
}

export interface PatternSource {
  /** Also the sign of life that is asked for while a panel is powered. */
  identify(): Promise<string>;
  /** Fills the whole panel. Refuses if the source is known to have another resolution. */
  fill(colour: Rgb, resolution: Resolution): Promise<void>;
  /** Starts or stops the video signals. Absent where the source always sends them. */
  setSignal?(on: boolean): Promise<void>;
  close(): Promise<void>;
}
