import { z } from 'zod';
import { garbled, InstrumentFault } from '../fault.js';
import type { Link } from '../transport/link.js';
import { type Chamber, type Climate, noHumidity, profileRunning, requireWithin } from './chamber.js';

export const especWiring = {
  humidity: z.boolean().default(false),
  /** Its address on a shared RS-485 bus. */
  address: z.int().min(1).max(32).optional(),
};
export type EspecWiring = z.infer<z.ZodObject<typeof especWiring>>;

const TERMINATOR = '\r\n';
const DEADLINE_MS = 5000;
/** The controller needs a rest after each command, and a longer one after a setting. */
const REST_MS = { query: 300, setting: 1000 };
const ADVICE: Record<string, string> = {
  'PROTECT ON': 'remote changes are locked at its panel',
  'CONT NOT READY-1': 'it has no humidity control',
};

/** Espec's P300 and SCP-220 controllers. */
export class Espec implements Chamber {
  constructor(
    private readonly link: Link,
    private readonly wiring: EspecWiring,
  ) {}

  async read(): Promise<Climate & { alarm: string | null }> {
    const fields = await this.ask('MON?');
    // Without humidity the second field is empty, or missing.
    const humidity = fields.length > 3 && fields[1] !== '' && this.wiring.humidity;
    const climate = {
      temperatureC: this.numberIn('MON?', fields, 0),
      humidityPercent: humidity ? this.numberIn('MON?', fields, 1) : null,
    };
    if (this.numberIn('MON?', fields, Math.max(2, fields.length - 1)) === 0) return { ...climate, alarm: null };
    return { ...climate, alarm: `alarm ${(await this.ask('ALARM?')).slice(1).join(', ')}` };
  }

  async hold({ temperatureC, humidityPercent }: Climate): Promise<void> {
    if (humidityPercent !== null && !this.wiring.humidity) throw noHumidity(this.link.name);
    const [mode] = await this.ask('MODE?');
    if (mode === 'RUN') throw profileRunning(this.link.name);
    await this.requireInRange('TEMP?', temperatureC, '°C');
    if (humidityPercent !== null) await this.requireInRange('HUMI?', humidityPercent, '%RH');

    await this.set(`TEMP, S${temperatureC.toFixed(1)}`);
    if (humidityPercent !== null) await this.set(`HUMI, S${humidityPercent.toFixed(1)}`);
    else if (this.wiring.humidity) await this.set('HUMI,SOFF');
    if (mode !== 'CONSTANT') await this.set('MODE,CONSTANT');
  }

  stop(): Promise<void> {
    return this.set('MODE,STANDBY');
  }

  private async requireInRange(query: string, value: number, unit: string): Promise<void> {
    const fields = await this.ask(query);
    requireWithin(this.link.name, value, [this.numberIn(query, fields, 3), this.numberIn(query, fields, 2)], unit);
  }

  private numberIn(command: string, fields: readonly string[], index: number): number {
    const field = fields[index] ?? '';
    if (!/^[-+]?\d+(\.\d+)?$/.test(field)) throw garbled(this.link.name, command, fields.join());
    return Number(field);
  }

  private async ask(query: string): Promise<string[]> {
    return (await this.send(query, REST_MS.query)).split(',').map((field) => field.trim());
  }

  private async set(command: string): Promise<void> {
    const reply = await this.send(command, REST_MS.setting);
    if (!reply.startsWith('OK:')) throw garbled(this.link.name, command, reply);
  }

  private async send(command: string, restMs: number): Promise<string> {
    const { address } = this.wiring;
    const reply = await this.link.exchange(DEADLINE_MS, async (exchange) => {
      exchange.write(`${address === undefined ? '' : `${address},`}${command}${TERMINATOR}`);
      const line = await exchange.readUntil(TERMINATOR);
      await exchange.sleep(restMs);
      return line;
    });
    if (!reply.startsWith('NA:')) return reply;
    const cause = reply.slice(3).trim().replaceAll('_', ' ');
    throw new InstrumentFault(this.link.name, 'refused', `${command} was refused: ${ADVICE[cause] ?? cause}.`);
  }
}
