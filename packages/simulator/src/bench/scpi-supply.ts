import type { Channel } from './channel.js';
import type { HANG_UP, LineInstrument } from './port.js';

/** A command's pattern, and what it does with the channel it names and its other captures. */
export type ScpiCommand = [
  pattern: RegExp,
  obey: (channel: Channel, captures: Partial<Record<string, string>>) => string | void,
];

const NUMBER = String.raw`[-+]?[\d.]+(?:E[-+]?\d+)?`;
const MAX_ERRORS = 20;

/** What the three supplies share. A pattern names its channel `n`; without one, the selected channel is meant. */
export abstract class ScpiSupply implements LineInstrument {
  readonly terminator = '\n';
  /** Its channels are in series, in parallel or tracking. */
  coupled = false;
  protected selected = 1;
  protected abstract readonly commands: ScpiCommand[];
  private readonly errors: number[] = [];

  constructor(readonly channels: readonly Channel[]) {}

  answer(line: string): string | undefined | typeof HANG_UP {
    const command = line.toUpperCase().replace(/^:/, '');
    if (command === '') return undefined;
    if (command === 'SYST:ERR?') return this.describeError(this.errors.shift() ?? 0);
    for (const [pattern, obey] of this.commands) {
      const match = pattern.exec(command);
      if (!match) continue;
      const channel = this.channels[Number(match.groups?.n ?? this.selected) - 1];
      return channel ? (obey(channel, match.groups ?? {}) ?? undefined) : this.fail(-222);
    }
    // Even a query that it does not know gets no answer.
    return this.fail(-113);
  }

  protected abstract describeError(code: number): string;

  protected select(channel: Channel): void {
    this.selected = this.channels.indexOf(channel) + 1;
  }

  protected set(channel: Channel, word: string | undefined, value: string | undefined): void {
    if (!channel.set(word === 'VOLT' ? 'volts' : 'amps', Number(value))) this.fail(-222);
  }

  protected fail(code: number): undefined {
    if (this.errors.length < MAX_ERRORS) this.errors.push(code);
    return undefined;
  }
}

export function errorText(code: number): string {
  if (code === 0) return 'No error';
  return code === -113 ? 'Undefined header' : 'Data out of range';
}

/** The voltage or the current, by its SCPI word. */
export function pick(word: string | undefined, { volts, amps }: { volts: number; amps: number }): number {
  return word === 'VOLT' ? volts : amps;
}

/** A whole command. `#` stands for a number. */
export function syntax(source: TemplateStringsArray): RegExp {
  return new RegExp(`^(?:${source.raw.join('').replaceAll('#', NUMBER)})$`);
}
