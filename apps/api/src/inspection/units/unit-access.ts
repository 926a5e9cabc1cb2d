import { Refusal, roleMay } from '@panelgate/contracts';
import type { Actor, Unit } from '../../platform/index.js';

/** For routes open to inspectors and the lab alike: the lab works on its read-outs, never on a lot's sample. */
export function assertMayWorkOn({ role }: Actor, unit: Pick<Unit, 'purpose'>): void {
  if (role === null || unit.purpose === 'readout' || roleMay(role, 'inspect')) return;
  throw new Refusal('forbidden', 'not-permitted', `The role ${role} may not do this.`, { role });
}
