import { Refusal } from '@panelgate/contracts';
import type { AxisTiming, ModuleSpec, Spread } from '@panelgate/spec-db';
import { rounded } from '../numbers.js';

/** As Linux counts: the back porch starts where the sync pulse ends. */
export interface Axis {
  active: number;
  frontPorch: number;
  pulse: number;
  backPorch: number;
  total: number;
}

export interface VideoMode {
  clockHz: number;
  horizontal: Axis;
  vertical: Axis;
  refreshHz: number;
  syncActive: 'low' | 'high';
  dataLatchedOn: 'rising' | 'falling';
  /** Where the mode departs from the typical column, or rests on an assumption. */
  notes: string[];
}

function within(value: number, { min = -Infinity, max = Infinity }: Spread): boolean {
  return value >= min && value <= max;
}

/** A mode that starts its data where sync mode demands also suits DE mode, so there is only one. */
function axisOf(name: string, timing: AxisTiming, active: number, includesPulse: boolean, notes: string[]): Axis {
  const pulse = timing.pulse.typ ?? timing.pulse.min ?? 1;
  const typicalStart = timing.backPorch.typ + (includesPulse ? 0 : pulse);
  const start = timing.syncModeStart ?? typicalStart;
  if (start !== typicalStart) {
    notes.push(`Sync mode needs ${name} data to start at ${start}, not the typical ${typicalStart}.`);
  }
  const frontPorch = timing.frontPorch.typ;
  const total = active + start + frontPorch;
  if (total !== timing.total.typ)
    notes.push(`The ${name} parts add up to ${total}; the typical total is ${timing.total.typ}.`);
  const backPorch = start - pulse;
  if (backPorch < 0 || !within(total, timing.total) || !within(includesPulse ? start : backPorch, timing.backPorch)) {
    throw new Refusal('invalid', 'timing-impossible', `No ${name} timing meets all of this module's limits.`);
  }
  return { active, frontPorch, pulse, backPorch, total };
}

export function videoModeOf({ timing, geometry }: ModuleSpec): VideoMode {
  const notes: string[] = [];
  const horizontal = axisOf('horizontal', timing.horizontal, geometry.columns, timing.backPorchIncludesPulse, notes);
  const vertical = axisOf('vertical', timing.vertical, geometry.rows, timing.backPorchIncludesPulse, notes);
  if (!timing.syncActive) notes.push('No sync polarity is given: active low is assumed.');
  if (!timing.dataLatchedOn) notes.push('No clock edge is given: latching on the falling one is assumed.');
  const clockHz = Math.round(timing.clockMhz.typ * 1e6);
  return {
    clockHz,
    horizontal,
    vertical,
    refreshHz: rounded(clockHz / (horizontal.total * vertical.total), 2),
    syncActive: timing.syncActive ?? 'low',
    dataLatchedOn: timing.dataLatchedOn ?? 'falling',
    notes,
  };
}
