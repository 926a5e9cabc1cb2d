import { garbled } from '../fault.js';
import { decimalOf } from '../numbers.js';

/** Magnitudes: a negative rail is a reversed channel. */
export interface Setting {
  volts: number;
  amps: number;
  tripVolts: number;
}

export interface ChannelState {
  /** As commanded. The terminals may still hold charge. */
  on: boolean;
  volts: number;
  amps: number;
  /** Held at its current limit. */
  limiting: boolean;
}

/** SCPI, for the length of one exchange. */
export class Scpi {
  constructor(
    readonly instrument: string,
    readonly send: (command: string) => Promise<void>,
    private readonly readLine: () => Promise<string>,
  ) {}

  async ask(query: string): Promise<string> {
    await this.send(query);
    return (await this.readLine()).trim();
  }

  /** `parse` gives undefined for an answer that makes no sense. */
  async askFor<Value>(query: string, parse: (reply: string) => Value | undefined): Promise<Value> {
    const reply = await this.ask(query);
    const value = parse(reply);
    if (value === undefined) throw garbled(this.instrument, query, reply);
    return value;
  }

  askNumber(query: string): Promise<number> {
    return this.askFor(query, decimalOf);
  }

  askChoice<const Choice extends string>(query: string, choices: readonly Choice[]): Promise<Choice> {
    return this.askFor(query, (reply) => choices.find((choice) => choice === reply));
  }
}

/** One maker's words for the same few things. Every one of them is safe to repeat. */
export interface Dialect {
  /** The pause that the instrument needs after a command. */
  paceMs?(command: string): number;
  serialTerminator?: string;
  /** What keeps the channels from being independent, if anything does. */
  coupling?(scpi: Scpi): Promise<string | undefined>;
  /** Only ever sent to a channel that is off. */
  clearTrips?(scpi: Scpi, channel: number): Promise<void>;
  set(scpi: Scpi, channel: number, setting: Setting): Promise<void>;
  readSetting(scpi: Scpi, channel: number): Promise<{ volts: number; amps: number }>;
  switchOutput(scpi: Scpi, channel: number, on: boolean): Promise<void>;
  measure(scpi: Scpi, channel: number): Promise<ChannelState>;
}

export function figure(value: number): string {
  return value.toFixed(3);
}
