import { planLot } from '@panelgate/sampling';
import { type Change, toJson } from '../../platform/index.js';
import { assertAct } from '../lifecycle/transitions.js';
import { applyAct } from '../lifecycle/write-lot.js';
import { planRequestOf, samplingBasisSchema } from '../sampling/choose-plans.js';
import { refreshTally } from '../sampling/tally.js';
import { lockStanding } from './standing.js';

/** Gives an open lot one sample size for all classes, as the standard allows, so that every unit pulled counts in each. */
export async function takeCommonSample(change: Change, lotId: string): Promise<void> {
  const { facts } = await lockStanding(change, lotId, 'common-sample');
  assertAct('common-sample', facts);
  const basis = samplingBasisSchema.parse(facts.lot.samplingBasis);
  const plans = planLot({ ...planRequestOf(facts.lot), oneSampleSize: true });
  const data = { plans: toJson(plans), samplingBasis: toJson({ ...basis, oneSampleSize: true }) };
  await refreshTally(change.tx, await applyAct(change.tx, facts.lot, 'common-sample', data));
  const details = { plans, before: facts.lot.plans };
  change.audit({ action: 'lot.replanned', subject: 'lot', subjectId: lotId, lotId, details });
  await change.emit('lot.replanned', { lotId });
}
