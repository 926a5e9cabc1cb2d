import { ROOM_TEMPERATURE_C, seededRandom } from '@panelgate/contracts';

const ROOM_HUMIDITY = 45;
const HUMIDITY_PER_MINUTE = 3;
/** A stopped chamber drifts back to the room this much slower than it ramps. */
const DRIFT_SHARE = 0.2;

export interface SimulatedChamberOptions {
  /** Epoch milliseconds. A clock that runs fast makes a fast chamber. */
  now: () => number;
  minC?: number;
  maxC?: number;
  rampCPerMinute?: number;
}

function approach(value: number, target: number, step: number): number {
  return value + Math.max(-step, Math.min(step, target - value));
}

/** The air in a chamber, and the settings that every kind of controller has. */
export class SimulatedChamber {
  readonly minC: number;
  readonly maxC: number;
  readonly settings = { temperatureC: ROOM_TEMPERATURE_C, humidityPercent: 50, isHumid: false, isRunning: false };
  /** A tripped limit stops the conditioning, whatever the settings say. */
  private tripped = false;
  private air = { temperatureC: ROOM_TEMPERATURE_C, humidityPercent: ROOM_HUMIDITY };
  private updatedAt: number;
  private readonly random = seededRandom(1);

  constructor(private readonly options: SimulatedChamberOptions) {
    this.minC = options.minC ?? -70;
    this.maxC = options.maxC ?? 180;
    this.updatedAt = options.now();
  }

  get isTripped(): boolean {
    return this.tripped;
  }

  /** What the sensors say, with their noise. */
  measure(): { temperatureC: number; humidityPercent: number } {
    this.catchUp();
    return {
      temperatureC: this.air.temperatureC + 0.4 * (this.random() - 0.5),
      humidityPercent: this.air.humidityPercent + (this.random() - 0.5),
    };
  }

  change(settings: Partial<SimulatedChamber['settings']>): void {
    this.catchUp();
    Object.assign(this.settings, settings);
  }

  /** A sudden change of the air, as when the door is opened. */
  disturb(air: Partial<SimulatedChamber['air']>): void {
    this.catchUp();
    Object.assign(this.air, air);
  }

  trip(isTripped: boolean): void {
    this.catchUp();
    this.tripped = isTripped;
  }

  private catchUp(): void {
    const { now, rampCPerMinute = 3 } = this.options;
    const time = now();
    const isOn = this.settings.isRunning && !this.tripped;
    const minutes = (Math.max(0, time - this.updatedAt) / 60_000) * (isOn ? 1 : DRIFT_SHARE);
    this.updatedAt = time;
    const temperatureC = isOn ? this.settings.temperatureC : ROOM_TEMPERATURE_C;
    const humidityPercent = isOn && this.settings.isHumid ? this.settings.humidityPercent : ROOM_HUMIDITY;
    this.air = {
      temperatureC: approach(this.air.temperatureC, temperatureC, rampCPerMinute * minutes),
      humidityPercent: approach(this.air.humidityPercent, humidityPercent, HUMIDITY_PER_MINUTE * minutes),
    };
  }
}
