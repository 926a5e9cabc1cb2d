import { Channel } from './channel.js';
import type { HANG_UP } from './port.js';
import { errorText, pick, type ScpiCommand, ScpiSupply, syntax } from './scpi-supply.js';

const HIGH = { maxVolts: 32, maxAmps: 3.2, riseMs: 50, fallMs: 400, followMs: 118 };
const LOW = { ...HIGH, maxVolts: 5.3, riseMs: 15, fallMs: 100 };
/** Under heavy polling, a real one has been seen to answer a query with these words. */
const SLIP = { everyQueries: 500, words: 'Command error' };

/** Read-back is in steps of 10 mV and 1 mA. */
function readBack(channel: Channel): { volts: number; amps: number } {
  const { volts, amps } = channel.measure();
  return { volts: Math.round(volts * 100) / 100, amps: Math.round(amps * 1000) / 1000 };
}

export class VirtualDp832 extends ScpiSupply {
  private queries = 0;

  protected readonly commands: ScpiCommand[] = [
    [syntax`\*IDN\?`, () => 'RIGOL TECHNOLOGIES,DP832,SIMULATED,00.01.14'],
    [syntax`\*OPC\?`, () => '1'],
    [syntax`\*RST`, () => this.reset()],
    [syntax`SYST:(REMOTE|LOCAL)|SYST:BEEP:STAT (ON|OFF)`, () => undefined],
    [syntax`SYST:BEEP:STAT\?`, () => 'OFF'],
    [syntax`INST:NSEL (?<n>\d)`, (channel) => this.select(channel)],
    [syntax`SOUR(?<n>\d)?:(?<what>VOLT|CURR) (?<to>#)`, (channel, { what, to }) => this.set(channel, what, to)],
    [syntax`SOUR(?<n>\d)?:(?<what>VOLT|CURR)\?`, (channel, { what }) => pick(what, channel).toFixed(3)],
    [
      syntax`APPL CH(?<n>\d),(?<volts>#),(?<amps>#)`,
      (channel, { volts, amps }) => {
        this.select(channel);
        this.set(channel, 'VOLT', volts);
        this.set(channel, 'CURR', amps);
      },
    ],
    [syntax`OUTP (CH(?<n>\d),)?(?<to>ON|OFF)`, (channel, { to }) => channel.switchTo(to === 'ON')],
    [syntax`OUTP\?( CH(?<n>\d))?`, ({ on }) => (on ? 'ON' : 'OFF')],
    [syntax`OUTP:MODE\?( CH(?<n>\d))?`, (channel) => (channel.measure().limiting ? 'CC' : 'CV')],
    [syntax`MEAS:(?<what>VOLT|CURR)\?( CH(?<n>\d))?`, (channel, { what }) => pick(what, readBack(channel)).toFixed(4)],
    [
      syntax`MEAS:ALL\?( CH(?<n>\d))?`,
      (channel) => {
        const { volts, amps } = readBack(channel);
        return `${volts.toFixed(4)},${amps.toFixed(4)},${(volts * amps).toFixed(3)}`;
      },
    ],
    [syntax`OUTP:OVP:VAL (CH(?<n>\d),)?(?<to>#)`, (channel, { to }) => void (channel.tripVolts = Number(to))],
    [syntax`OUTP:OCP:VAL (CH(?<n>\d),)?#|OUTP:(OVP|OCP:STAT) (ON|OFF)`, () => undefined],
    [syntax`OUTP:O[VC]P:QUES\?( CH(?<n>\d))?`, ({ tripped }) => (tripped ? 'YES' : 'NO')],
    [syntax`OUTP:O[VC]P:CLEAR( CH(?<n>\d))?`, (channel) => void (channel.tripped = false)],
    [
      syntax`SOUR(?<n>\d)?:VOLT:PROT:CLE`,
      (channel) => {
        // The trap in this form: it also switches the output back on.
        channel.tripped = false;
        channel.switchTo(true);
      },
    ],
  ];

  constructor(now: () => number) {
    super([HIGH, HIGH, LOW].map((traits) => new Channel(traits, now)));
  }

  override answer(line: string): string | undefined | typeof HANG_UP {
    return line.includes('?') && ++this.queries % SLIP.everyQueries === 0 ? SLIP.words : super.answer(line);
  }

  protected describeError(code: number): string {
    return `${code},"${errorText(code)}"`;
  }

  private reset(): void {
    for (const channel of this.channels) {
      channel.switchTo(false);
      Object.assign(channel, { volts: 0, amps: 3, tripVolts: Infinity });
    }
  }
}
