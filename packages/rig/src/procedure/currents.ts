import type { LitPattern, RailState, RigReading } from '@panelgate/contracts';
import type { Sequencer } from '../power/sequencer.js';
import { readingOf } from './readings.js';
import type { Session } from './session.js';

/** Each rail under the pattern that its datasheet names, and the backlight. */
export async function measureCurrents({ rig, spec, log, signal }: Session, power: Sequencer): Promise<RigReading[]> {
  const measured = new Map<LitPattern, RailState[]>();
  const stateOf = async (target: string, pattern: LitPattern = 'white'): Promise<RailState | undefined> => {
    if (!measured.has(pattern)) {
      log.step({ name: 'currents', pattern });
      await rig.show(pattern, spec.geometry, signal);
      measured.set(pattern, await power.measure());
    }
    return measured.get(pattern)?.find((state) => state.target === target);
  };

  const readings: RigReading[] = [];
  for (const { name, section, currentMa, currentPattern } of spec.rails) {
    const limit = {
      quantity: 'supply-current',
      rail: name,
      unit: 'mA',
      class: 'major',
      section,
      ...currentMa,
    } as const;
    readings.push(readingOf(limit, (await stateOf(name, currentPattern))?.currentMa));
  }
  const { drive, volts, currentMa, section } = spec.backlight;
  const light = await stateOf('backlight');
  // Whichever of the two the rig sets says nothing about the unit.
  const current = { quantity: 'backlight-current', unit: 'mA', ...currentMa, forReference: drive === 'current' };
  const voltage = { quantity: 'backlight-voltage', unit: 'V', ...volts, forReference: drive === 'voltage' };
  readings.push(readingOf({ ...current, class: 'major', section }, light?.currentMa));
  readings.push(readingOf({ ...voltage, class: 'major', section }, light?.volts));
  log.event('currents', 'measured');
  return readings;
}
