import { isDeepStrictEqual } from 'node:util';
import { type LotPlans, lotPlansSchema, PLAN_CLASSES, Refusal } from '@panelgate/contracts';
import { planLot } from '@panelgate/sampling';
import type { ModuleSpec, OpticalLimit } from '@panelgate/spec-db';
import {
  type Assessment,
  assessUnit,
  settingsOf,
  switches,
  termsOf,
  type UnitWithEvidence,
} from '../../inspection/index.js';
import type { Lot, Measurement, Tx } from '../../platform/index.js';

/** The revision that a lot pins, and the one that it is tried under. */
export interface Revising {
  pinned: ModuleSpec;
  draft: ModuleSpec;
}

type Limit = Partial<Pick<OpticalLimit, 'min' | 'max' | 'class' | 'forReference'>>;

function limitOn(quantity: string, spec: ModuleSpec): Limit {
  const optical = spec.optical.limits.find((limit) => limit.quantity === quantity);
  if (optical) return { min: optical.min, max: optical.max, class: optical.class, forReference: optical.forReference };
  const rail = spec.rails.find(({ name }) => quantity === `current-${name}`);
  if (rail) return { min: rail.currentMa?.min, max: rail.currentMa?.max };
  const { drive, volts, currentMa } = spec.backlight;
  // Whichever of the two the rig sets says nothing about the unit.
  const [followed, { min, max }] =
    drive === 'current' ? ['backlight-voltage', volts] : ['backlight-current', currentMa];
  return quantity === followed ? { min, max } : {};
}

/** A reading keeps the rig's outcome unless the draft changes its limit. */
function heldToDraft(reading: Measurement, { pinned, draft }: Revising): Measurement {
  const limit = limitOn(reading.quantity, draft);
  const { value } = reading;
  if (value === null || isDeepStrictEqual(limit, limitOn(reading.quantity, pinned))) return reading;
  const { min = null, max = null } = limit;
  const fails = !limit.forReference && (value < (min ?? value) || value > (max ?? value));
  return { ...reading, min, max, class: limit.class ?? reading.class, outcome: fails ? 'fail' : 'pass' };
}

/** Null where the draft cannot judge the unit, since a finding lies outside its panel. */
export function assessUnderDraft(unit: UnitWithEvidence, revising: Revising): Assessment | null {
  const measurements = unit.measurements.map((reading) => heldToDraft(reading, revising));
  try {
    return assessUnit({ ...unit, measurements }, revising.draft);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

/** The lot's own plans, unless the draft changes the terms. It then keeps its severities and the supplier's settings. */
export async function plansUnderDraft(tx: Tx, lot: Lot, { pinned, draft }: Revising): Promise<LotPlans> {
  const plans = lotPlansSchema.parse(lot.plans);
  const scheme = await tx.samplingScheme.findFirst({ where: { supplierId: lot.supplierId, moduleId: lot.moduleId } });
  const settings = settingsOf(scheme ?? { settings: {} });
  const terms = termsOf(draft, settings);
  if (isDeepStrictEqual(terms, termsOf(pinned, settings))) return plans;
  const severities = switches(terms) ? PLAN_CLASSES.map((name) => [name, plans[name]?.severity]) : [];
  return planLot({ ...terms, lotSize: lot.quantity, severity: Object.fromEntries(severities) });
}
