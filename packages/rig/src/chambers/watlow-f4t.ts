import { z } from 'zod';
import type { Clock } from '../clock.js';
import { garbled, InstrumentFault } from '../fault.js';
import {
  CELSIUS,
  type Chamber,
  type Climate,
  FAHRENHEIT,
  noHumidity,
  profileRunning,
  requireWithin,
  type TemperatureScale,
} from './chamber.js';
import type { Modbus } from './modbus.js';

const eventNumber = z.int().min(1).max(8);

export const watlowF4tWiring = {
  /** What starts and stops the chamber, which is its builder's choice. Null where the loops' modes alone do. */
  run: z.union([z.strictObject({ event: eventNumber }), z.strictObject({ softKey: z.int().min(1).max(4) })]).nullable(),
  /** Whether loop 2 is humidity. */
  humidity: z.boolean().default(false),
  humidityEvent: eventNumber.optional(),
  /** As set in the controller's Modbus settings. */
  wordOrder: z.enum(['low-first', 'high-first']).default('low-first'),
  /** The alarms to watch. */
  alarms: z.array(z.int().min(1).max(14)).max(14).default([]),
};
export type WatlowF4tWiring = z.infer<z.ZodObject<typeof watlowF4tWiring>>;

// Data map 1. These are loop 1's registers.
const LOOP = { mode: 2730, lowLimit: 2774, highLimit: 2776, setPoint: 2782, value: 2820 };
const TEMPERATURE = 0;
const HUMIDITY = 160;
const UNITS_ON_TCP = 6730;
const PROFILE_STATE = 16568;
const RUNNING_OUTPUT = 33718;
const EVENTS = [16594, 16596, 16598, 16600, 16822, 16824, 16826, 16828];
const softKey = (key: number): number => 6850 + 20 * (key - 1);
const alarmState = (alarm: number): number => 1356 + 100 * (alarm - 1);

const CODES = { off: 62, on: 63, auto: 10, keyDown: 1457, celsius: 15, fahrenheit: 30 };
const PROFILE_BUSY = [146, 149];
const ALARM_INACTIVE = [12, 61, 88];
const KEY_SETTLES_MS = 1000;

/** Its values are 32-bit floats in two registers. */
export class WatlowF4t implements Chamber {
  constructor(
    private readonly modbus: Modbus,
    private readonly wiring: WatlowF4tWiring,
    private readonly clock: Clock,
  ) {}

  async read(): Promise<Climate & { alarm: string | null }> {
    const scale = await this.scale();
    const temperatureC = scale.toCelsius(await this.readFloat(LOOP.value + TEMPERATURE));
    const humidityPercent = this.wiring.humidity ? await this.readFloat(LOOP.value + HUMIDITY) : null;
    const active: number[] = [];
    for (const alarm of this.wiring.alarms) {
      if (!ALARM_INACTIVE.includes(await this.modbus.readSigned(alarmState(alarm)))) active.push(alarm);
    }
    return { temperatureC, humidityPercent, alarm: active.length > 0 ? `alarm ${active.join(', ')}` : null };
  }

  async hold({ temperatureC, humidityPercent }: Climate): Promise<void> {
    if (humidityPercent !== null && !this.wiring.humidity) throw noHumidity(this.modbus.name);
    if (PROFILE_BUSY.includes(await this.modbus.readSigned(PROFILE_STATE))) throw profileRunning(this.modbus.name);
    const scale = await this.scale();
    await this.requireInRange(TEMPERATURE, temperatureC, scale, '°C');
    if (humidityPercent !== null) await this.requireInRange(HUMIDITY, humidityPercent, CELSIUS, '%RH');

    await this.set(TEMPERATURE, scale.fromCelsius(temperatureC));
    if (humidityPercent !== null) await this.set(HUMIDITY, humidityPercent);
    await this.switchHumidity(humidityPercent !== null);
    await this.modbus.write(LOOP.mode + TEMPERATURE, CODES.auto);
    await this.switchRunning(true);
  }

  async stop(): Promise<void> {
    await this.switchHumidity(false);
    if (this.wiring.run) await this.switchRunning(false);
    else await this.modbus.write(LOOP.mode + TEMPERATURE, CODES.off);
  }

  /** The link's unit is a setting of its own, apart from the screen's. */
  private async scale(): Promise<TemperatureScale> {
    const unit = await this.modbus.readSigned(UNITS_ON_TCP);
    if (unit === CODES.celsius) return CELSIUS;
    if (unit === CODES.fahrenheit) return FAHRENHEIT;
    throw new InstrumentFault(this.modbus.name, 'garbled', `its unit reads ${unit}. Set its Modbus data map to 1.`);
  }

  /** Swapping is its own inverse, so this serves both ways. */
  private ordered(bytes: Buffer): Buffer {
    return this.wiring.wordOrder === 'high-first' ? bytes : Buffer.concat([bytes.subarray(2), bytes.subarray(0, 2)]);
  }

  private async readFloat(register: number): Promise<number> {
    const value = this.ordered(await this.modbus.read(register, 2)).readFloatBE();
    // Swapped words make a float absurdly large or small.
    const isSensible = value === 0 || (Math.abs(value) > 1e-6 && Math.abs(value) < 1e6);
    if (!isSensible) throw garbled(this.modbus.name, `register ${register} (check wordOrder)`, String(value));
    return Math.round(value * 100) / 100;
  }

  private async requireInRange(loop: number, value: number, scale: TemperatureScale, unit: string): Promise<void> {
    const limit = async (register: number): Promise<number> => scale.toCelsius(await this.readFloat(register + loop));
    requireWithin(this.modbus.name, value, [await limit(LOOP.lowLimit), await limit(LOOP.highLimit)], unit);
  }

  private async set(loop: number, value: number): Promise<void> {
    const bytes = Buffer.alloc(4);
    bytes.writeFloatBE(value);
    await this.modbus.writeSeveral(LOOP.setPoint + loop, this.ordered(bytes));
    if (Math.abs((await this.readFloat(LOOP.setPoint + loop)) - value) > 0.05) {
      throw new InstrumentFault(this.modbus.name, 'refused', 'it did not take the set point.');
    }
  }

  private switchEvent(event: number, isOn: boolean): Promise<void> {
    return this.modbus.write(EVENTS[event - 1]!, isOn ? CODES.on : CODES.off);
  }

  private async switchHumidity(isOn: boolean): Promise<void> {
    const { humidity, humidityEvent } = this.wiring;
    if (humidity) await this.modbus.write(LOOP.mode + HUMIDITY, isOn ? CODES.auto : CODES.off);
    if (humidityEvent) await this.switchEvent(humidityEvent, isOn);
  }

  private async switchRunning(isOn: boolean): Promise<void> {
    const { run } = this.wiring;
    if (!run) return;
    if ('event' in run) return this.switchEvent(run.event, isOn);
    // The key toggles, so it is pressed only when the chamber is seen to be in the other state, and only once.
    const isAsWanted = async (): Promise<boolean> =>
      ((await this.modbus.readSigned(RUNNING_OUTPUT)) === CODES.on) === isOn;
    if (await isAsWanted()) return;
    await this.modbus.write(softKey(run.softKey), CODES.keyDown);
    await this.clock.sleep(KEY_SETTLES_MS);
    if (await isAsWanted()) return;
    throw new InstrumentFault(
      this.modbus.name,
      'refused',
      `soft key ${run.softKey} did not ${isOn ? 'start' : 'stop'} it.`,
    );
  }
}
