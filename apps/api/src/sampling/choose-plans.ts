import { LEVELS, type LotPlans, STANDARDS } from '@panelgate/contracts';
import { planLot } from '@panelgate/sampling';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { Change } from '../core/change.js';

/** How a lot's plans were chosen. It is pinned with them. */
export const samplingBasisSchema = z
  .object({ standard: z.enum(STANDARDS), level: z.enum(LEVELS) })
  .meta({ id: 'SamplingBasis' });
export type SamplingBasis = z.infer<typeof samplingBasisSchema>;

export interface Receipt {
  supplierId: string;
  spec: ModuleSpec;
  quantity: number;
  resubmission: boolean;
}

export async function choosePlans(
  _change: Change,
  { spec, quantity }: Receipt,
): Promise<{ plans: LotPlans; basis: SamplingBasis }> {
  const { standard, level, aql, combinedAql } = spec.sampling;
  const plans = planLot({ lotSize: quantity, standard, level, aql: { ...aql, total: combinedAql } });
  return { plans, basis: { standard, level } };
}
