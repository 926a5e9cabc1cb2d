export interface Light {
  /** In cd/m². */
  luminance: number;
  /** CIE 1931. */
  x?: number | undefined;
  y?: number | undefined;
  /** What the meter had to say about a reading that still counts. */
  caution?: string | undefined;
}

export interface Meter {
  /** Changes nothing in the instrument. */
  identify(): Promise<string>;
  /** Sets units and zeroes where needed. Called while the panel is still dark. */
  prepare(signal: AbortSignal): Promise<void>;
  /** Undefined where the light is below what the meter can vouch for. */
  read(signal: AbortSignal): Promise<Light | undefined>;
  close(): Promise<void>;
}
