import { RigFault } from '../fault.js';
import { rounded } from '../numbers.js';
import type { ChannelState } from '../supplies/dialect.js';
import { type Output, railStateOf } from './outputs.js';

/** A supply's setting and read-back errors together. */
const VOLTS_ERROR = { share: 0.01, plus: 0.04 };
const CURRENT_ERROR = { share: 0.03, plusMa: 1.5 };
/** LEDs that pass their current at a fraction of their voltage are shorted. */
const SHORTED_BELOW_SHARE = 0.5;
const OFF_BELOW_VOLTS = 0.3;

export function isOff({ on, volts }: ChannelState): boolean {
  return !on && Math.abs(volts) < OFF_BELOW_VOLTS;
}

type Trouble = 'rail-dropped' | 'rail-out-of-range' | 'over-current' | 'backlight-not-regulating';

function troubleOf({ drive, ...output }: Output, { on, volts, amps, limiting }: ChannelState): Trouble | undefined {
  const wanted = Math.abs(output.volts);
  const allowedVolts = wanted * VOLTS_ERROR.share + VOLTS_ERROR.plus;
  if (!on) return 'rail-dropped';
  if (volts > wanted + allowedVolts) return 'rail-out-of-range';
  if (drive === 'voltage') {
    if (limiting) return 'over-current';
    return volts < wanted - allowedVolts ? 'rail-out-of-range' : undefined;
  }
  if (limiting && volts < wanted * SHORTED_BELOW_SHARE) return 'over-current';
  const allowedMa = output.ma * CURRENT_ERROR.share + CURRENT_ERROR.plusMa;
  return Math.abs(amps * 1000 - output.ma) > allowedMa ? 'backlight-not-regulating' : undefined;
}

/** Why a live output is not as it was set, if it is not. */
export function faultOf(output: Output, state: ChannelState): RigFault | undefined {
  const trouble = troubleOf(output, state);
  if (!trouble) return undefined;
  const { target, volts: wantedVolts, ma: wantedMa } = output;
  const { volts } = railStateOf(output, state);
  const ma = rounded(state.amps * 1000, 1);
  const messages: Record<Trouble, string> = {
    'rail-dropped': `${target} is off: its supply tripped or was switched.`,
    'rail-out-of-range': `${target} measures ${volts} V, not ${wantedVolts} V.`,
    'over-current': `${target} is at its current limit (${ma} mA at ${volts} V). Look for a short in the cable or the unit.`,
    'backlight-not-regulating': `The backlight takes ${ma} mA at ${volts} V, not ${wantedMa} mA. Reseat it; if it repeats, inspect the unit by eye.`,
  };
  return new RigFault(trouble, messages[trouble], { target, volts, ma, wantedVolts, wantedMa });
}
