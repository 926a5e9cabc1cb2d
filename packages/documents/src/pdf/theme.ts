/** Strong colour is kept for what is abnormal, and never carries a meaning alone. */
export const TONES = {
  ink: '#1a1d21',
  muted: '#5c636b',
  faint: '#b8bec6',
  accent: '#1c5d99',
  good: '#1e6b3a',
  warning: '#9a5b00',
  bad: '#b3261e',
} as const;
export type Tone = keyof typeof TONES;

export const RULE_COLOUR = '#d9dde2';
export const SHADE_COLOUR = '#f1f3f5';

/** In points, from the page's top-left corner. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const POINTS_PER_MM = 72 / 25.4;
