import { type RailState, Refusal } from '@panelgate/contracts';
import type { ModuleSpec, Rail, Spread } from '@panelgate/spec-db';
import type { Wiring } from '../config/bench.js';
import { rounded } from '../numbers.js';
import type { ChannelState, Setting } from '../supplies/dialect.js';
import type { ChannelRating } from '../supplies/models.js';
import { backlightMaRange, backlightVoltsRange, inRange, railRange, type Range } from './ranges.js';

/** What one target asks of whichever channel feeds it. Volts are signed. */
interface Demand {
  drive: 'voltage' | 'current';
  /** With current drive, the most that the LEDs may be given. */
  volts: number;
  ma: number;
  /** Of the driven quantity: volts or mA. */
  range: Range;
  absoluteVolts?: number | undefined;
}

export interface Output extends Demand {
  target: string;
  supply: string;
  channel: number;
  tripVolts: number;
}

/** Room for a unit that draws too much to be measured and failed, instead of looking like a short. */
const HEADROOM = { rail: 2, backlight: 1.5 };
const ENABLE_PIN_MA = 50;
/** Trips are coarse, and one that fired by itself would drop a rail out of its turn. */
const TRIP_MARGIN = { share: 1.05, volts: 0.55 };

export function cannotPower(target: string, problem: string): Refusal {
  return new Refusal('invalid', 'cannot-power', `${target} cannot be powered: ${problem}.`, { target, problem });
}

function limitMaOf(target: string, wiring: Wiring, current: Spread | undefined, headroom: number): number {
  const drawnMa = current?.max ?? current?.typ;
  if (wiring.limitMa !== undefined) return wiring.limitMa;
  if (drawnMa === undefined) throw cannotPower(target, 'its datasheet gives no current, so the rig file needs limitMa');
  // Some supplies are set in steps of 10 mA.
  return Math.ceil((drawnMa * headroom) / 10) * 10;
}

export function railDemand(rail: Rail, spec: ModuleSpec, wiring: Wiring): Demand {
  const volts = rail.volts.typ;
  const ma = limitMaOf(rail.name, wiring, rail.currentMa, HEADROOM.rail);
  const absoluteVolts = volts < 0 ? rail.absoluteVolts?.min : rail.absoluteVolts?.max;
  return { drive: 'voltage', volts, ma, range: railRange(rail, spec), absoluteVolts };
}

export function backlightDemand({ backlight }: ModuleSpec, wiring: Wiring): Demand {
  const { drive, volts, currentMa, absoluteMaxVolts: absoluteVolts } = backlight;
  if (drive === 'voltage') {
    const ma = limitMaOf('backlight', wiring, currentMa, HEADROOM.backlight);
    return { drive, volts: volts.typ, ma, range: backlightVoltsRange(backlight), absoluteVolts };
  }
  const allowed = backlightMaRange(backlight);
  const range = { ...allowed, max: Math.min(allowed.max, wiring.limitMa ?? Infinity) };
  return { drive, volts: backlightVoltsRange(backlight).max, ma: currentMa.typ, range, absoluteVolts };
}

/** The video buffer is enabled at the logic rail's voltage. */
export function dataDemand(logicVolts: number, wiring: Wiring): Demand {
  const range = { min: logicVolts, max: logicVolts };
  return { drive: 'voltage', volts: logicVolts, ma: wiring.limitMa ?? ENABLE_PIN_MA, range };
}

export function drivenValue({ drive, volts, ma }: Demand): number {
  return drive === 'voltage' ? volts : ma;
}

/** Puts a demand on a channel, or says why that would be unsafe. */
export function outputOf(target: string, demand: Demand, wiring: Wiring, rating: ChannelRating): Output {
  const { supply, channel, reversed } = wiring;
  const magnitude = Math.abs(demand.volts);
  const ceiling = Math.min(rating.maxVolts, wiring.maxVolts ?? Infinity);
  if (reversed !== demand.volts < 0) {
    throw cannotPower(target, `it needs ${demand.volts} V, and its channel is ${reversed ? '' : 'not '}wired reversed`);
  }
  if (magnitude > ceiling) throw cannotPower(target, `it needs ${magnitude} V, and its channel may give ${ceiling} V`);
  if (demand.ma > rating.maxAmps * 1000) throw cannotPower(target, `its channel cannot give ${demand.ma} mA`);
  if (!inRange(drivenValue(demand), demand.range)) throw cannotPower(target, 'its typical value is outside its limits');

  const { min, max } = demand.range;
  const byVoltage = demand.drive === 'voltage';
  const range = byVoltage ? { min: Math.max(min, -ceiling), max: Math.min(max, ceiling) } : demand.range;
  const highest = byVoltage ? Math.max(Math.abs(range.min), Math.abs(range.max)) : magnitude;
  const tripVolts = Math.min(
    highest * TRIP_MARGIN.share + TRIP_MARGIN.volts,
    Math.abs(demand.absoluteVolts ?? Infinity),
    rating.maxTripVolts ?? Infinity,
  );
  return { ...demand, range, target, supply, channel, tripVolts: rounded(tripVolts, 2) };
}

/** The one way to change an output by hand. Out of range is refused, never clipped. */
export function adjusted(output: Output, value: number): Output {
  const { target, drive, range } = output;
  const unit = drive === 'voltage' ? 'V' : 'mA';
  if (!inRange(value, range)) {
    const message = `${target} must stay between ${range.min} and ${range.max} ${unit}.`;
    throw new Refusal('invalid', 'outside-operating-range', message, { target, ...range, unit });
  }
  return drive === 'voltage' ? { ...output, volts: value } : { ...output, ma: value };
}

export function settingOf({ volts, ma, tripVolts }: Output): Setting {
  return { volts: Math.abs(volts), amps: ma / 1000, tripVolts };
}

export function railStateOf(output: Output, { on, volts, amps }: ChannelState): RailState {
  const { target, drive, range } = output;
  const unit = drive === 'voltage' ? ('V' as const) : ('mA' as const);
  return {
    target,
    on,
    volts: rounded(volts * Math.sign(output.volts), 3) + 0,
    currentMa: rounded(amps * 1000, 2),
    ...(range.min < range.max && { adjustable: { unit, ...range, value: drivenValue(output) } }),
  };
}
