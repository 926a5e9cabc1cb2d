import { isDeepStrictEqual } from 'node:util';
import { type LotPlans, lotPlansSchema, PLAN_CLASSES, Refusal } from '@panelgate/contracts';
import { planLot } from '@panelgate/sampling';
import type { ModuleSpec, OpticalLimit } from '@panelgate/spec-db';
import type { Lot, Measurement } from '../database/database.js';
import { type Assessment, assessUnit, type UnitWithEvidence } from '../units/assess-unit.js';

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
  if (quantity === 'voltage-backlight') return { min: spec.backlight.volts.min, max: spec.backlight.volts.max };
  return {};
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
  const checks = unit.checks.filter(({ check }) => revising.draft.checks.some(({ id }) => id === check));
  const measurements = unit.measurements.map((reading) => heldToDraft(reading, revising));
  try {
    return assessUnit({ ...unit, checks, measurements }, revising.draft);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function planTerms({
  sampling: { standard, level, aql, combinedAql },
}: ModuleSpec): Pick<Parameters<typeof planLot>[0], 'standard' | 'level' | 'aql'> {
  return { standard, level, aql: { ...aql, total: combinedAql } };
}

/** The lot's own plans, unless the draft changes the terms. It then keeps its severity, on single plans. */
export function plansUnderDraft(lot: Pick<Lot, 'plans' | 'quantity'>, { pinned, draft }: Revising): LotPlans {
  const plans = lotPlansSchema.parse(lot.plans);
  if (isDeepStrictEqual(planTerms(pinned), planTerms(draft))) return plans;
  const severities = PLAN_CLASSES.map((name) => [name, plans[name]?.severity ?? 'normal']);
  // The c=0 table has no severities.
  const severity = draft.sampling.standard === 'C0' ? {} : Object.fromEntries(severities);
  return planLot({ ...planTerms(draft), lotSize: lot.quantity, severity, fullInspection: plans.major.fullInspection });
}
