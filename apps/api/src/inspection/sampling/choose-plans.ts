import {
  LEVELS,
  type LotPlans,
  lotPlansSchema,
  PLAN_CLASSES,
  PLAN_TYPES,
  type PlanClass,
  Refusal,
  sentenceSchema,
  type Severity,
  STANDARDS,
} from '@panelgate/contracts';
import { type LotPlanRequest, planLot } from '@panelgate/sampling';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import type { Change, Lot, SamplingScheme } from '../../platform/index.js';
import { ensureScheme } from './ensure-scheme.js';
import type { ClassStatus } from './switching/derive-switching.js';
import { refreshSwitching, statusesOf } from './switching/refresh-switching.js';
import { classesOf, settingsOf, switches, termsOf } from './terms.js';

/** How a lot's plans were chosen. It is pinned with them. */
export const samplingBasisSchema = z
  .object({
    standard: z.enum(STANDARDS),
    level: z.enum(LEVELS),
    type: z.enum(PLAN_TYPES).optional(),
    schemeId: z.uuid().optional(),
    commonLetter: z.boolean().optional(),
    oneSampleSize: z.boolean().optional(),
    /** Why each class had its severity at receipt. None under plans that do not switch. */
    reasons: z.array(z.object({ class: z.enum(PLAN_CLASSES), reason: sentenceSchema })).optional(),
  })
  .meta({ id: 'SamplingBasis' });
export type SamplingBasis = z.infer<typeof samplingBasisSchema>;

export interface Receipt {
  supplierId: string;
  spec: ModuleSpec;
  quantity: number;
  resubmission: boolean;
}

const NEVER_REDUCED = {
  code: 'normal-for-resubmission' as const,
  message: 'normal: a resubmitted lot is never on reduced',
  params: {},
};

/** The stored statuses, unless a new revision of the module has changed which classes have an AQL. */
async function currentStatuses(change: Change, scheme: SamplingScheme, classes: PlanClass[]): Promise<ClassStatus[]> {
  const stored = statusesOf(scheme);
  if (stored.map((status) => status.class).join() === classes.join()) return stored;
  return (await refreshSwitching(change, scheme.id)).statuses;
}

async function assertNotDiscontinued(
  { tx }: Change,
  { supplierId, spec }: Receipt,
  statuses: ClassStatus[],
): Promise<void> {
  const stopped = statuses.find(({ state }) => state === 'discontinued');
  if (!stopped) return;
  const { name: supplier } = await tx.supplier.findUniqueOrThrow({ where: { id: supplierId } });
  const message =
    `No lot of ${spec.id} can be received from ${supplier}. Its ${stopped.class} class is ${stopped.reason.message}. ` +
    'A quality engineer can lift this under Sampling, after corrective action.';
  throw new Refusal('conflict', 'inspection-discontinued', message, { supplier, module: spec.id });
}

/** A lot's plans: the datasheet's terms, the supplier's settings, and each class's severity as it stands. */
export async function choosePlans(
  change: Change,
  receipt: Receipt,
): Promise<{ plans: LotPlans; basis: SamplingBasis }> {
  const scheme = await ensureScheme(change, receipt.supplierId, receipt.spec.id);
  const terms = termsOf(receipt.spec, settingsOf(scheme));
  const statuses = await currentStatuses(change, scheme, classesOf(terms));
  await assertNotDiscontinued(change, receipt, statuses);

  const severity: Partial<Record<PlanClass, Severity>> = {};
  const reasons: SamplingBasis['reasons'] = [];
  for (const { class: name, state, reason } of switches(terms) ? statuses : []) {
    const barred = receipt.resubmission && state === 'reduced';
    if (!barred && state !== 'discontinued') severity[name] = state;
    reasons.push({ class: name, reason: barred ? NEVER_REDUCED : reason });
  }
  const { standard, level, type, commonLetter, oneSampleSize } = terms;
  return {
    plans: planLot({ ...terms, lotSize: receipt.quantity, severity }),
    basis: { standard, level, type, schemeId: scheme.id, commonLetter, oneSampleSize, reasons },
  };
}

/** The request that gave a lot its plans, to plan it again on the terms and severities that it was received with. */
export function planRequestOf(lot: Lot): LotPlanRequest {
  const plans = lotPlansSchema.parse(lot.plans);
  const { standard, level, type, commonLetter, oneSampleSize } = samplingBasisSchema.parse(lot.samplingBasis);
  const { critical, major, minor, total } = plans;
  return {
    lotSize: lot.quantity,
    standard,
    level,
    // Older lots do not name the type, and a class falls back to a single plan where its table has no other.
    type: type ?? Object.values(plans).find((plan) => plan.type !== 'single')?.type ?? 'single',
    aql: { critical: critical?.aql, major: major.aql, minor: minor.aql, total: total?.aql },
    severity: Object.fromEntries(PLAN_CLASSES.map((name) => [name, plans[name]?.severity])),
    commonLetter,
    oneSampleSize,
    fullInspection: major.fullInspection,
  };
}
