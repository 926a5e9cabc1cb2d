import type { Backlight, ModuleSpec, Rail, Setting } from '@panelgate/spec-db';
import { rounded } from '../numbers.js';

export interface Range {
  min: number;
  max: number;
}

/** A supply's own error must not carry a setting past an absolute maximum that equals the operating one. */
const CLEARANCE = { volts: 0.05, ma: 1 };

/** Where the datasheet leaves a side empty, the typical value is the limit. */
function operating({ min, typ, max }: Setting): Range {
  return { min: min ?? typ, max: max ?? typ };
}

function narrowed(range: Range, min: number = -Infinity, max: number = Infinity): Range {
  return { min: rounded(Math.max(range.min, min), 3), max: rounded(Math.min(range.max, max), 3) };
}

/** Signed volts. A rail that also feeds a touch controller must suit both. */
export function railRange(rail: Rail, { touch }: ModuleSpec): Range {
  const { min = -Infinity, max = Infinity } = rail.absoluteVolts ?? {};
  const range = narrowed(operating(rail.volts), min + CLEARANCE.volts, max - CLEARANCE.volts);
  return touch?.rail === rail.name ? narrowed(range, touch.volts.min, touch.volts.max) : range;
}

export function backlightVoltsRange({ volts, absoluteMaxVolts = Infinity }: Backlight): Range {
  return narrowed(operating(volts), 0, absoluteMaxVolts - CLEARANCE.volts);
}

export function backlightMaRange({ currentMa, absoluteMaxMa = Infinity }: Backlight): Range {
  return narrowed(operating(currentMa), 0, absoluteMaxMa - CLEARANCE.ma);
}

/** False for NaN. */
export function inRange(value: number, { min, max }: Range): boolean {
  return value >= min && value <= max;
}
