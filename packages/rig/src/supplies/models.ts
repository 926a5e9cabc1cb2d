export interface ChannelRating {
  maxVolts: number;
  maxAmps: number;
  /** The longest rise that the maker allows. Absent where we know of no figure. */
  riseMs?: number;
  /** The highest over-voltage trip. Absent where there is no such protection. */
  maxTripVolts?: number;
  sharesReturnWith?: number;
}

export interface SupplyModel {
  name: string;
  port: number;
  /** How long an output may take to follow a new setting. */
  followMs: number;
  channels: Partial<Record<number, ChannelRating>>;
}

export const SUPPLY_MODELS: Record<'dp832' | 'e36312a' | 'spd3303x', SupplyModel> = {
  dp832: {
    name: 'DP832',
    port: 5555,
    followMs: 150,
    channels: {
      1: { maxVolts: 32, maxAmps: 3.2, riseMs: 50, maxTripVolts: 33 },
      2: { maxVolts: 32, maxAmps: 3.2, riseMs: 50, maxTripVolts: 33, sharesReturnWith: 3 },
      3: { maxVolts: 5.3, maxAmps: 3.2, riseMs: 15, maxTripVolts: 5.5, sharesReturnWith: 2 },
    },
  },
  e36312a: {
    name: 'E36312A',
    port: 5025,
    followMs: 150,
    channels: {
      1: { maxVolts: 6.18, maxAmps: 5.15, maxTripVolts: 6.6 },
      2: { maxVolts: 25.75, maxAmps: 1.03, maxTripVolts: 27.5 },
      3: { maxVolts: 25.75, maxAmps: 1.03, maxTripVolts: 27.5 },
    },
  },
  // Its third channel is set by a switch on the front and cannot be measured, so no rail may hang on it.
  spd3303x: {
    name: 'SPD3303X',
    port: 5025,
    followMs: 150,
    channels: { 1: { maxVolts: 32, maxAmps: 3.2 }, 2: { maxVolts: 32, maxAmps: 3.2 } },
  },
};
