import { lotTallySchema, recommendationSchema } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import {
  dayAt,
  type Decision,
  isAgainstSupplier,
  Outcome,
  PLANT_SETTINGS,
  readSettings,
  type Tx,
} from '../../platform/index.js';
import { deadlineAfter } from '../lifecycle/deadlines.js';

export const decisionSchema = z
  .object({
    id: z.uuid(),
    outcome: z.enum(Outcome),
    recommendation: recommendationSchema,
    reason: z.string().nullable(),
    tally: lotTallySchema,
    inspected: z.int(),
    defectives: z.int(),
    curtailed: z.boolean(),
    decidedAt: z.iso.datetime(),
    decidedBy: z.string(),
    /** The datasheet's deadline for telling the supplier of a rejection. */
    notifyBy: z.iso.date().nullable(),
  })
  .meta({ id: 'Decision' });
export type DecisionView = z.infer<typeof decisionSchema>;

export async function showDecision(tx: Tx, decision: Decision, { sampling }: ModuleSpec): Promise<DecisionView> {
  let notifyBy = null;
  if (sampling.notifyWithin && isAgainstSupplier(decision.outcome)) {
    const { timeZone } = await readSettings(tx, PLANT_SETTINGS);
    notifyBy = deadlineAfter(dayAt(decision.decidedAt, timeZone), sampling.notifyWithin);
  }
  return decisionSchema.parse({ ...decision, decidedAt: decision.decidedAt.toISOString(), notifyBy });
}
