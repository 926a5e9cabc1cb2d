import { Channel } from './channel.js';
import { HANG_UP } from './port.js';
import { errorText, pick, type ScpiCommand, ScpiSupply, syntax } from './scpi-supply.js';

/** The times are the simulation's own: no maker's figures were at hand. */
const TRAITS = { maxVolts: 32, maxAmps: 3.2, riseMs: 40, fallMs: 150, followMs: 50 };
const BURST = { commands: 5, withinMs: 10 };

/** It has no protection, no `*RST` and no `*OPC?`, and a burst of commands resets its connection. */
export class VirtualSpd3303x extends ScpiSupply {
  private recent: number[] = [];

  protected readonly commands: ScpiCommand[] = [
    [syntax`\*IDN\?`, () => 'Siglent Technologies, SPD3303X, SIMULATED, 1.01.01.01.02,V3.0'],
    [syntax`INST CH(?<n>\d)`, (channel) => this.select(channel)],
    [syntax`CH(?<n>\d):(?<what>VOLT|CURR) (?<to>#)`, (channel, { what, to }) => this.set(channel, what, to)],
    [syntax`CH(?<n>\d):(?<what>VOLT|CURR)\?`, (channel, { what }) => pick(what, channel).toFixed(3)],
    [syntax`OUTP CH(?<n>\d),(?<to>ON|OFF)`, (channel, { to }) => channel.switchTo(to === 'ON')],
    [syntax`MEAS:(?<what>VOLT|CURR)\? CH(?<n>\d)`, (channel, { what }) => pick(what, channel.measure()).toFixed(3)],
    [syntax`SYST:STAT\?`, () => `0x${this.status().toString(16).padStart(4, '0')}`],
  ];

  constructor(private readonly now: () => number) {
    super([new Channel(TRAITS, now), new Channel(TRAITS, now)]);
  }

  override answer(line: string): string | undefined | typeof HANG_UP {
    this.recent = [...this.recent.filter((at) => this.now() - at < BURST.withinMs), this.now()];
    return this.recent.length >= BURST.commands ? HANG_UP : super.answer(line);
  }

  protected describeError(code: number): string {
    return code === 0 ? '0  No Error' : `${code} ${errorText(code)}`;
  }

  private status(): number {
    return this.channels.reduce(
      (bits, channel, index) => bits | (((channel.on ? 0x10 : 0) | Number(channel.measure().limiting)) << index),
      this.coupled ? 0b1100 : 0b0100,
    );
  }
}
