export interface OperatingPoint {
  volts: number;
  amps: number;
  limiting: boolean;
}

/** Whatever hangs on a channel's terminals. */
export interface Load {
  drawAt(volts: number, limitAmps: number): OperatingPoint;
  /** A setting arrived over the wire, whether or not the output is on. */
  wasSet(quantity: 'volts' | 'amps', value: number): void;
  /** Called once the output is on, and just before it goes off. `commanded` is false for a trip or a power cut. */
  switched(on: boolean, commanded: boolean): void;
}

/** `sags` gives two thirds of its setting, `deaf` ignores settings, and `stuck-on` cannot be switched off. */
export const CHANNEL_FAULTS = ['short', 'open', 'sags', 'deaf', 'stuck-on'] as const;
export type ChannelFault = (typeof CHANNEL_FAULTS)[number];

export interface ChannelTraits {
  maxVolts: number;
  maxAmps: number;
  riseMs: number;
  /** With no load. */
  fallMs: number;
  /** How long the old voltage setting stays in force. */
  followMs: number;
}

const SHORT_OHMS = 0.5;

/** One output of a bench supply. It starts as someone left it: a high voltage and a high limit. */
export class Channel {
  on = false;
  tripped = false;
  tripVolts = Infinity;
  volts: number;
  amps: number;
  load: Load | undefined;
  fault: ChannelFault | undefined;
  /** When it last went off without being told to. */
  fellAt = -Infinity;
  private switchedAt = -Infinity;
  private voltsWhenSwitched = 0;
  private stale = { volts: 0, until: -Infinity };

  constructor(
    readonly traits: ChannelTraits,
    private readonly now: () => number,
  ) {
    this.volts = Math.min(12, traits.maxVolts);
    this.amps = Math.min(3, traits.maxAmps);
  }

  /** The voltage that the regulator aims for at this moment. */
  get appliedVolts(): number {
    return this.now() < this.stale.until ? this.stale.volts : this.volts;
  }

  /** For an output that is off: when it has discharged, or will have, to 15% of its setting or to 0.35 V. */
  get dischargedAt(): number {
    const floorVolts = Math.max(0.15 * this.volts, 0.35);
    return this.switchedAt + this.traits.fallMs * Math.max(0, 1 - floorVolts / this.voltsWhenSwitched);
  }

  /** False if the value is beyond the channel's range. */
  set(quantity: 'volts' | 'amps', value: number): boolean {
    if (!(value >= 0 && value <= (quantity === 'volts' ? this.traits.maxVolts : this.traits.maxAmps))) return false;
    this.load?.wasSet(quantity, value);
    if (this.fault === 'deaf') return true;
    if (quantity === 'volts') this.stale = { volts: this.appliedVolts, until: this.now() + this.traits.followMs };
    this[quantity] = value;
    return true;
  }

  switchTo(on: boolean, commanded: boolean = true): void {
    if (on === this.on || (on && this.tripped) || (!on && commanded && this.fault === 'stuck-on')) return;
    if (!on) this.load?.switched(false, commanded);
    this.voltsWhenSwitched = this.measure().volts;
    this.switchedAt = this.now();
    this.on = on;
    if (!on && !commanded) this.fellAt = this.now();
    if (on) this.load?.switched(true, commanded);
    if (on && this.settled().volts > this.tripVolts) this.trip();
  }

  trip(): void {
    this.switchTo(false, false);
    this.tripped = true;
  }

  /** Where a live output ends up. */
  settled(): OperatingPoint {
    const volts = this.appliedVolts * (this.fault === 'sags' ? 2 / 3 : 1);
    if (this.fault === 'short') return { volts: this.amps * SHORT_OHMS, amps: this.amps, limiting: true };
    if (this.fault === 'open' || !this.load) return { volts, amps: 0, limiting: false };
    return this.load.drawAt(volts, this.amps);
  }

  measure(): OperatingPoint {
    const sinceMs = this.now() - this.switchedAt;
    if (!this.on) {
      return {
        volts: this.voltsWhenSwitched * Math.max(0, 1 - sinceMs / this.traits.fallMs),
        amps: 0,
        limiting: false,
      };
    }
    const { volts, amps, limiting } = this.settled();
    const risen = Math.min(1, sinceMs / this.traits.riseMs);
    return { volts: volts * risen, amps: amps * risen, limiting: limiting && risen === 1 };
  }
}
