import type { Tone } from '../pdf/theme.js';

export interface Tick {
  value: number;
  label: string;
}

export interface Axis {
  label?: string;
  /** A function is any rising transform, such as a Weibull plot's ln(-ln(1 - F)); give `ticks` with it. */
  scale?: 'linear' | 'log' | ((value: number) => number);
  /** Taken from the data when absent. */
  min?: number;
  max?: number;
  /** In place of round numbers: dates, categories or chosen percentages. Labels that would collide are left out. */
  ticks?: Tick[];
  format?: (value: number) => string;
  /** Runs from the top down, as a panel's rows do. */
  reversed?: boolean;
}

export type Point = readonly [x: number, y: number];
export type Marker = 'circle' | 'square' | 'triangle' | 'cross';

interface Look {
  /** Its entry in the legend. */
  name?: string;
  tone?: Tone;
}

/** Drawn in order. A point that a scale cannot place, such as 0 on a log axis, is left out. */
export type Layer = Look &
  (
    | { type: 'line'; points: Point[]; dashed?: boolean }
    | { type: 'points'; points: Point[]; marker?: Marker; radius?: number }
    /** Upright bars from zero, for histograms and counts by category. */
    | { type: 'bars'; bars: { from: number; to: number; value: number }[] }
    /** Rectangles between two corners, shaded from 0 to 1, for a heat map. */
    | { type: 'cells'; cells: { from: Point; to: Point; shade: number; label?: string }[] }
    | { type: 'area'; points: Point[] }
    /** A dashed line right across the plot at one `x` or one `y`, such as a limit. */
    | { type: 'rule'; x?: number; y?: number; label?: string }
  );

export interface Plot {
  type: 'plot';
  title?: string;
  x: Axis;
  y: Axis;
  layers: Layer[];
  /** A unit is as long on both axes, for a map. */
  equalScales?: boolean;
}

/** Level bars with long labels, such as a Pareto of criteria. */
export interface Ranking {
  type: 'ranking';
  title?: string;
  /** The value of a bar of full length; the largest when absent. */
  max?: number;
  bars: { label: string; value: number; text: string; tone?: Tone }[];
}

export type Chart = Plot | Ranking;
