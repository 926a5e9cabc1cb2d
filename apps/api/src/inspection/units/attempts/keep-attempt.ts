import type { Refusal } from '@panelgate/contracts';
import type { Change, Lot, Tx, Unit } from '../../../platform/index.js';
import { raiseConcern } from '../concerns/concerns.js';
import type { UnitAddress } from '../open-unit.js';
import { auditAttempt, type NewAttempt, type Origin, saveAttempt } from './attempts.js';

export interface Arrival extends Origin {
  lot: Lot;
  address: UnitAddress;
  /** The unit that the lot has at that address. */
  known: Unit | null;
}

/** Stores evidence that is not the unit's, or not yet. */
export async function keepAttempt(
  change: Change,
  { lot, address, known, ...origin }: Arrival,
  attempt: NewAttempt & { state: 'waiting' | 'repeated' },
): Promise<string> {
  const id = await saveAttempt(change, { ...address, unitId: known?.id ?? null }, origin, attempt);
  const { kind, state, verdict, content } = attempt;
  const { inspection, readings, problem } = content;
  const details = {
    kind,
    state,
    verdict,
    inspection,
    readings,
    problem: problem?.message,
    joinedFor: origin.joinedFor,
  };
  auditAttempt(change, 'attempt.kept', { id, lotId: lot.id, serial: address.serial }, details);
  return id;
}

/** Brings bad news that the lot cannot take to the lot's page and to Today. */
export async function raiseObstacle(
  change: Change,
  { lot, address, known }: Arrival,
  attemptId: string,
  obstacle: Refusal,
): Promise<void> {
  const kind =
    obstacle.code === 'lot-frozen' || obstacle.code === 'lot-cancelled' ? 'late-attempt' : 'unplaced-attempt';
  const params = { serial: address.serial, by: change.actor.name };
  await raiseConcern(change, { lotId: lot.id, unitId: known?.id, attemptId, kind, params });
}

/** A rig found it shorted, and nothing else has been tried: its next attempt is still its first inspection. */
export async function isOnlyShorted(tx: Tx, { id }: Unit): Promise<boolean> {
  const where = { id, concerns: { some: { kind: 'short' } }, attempts: { none: { state: 'joined' as const } } };
  return (await tx.unit.count({ where })) > 0;
}
