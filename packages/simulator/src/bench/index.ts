export { CHANNEL_FAULTS, type ChannelFault } from './channel.js';
export type { Breach } from './panel-monitor.js';
export { LINK_FAULTS, type LinkFault, type Port } from './port.js';
export { UNIT_FLAWS, type UnitFlaw } from './unit.js';
export * from './virtual-bench.js';
export { SUPPLY_IDS, type SupplyId, wiringFor } from './wiring.js';
