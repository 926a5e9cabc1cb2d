import { type LotPlans, lotPlansSchema, PLAN_CLASSES } from '@panelgate/contracts';
import { planLot } from '@panelgate/sampling';
import { type Change, type Lot, toJson } from '../../platform/index.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { type SamplingBasis, samplingBasisSchema } from '../sampling/choose-plans.js';
import { refreshTally } from '../sampling/tally.js';
import { lockStanding } from './standing.js';

/** The lot's own terms and severities, under one letter for every class. */
function commonPlans(lot: Lot, { standard, level }: SamplingBasis): LotPlans {
  const plans = lotPlansSchema.parse(lot.plans);
  const { critical, major, minor, total } = plans;
  return planLot({
    lotSize: lot.quantity,
    standard,
    level,
    // A class falls back to a single plan where its table has no other.
    type: Object.values(plans).find(({ type }) => type !== 'single')?.type ?? 'single',
    aql: { critical: critical?.aql, major: major.aql, minor: minor.aql, total: total?.aql },
    severity: Object.fromEntries(PLAN_CLASSES.map((name) => [name, plans[name]?.severity])),
    oneSampleSize: true,
  });
}

/** Gives an open lot one sample size for all classes, as the standard allows, so that every unit pulled counts in each. */
export async function takeCommonSample(change: Change, lotId: string): Promise<void> {
  const { facts } = await lockStanding(change, lotId, 'common-sample');
  assertAct('common-sample', facts);
  const basis = samplingBasisSchema.parse(facts.lot.samplingBasis);
  const plans = commonPlans(facts.lot, basis);
  const data = { plans: toJson(plans), samplingBasis: toJson({ ...basis, oneSampleSize: true }) };
  await refreshTally(change.tx, await applyAct(change.tx, facts.lot, 'common-sample', data));
  const details = { plans, before: facts.lot.plans };
  change.audit({ action: 'lot.replanned', subject: 'lot', subjectId: lotId, lotId, details });
  await change.emit('lot.replanned', { lotId });
}
