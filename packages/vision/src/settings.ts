/** Raise it with any change that could alter a finding: each stored analysis names the engine that made it. */
export const ENGINE_VERSION = '1.0.0';

/** Past these a photo cannot tell. */
export const LIMITS = {
  cameraPixelsPerPixel: 3,
  /** Standard deviations of a sub-pixel's light, in display pixels. */
  blurPixels: 0.68,
  blurHidingGrid: 0.52,
  /** How far the lit area's proportions may be from the module's, as a factor. */
  aspectRatio: 1.16,
  clippedShare: 0.15,
  /** The mean linear light of a lit pattern, as a share of full scale. */
  leastLight: 0.012,
} as const;

/** What is reported. These describe what a camera can see; a module's limits are the judge's. */
export const THRESHOLDS = {
  /** Shares of a healthy sub-pixel's light. */
  leastBrightDot: 0.025,
  weakBrightDot: 0.25,
  leastDarkDot: 0.12,
  leastLine: 0.035,
  leastSemu: 1.25,
  leastColourShift: 0.045,
  leastLeakage: 0.3,
  /** Of each kind; the rest are counted. */
  mostListed: 500,
} as const;
