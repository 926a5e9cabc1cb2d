import { z } from 'zod';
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

/** The F4 has no run or stop of its own: each chamber's builder wires them to event outputs. */
export const watlowF4Wiring = {
  /** Null for a chamber that runs whenever it is switched on. */
  runEvent: eventNumber.nullable(),
  /** Whether channel 2 is humidity. */
  humidity: z.boolean().default(false),
  humidityEvent: eventNumber.optional(),
  alarmInput: z.strictObject({ number: z.int().min(1).max(4), activeAt: z.literal([0, 1]) }).optional(),
};
export type WatlowF4Wiring = z.infer<z.ZodObject<typeof watlowF4Wiring>>;

const TEMPERATURE = { value: 100, setPoint: 300, lowLimit: 602, highLimit: 603, decimals: 606 };
const HUMIDITY = { value: 104, setPoint: 319, lowLimit: 612, highLimit: 613, decimals: 616 };
type Channel = typeof TEMPERATURE;

const OPERATING_MODE = 200;
const FIRST_PROFILE_MODE = 2;
const TEMPERATURE_UNIT = 901;
const eventOutput = (event: number): number => 2000 + 10 * (event - 1);
const digitalInput = (input: number): number => 201 + 12 * (input - 1);

/** Its registers are signed 16-bit counts with implied decimals. */
export class WatlowF4 implements Chamber {
  constructor(
    private readonly modbus: Modbus,
    private readonly wiring: WatlowF4Wiring,
  ) {}

  async read(): Promise<Climate & { alarm: string | null }> {
    const { humidity, alarmInput } = this.wiring;
    const scale = await this.scale();
    const temperatureC = scale.toCelsius(await this.valueOf(TEMPERATURE));
    const humidityPercent = humidity ? await this.valueOf(HUMIDITY) : null;
    const isAlarmed =
      alarmInput && (await this.modbus.readSigned(digitalInput(alarmInput.number))) === alarmInput.activeAt;
    return { temperatureC, humidityPercent, alarm: isAlarmed ? `alarm on digital input ${alarmInput.number}` : null };
  }

  async hold({ temperatureC, humidityPercent }: Climate): Promise<void> {
    const { humidity, humidityEvent, runEvent } = this.wiring;
    if (humidityPercent !== null && !humidity) throw noHumidity(this.modbus.name);
    if ((await this.modbus.readSigned(OPERATING_MODE)) >= FIRST_PROFILE_MODE) throw profileRunning(this.modbus.name);
    const temperature = await this.countsFor(TEMPERATURE, temperatureC, await this.scale(), '°C');
    const damp = humidityPercent === null ? null : await this.countsFor(HUMIDITY, humidityPercent, CELSIUS, '%RH');

    await this.set(TEMPERATURE, temperature);
    if (damp !== null) await this.set(HUMIDITY, damp);
    else if (humidity && !humidityEvent) await this.switchOff(HUMIDITY);
    if (humidityEvent) await this.modbus.write(eventOutput(humidityEvent), Number(damp !== null));
    if (runEvent) await this.modbus.write(eventOutput(runEvent), 1);
  }

  async stop(): Promise<void> {
    const { humidity, humidityEvent, runEvent } = this.wiring;
    if (humidityEvent) await this.modbus.write(eventOutput(humidityEvent), 0);
    if (runEvent) return this.modbus.write(eventOutput(runEvent), 0);
    await this.switchOff(TEMPERATURE);
    if (humidity) await this.switchOff(HUMIDITY);
  }

  private async scale(): Promise<TemperatureScale> {
    const unit = await this.modbus.readSigned(TEMPERATURE_UNIT);
    if (unit !== 0 && unit !== 1) throw garbled(this.modbus.name, 'the temperature unit', String(unit));
    return unit === 1 ? CELSIUS : FAHRENHEIT;
  }

  private async countsPerUnit(channel: Channel): Promise<number> {
    const decimals = await this.modbus.readSigned(channel.decimals);
    if (decimals < 0 || decimals > 3) throw garbled(this.modbus.name, 'the decimal places', String(decimals));
    return 10 ** decimals;
  }

  private async valueOf(channel: Channel): Promise<number> {
    const perUnit = await this.countsPerUnit(channel);
    return (await this.modbus.readSigned(channel.value)) / perUnit;
  }

  private async countsFor(channel: Channel, value: number, scale: TemperatureScale, unit: string): Promise<number> {
    const perUnit = await this.countsPerUnit(channel);
    const limit = async (register: number): Promise<number> =>
      scale.toCelsius((await this.modbus.readSigned(register)) / perUnit);
    requireWithin(this.modbus.name, value, [await limit(channel.lowLimit), await limit(channel.highLimit)], unit);
    return Math.round(scale.fromCelsius(value) * perUnit);
  }

  private async set(channel: Channel, counts: number): Promise<void> {
    await this.modbus.write(channel.setPoint, counts);
    if ((await this.modbus.readSigned(channel.setPoint)) !== counts) {
      throw new InstrumentFault(this.modbus.name, 'refused', 'it did not take the set point.');
    }
  }

  /** A set point just below the low limit means "loop off". */
  private async switchOff(channel: Channel): Promise<void> {
    await this.modbus.write(channel.setPoint, (await this.modbus.readSigned(channel.lowLimit)) - 1);
  }
}
