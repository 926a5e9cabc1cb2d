import { garbled, InstrumentFault } from '../fault.js';
import { decimalOf } from '../numbers.js';
import type { ConnectionDefaults } from '../transport/connection.js';
import type { Exchange, Link } from '../transport/link.js';
import type { Light, Meter } from './meter.js';

export const BM7A_LINE: ConnectionDefaults = { baudRate: 38_400, dataBits: 7, parity: 'odd', stopBits: 1 };

const QUERY_MS = 3000;
const MEASURE_MS = 30_000;
const LINES = { count: 21, range: 0, unit: 6, luminance: 11, x: 15, y: 16 };
const NOT_ZEROED = 'E004';
const ERRORS: Record<string, string> = {
  E003: 'the measuring angle is abnormal',
  E004: 'it has not been zeroed',
  E005: 'its factory calibration is due',
  E013: 'zeroing failed',
  E014: 'its shutter is at fault',
  E015: 'averaging failed',
};

/** Topcon BM-7A and BM-7AC. */
export class Bm7a implements Meter {
  private zeroed = false;

  constructor(private readonly link: Link) {}

  identify(): Promise<string> {
    return this.link.exchange(QUERY_MS, async (exchange) => {
      const fields: string[] = [];
      for (const command of ['WHO', 'SRL']) fields.push(...(await this.askLines(exchange, command)));
      return fields.join(',');
    });
  }

  async prepare(signal: AbortSignal): Promise<void> {
    const setUp = async (exchange: Exchange): Promise<void> => {
      await this.command(exchange, 'MA');
      if (this.zeroed) return;
      await this.command(exchange, 'CA');
      await this.readLine(exchange);
      this.zeroed = true;
    };
    await this.link.exchange(MEASURE_MS, setUp, signal);
  }

  async read(signal: AbortSignal): Promise<Light | undefined> {
    const lines = await this.link.exchange(MEASURE_MS, (exchange) => this.askLines(exchange, 'ST'), signal);
    const range = lines[LINES.range];
    // The BM-5A means the opposite by these two.
    if (range === 'D1') return undefined;
    if (range === 'D2') throw new InstrumentFault(this.link.name, 'refused', 'the light is over its range.');
    const luminance = decimalOf(lines[LINES.luminance]);
    if (lines.length !== LINES.count || range !== 'D0' || lines[LINES.unit] !== 'UC' || luminance === undefined) {
      throw garbled(this.link.name, 'ST', lines.join(' '));
    }
    return { luminance, x: decimalOf(lines[LINES.x]), y: decimalOf(lines[LINES.y]) };
  }

  close(): Promise<void> {
    return this.link.close();
  }

  private async command(exchange: Exchange, command: string): Promise<void> {
    exchange.write(`${command}\r\n`);
    const reply = await this.readLine(exchange);
    if (reply === 'NO') throw new InstrumentFault(this.link.name, 'refused', `it does not know ${command}.`);
    if (reply !== 'OK') throw garbled(this.link.name, command, reply);
  }

  private async askLines(exchange: Exchange, command: string): Promise<string[]> {
    await this.command(exchange, command);
    const lines: string[] = [];
    for (let line = await this.readLine(exchange); line !== 'END'; line = await this.readLine(exchange)) {
      if (lines.push(line) > LINES.count) throw garbled(this.link.name, command, lines.join(' '));
    }
    return lines;
  }

  /** An error code may come in place of any line. */
  private async readLine(exchange: Exchange): Promise<string> {
    const line = (await exchange.readUntil('\r\n')).trim();
    if (!/^E0\d\d$/.test(line)) return line;
    if (line === NOT_ZEROED) this.zeroed = false;
    throw new InstrumentFault(this.link.name, 'refused', `${line}: ${ERRORS[line] ?? 'see its manual'}.`);
  }
}
