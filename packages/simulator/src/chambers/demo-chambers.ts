import type { Capability } from '@panelgate/contracts';

export type ChamberController = 'watlow-f4' | 'watlow-f4t' | 'espec';

export interface VirtualChamber {
  name: string;
  driver: ChamberController;
  capability: Extract<Capability, { rampCPerMinute: number }>;
}

const climate = { kind: 'chamber', slots: 20, poweredSlots: 10, maxC: 150, rampCPerMinute: 3 } as const;

/** The demo lab's chambers: the API lists them as equipment, and the agent simulates them. */
export const DEMO_CHAMBERS: readonly VirtualChamber[] = [
  {
    name: 'Climate chamber 1',
    driver: 'watlow-f4t',
    capability: { ...climate, minC: -40, humidity: { min: 20, max: 98 } },
  },
  { name: 'Climate chamber 2', driver: 'espec', capability: { ...climate, minC: -20, humidity: { min: 20, max: 95 } } },
  { name: 'Hot and cold chamber', driver: 'watlow-f4', capability: { ...climate, minC: -55, humidity: null } },
  {
    name: 'Life-test oven',
    driver: 'watlow-f4',
    capability: { ...climate, poweredSlots: 20, minC: 35, humidity: null },
  },
  {
    name: 'Thermal shock chamber',
    driver: 'espec',
    capability: { kind: 'shock-chamber', slots: 20, poweredSlots: 0, minC: -65, maxC: 150, rampCPerMinute: 25 },
  },
];
