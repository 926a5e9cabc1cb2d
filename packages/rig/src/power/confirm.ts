import { RigFault } from '../fault.js';
import { rounded } from '../numbers.js';
import type { ChannelState } from '../supplies/dialect.js';
import type { Output } from './outputs.js';

/** A supply's setting and read-back errors together. */
const VOLTS_ERROR = { share: 0.01, plus: 0.04 };
const CURRENT_ERROR = { share: 0.03, plusMa: 1.5 };
/** LEDs that pass their current at a fraction of their voltage are shorted. */
const SHORTED_BELOW_SHARE = 0.5;
const OFF_BELOW_VOLTS = 0.3;

export function isOff({ on, volts }: ChannelState): boolean {
  return !on && Math.abs(volts) < OFF_BELOW_VOLTS;
}

/** Why a live output is not as it was set, if it is not. */
export function faultOf(output: Output, state: ChannelState): RigFault | undefined {
  const { target } = output;
  const wanted = Math.abs(output.volts);
  const ma = rounded(state.amps * 1000, 1);
  const params = { target, volts: state.volts, ma };
  const allowedVolts = wanted * VOLTS_ERROR.share + VOLTS_ERROR.plus;
  const overCurrent = new RigFault(
    'over-current',
    `${target} is at its current limit (${ma} mA at ${state.volts} V). Look for a short in the cable or the unit.`,
    params,
  );
  const offVoltage = new RigFault('rail-out-of-range', `${target} measures ${state.volts} V, not ${wanted} V.`, {
    ...params,
    wanted,
  });
  if (!state.on) return new RigFault('rail-dropped', `${target} is off: its supply tripped or was switched.`, params);
  if (state.volts > wanted + allowedVolts) return offVoltage;
  if (output.drive === 'voltage') {
    if (state.limiting) return overCurrent;
    return state.volts < wanted - allowedVolts ? offVoltage : undefined;
  }
  if (state.limiting && state.volts < wanted * SHORTED_BELOW_SHARE) return overCurrent;
  if (Math.abs(ma - output.ma) <= output.ma * CURRENT_ERROR.share + CURRENT_ERROR.plusMa) return undefined;
  const message = `The backlight takes ${ma} mA at ${state.volts} V, not ${output.ma} mA. Reseat it; if it repeats, inspect the unit by eye.`;
  return new RigFault('backlight-not-regulating', message, { ...params, wanted: output.ma });
}
