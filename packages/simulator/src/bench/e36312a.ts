import { Channel } from './channel.js';
import { errorText, pick, type ScpiCommand, ScpiSupply, syntax } from './scpi-supply.js';

/** The times are the simulation's own: no maker's figures were at hand. */
const HIGH = { maxVolts: 25.75, maxAmps: 1.03, riseMs: 30, fallMs: 120, followMs: 20 };
const LOW = { ...HIGH, maxVolts: 6.18, maxAmps: 5.15 };

function scientific(value: number): string {
  return `+${value.toExponential(8).replace(/e([-+])(\d)$/, (_, sign: string, digit: string) => `E${sign}0${digit}`)}`;
}

function regulation(channel: Channel): string {
  if (!channel.on) return '+0';
  return channel.measure().limiting ? '+1' : '+2';
}

export class VirtualE36312a extends ScpiSupply {
  protected readonly commands: ScpiCommand[] = [
    [syntax`\*IDN\?`, () => 'Keysight Technologies,E36312A,SIMULATED,2.1.0-1.0.4-1.12'],
    [syntax`\*OPC\?`, () => '1'],
    [syntax`INST:NSEL (?<n>\d)`, (channel) => this.select(channel)],
    [syntax`(?<what>VOLT|CURR) (?<to>#)(, ?\(@(?<n>\d)\))?`, (channel, { what, to }) => this.set(channel, what, to)],
    [syntax`(?<what>VOLT|CURR)\?( \(@(?<n>\d)\))?`, (channel, { what }) => scientific(pick(what, channel))],
    [syntax`OUTP (?<to>[01])(, ?\(@(?<n>\d)\))?`, (channel, { to }) => channel.switchTo(to === '1')],
    [syntax`OUTP\?( \(@(?<n>\d)\))?`, ({ on }) => (on ? '1' : '0')],
    [
      syntax`MEAS:(?<what>VOLT|CURR)\?( \(@(?<n>\d)\))?`,
      (channel, { what }) => scientific(pick(what, channel.measure())),
    ],
    [syntax`STAT:QUES:INST:ISUM(?<n>\d):COND\?`, regulation],
    [syntax`VOLT:PROT (?<to>#)`, (channel, { to }) => void (channel.tripVolts = Number(to))],
    [syntax`CURR:PROT:STAT [01], ?\(@(?<n>\d)\)`, () => undefined],
    [syntax`OUTP:PROT:CLE \(@(?<n>\d)\)`, (channel) => void (channel.tripped = false)],
    [syntax`OUTP:PAIR\?`, () => (this.coupled ? 'SER' : 'OFF')],
    [syntax`OUTP:TRAC\?`, () => '0'],
    [syntax`OUTP:COUP:CHAN\?`, () => 'NONE'],
  ];

  constructor(now: () => number) {
    super([LOW, HIGH, HIGH].map((traits) => new Channel(traits, now)));
  }

  protected describeError(code: number): string {
    return `${code === 0 ? '+0' : code},"${errorText(code)}"`;
  }
}
