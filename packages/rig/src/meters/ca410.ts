import { garbled, InstrumentFault } from '../fault.js';
import { decimalOf } from '../numbers.js';
import type { ConnectionDefaults } from '../transport/connection.js';
import type { Link } from '../transport/link.js';
import type { Light, Meter } from './meter.js';

export const CA410_LINE: ConnectionDefaults = {
  baudRate: 38_400,
  dataBits: 7,
  parity: 'even',
  stopBits: 2,
  rtscts: true,
};

const QUERY_MS = 1500;
const MEASURE_MS = 30_000;
const NO_VALUE = -99_999_999;
const BELOW_RANGE = 4;
const CAUTIONS: [bit: number, string][] = [
  [1, 'its calibration belongs to another probe'],
  [2, 'its temperature has shifted since zeroing'],
  [64, 'its battery is low'],
];
const ERRORS: Record<string, string> = {
  ER10: 'a bad command, or it has not been zeroed',
  ER20: 'the external sync is missing',
  ER21: 'light leaked in while zeroing',
  ER22: 'the light is over its range',
};

/** A Konica Minolta CA-410 probe, connected directly. */
export class Ca410 implements Meter {
  constructor(private readonly link: Link) {}

  async identify(): Promise<string> {
    const { fields } = await this.ask('IDO,0,1', QUERY_MS);
    if (fields[0] !== 'CA-410') throw garbled(this.link.name, 'IDO,0,1', fields.join(','));
    return fields.filter(Boolean).join(',');
  }

  async prepare(signal: AbortSignal): Promise<void> {
    // The unit survives power-off, and foot-lamberts would read 3.4 times too dim.
    await this.ask('LUS,1', QUERY_MS, signal);
    const [unit = ''] = (await this.ask('STR,6', QUERY_MS, signal)).fields;
    if (unit !== '1') throw garbled(this.link.name, 'STR,6', unit);
    await this.ask('MDS,0', QUERY_MS, signal);
    const [zeroing] = (await this.ask('STR,23', QUERY_MS, signal)).fields;
    if (zeroing !== '2') await this.ask('ZRC', MEASURE_MS, signal);
  }

  async read(signal: AbortSignal): Promise<Light | undefined> {
    const { warnings, fields } = await this.ask('MES,1', MEASURE_MS, signal);
    const [mode, x, y, luminance] = fields.slice(1).map(decimalOf);
    if (mode !== 0 || luminance === undefined) throw garbled(this.link.name, 'MES,1', fields.join(','));
    if (warnings & BELOW_RANGE || luminance === NO_VALUE) return undefined;
    const cautions = CAUTIONS.filter(([bit]) => warnings & bit).map(([, words]) => words);
    const known = (value: number | undefined): number | undefined => (value === NO_VALUE ? undefined : value);
    return { luminance, x: known(x), y: known(y), caution: cautions.join('; ') || undefined };
  }

  close(): Promise<void> {
    return this.link.close();
  }

  /** The digits after OK are a sum of warnings. */
  private async ask(
    command: string,
    deadlineMs: number,
    signal?: AbortSignal,
  ): Promise<{ warnings: number; fields: string[] }> {
    const reply = await this.link.query(command, '\r', deadlineMs, signal);
    const [code = '', ...fields] = reply.split(',').map((field) => field.trim());
    if (/^ER\d\d$/.test(code)) {
      throw new InstrumentFault(this.link.name, 'refused', `${code}: ${ERRORS[code] ?? 'see its manual'}.`);
    }
    if (!/^OK\d\d$/.test(code)) throw garbled(this.link.name, command, reply);
    return { warnings: Number(code.slice(2)), fields };
  }
}
