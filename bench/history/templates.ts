import type { Verdict } from '@panelgate/contracts';
import { planLot, tallyLot } from '@panelgate/sampling';
import { BUILT_IN_MODULES } from '@panelgate/spec-db';

export const QUANTITY = 50;
export const SAMPLE = 13;

/** The modules whose plan for that quantity draws 13, with the JSON that each of their lots stores. */
export function templatesFor(): object[] {
  const passes = Array.from({ length: SAMPLE }, (): Verdict => 'pass');
  return BUILT_IN_MODULES.map((spec) => ({ spec, plans: planLot({ ...spec.sampling, lotSize: QUANTITY }) }))
    .filter(({ plans }) => tallyLot(plans, []).sampleSize === SAMPLE)
    .map(({ spec: { id, geometry, sampling }, plans }, place) => ({
      place,
      module: id,
      columns: geometry.columns,
      rows: geometry.rows,
      pitchMm: geometry.pitchXMm,
      plans,
      basis: { standard: sampling.standard, level: sampling.level },
      accepted: tallyLot(plans, passes),
      rejected: tallyLot(plans, passes.with(SAMPLE - 1, 'major')),
    }));
}
