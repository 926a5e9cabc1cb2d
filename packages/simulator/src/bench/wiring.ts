import { Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';

export const SUPPLY_IDS = ['rigol', 'keysight', 'siglent'] as const;
export type SupplyId = (typeof SUPPLY_IDS)[number];

export interface VirtualWiring {
  supply: SupplyId;
  channel: number;
  reversed: boolean;
  limitMa?: number;
}

/** In order of choice. The logic rail gets the one channel that is known to rise within 20 ms. */
const SLOTS: { supply: SupplyId; channel: number; maxVolts: number; positiveOnly?: true }[] = [
  { supply: 'rigol', channel: 3, maxVolts: 5, positiveOnly: true },
  { supply: 'keysight', channel: 2, maxVolts: 25, positiveOnly: true },
  { supply: 'keysight', channel: 1, maxVolts: 6, positiveOnly: true },
  { supply: 'keysight', channel: 3, maxVolts: 25, positiveOnly: true },
  { supply: 'rigol', channel: 2, maxVolts: 30, positiveOnly: true },
  { supply: 'rigol', channel: 1, maxVolts: 30 },
  { supply: 'siglent', channel: 1, maxVolts: 30 },
];
const UNRATED_LIMIT_MA = 100;

/** How a technician would wire this module to the three supplies. */
export function wiringFor({ id, rails, backlight }: ModuleSpec): Record<string, VirtualWiring> {
  const free = [...SLOTS];
  const [logic, ...others] = rails.map(({ name, volts, currentMa }) => ({ name, volts: volts.typ, currentMa }));
  const light = {
    name: 'backlight',
    volts: backlight.volts.max ?? backlight.volts.typ,
    currentMa: backlight.currentMa,
  };
  const outputs: Record<string, VirtualWiring> = { data: { supply: 'siglent', channel: 2, reversed: false } };
  for (const { name, volts, currentMa } of [...(logic ? [logic] : []), light, ...others]) {
    const reversed = volts < 0;
    const slot = free.find(({ maxVolts, positiveOnly }) => Math.abs(volts) <= maxVolts && !(reversed && positiveOnly));
    if (!slot)
      throw new Refusal('invalid', 'no-fixture', `The virtual bench has no channel for ${name}.`, { module: id });
    free.splice(free.indexOf(slot), 1);
    const isRated = (currentMa?.max ?? currentMa?.typ) !== undefined;
    outputs[name] = {
      supply: slot.supply,
      channel: slot.channel,
      reversed,
      ...(!isRated && { limitMa: UNRATED_LIMIT_MA }),
    };
  }
  return outputs;
}
