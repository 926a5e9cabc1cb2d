import { DEFECT_CLASSES, isDefective } from '@panelgate/contracts';
import type { Lot, Tx } from '../../platform/index.js';
import { exclusionOf } from '../sampling/exclusion.js';
import { isUnsettled, JUDGED, verdictOf } from '../sampling/tally.js';
import type { Known } from './balance.js';

/** What is on record of the lot's panels that are still in the plant. */
export interface KnownUnits {
  defectiveIds: string[];
  /** Serials found defective in attempts that have not joined the lot. */
  lateDefectives: number;
  unsettledIds: string[];
}

export async function knownUnits(tx: Tx, lotId: string): Promise<KnownUnits> {
  const [all, movements, waiting] = await Promise.all([
    tx.unit.findMany({
      where: { lotId, readout: '' },
      select: {
        ...JUDGED,
        id: true,
        serialKey: true,
        exclusion: true,
        concerns: { where: { answer: null }, select: { id: true } },
      },
      orderBy: { id: 'asc' },
    }),
    tx.stockMovement.findMany({ where: { lotId }, select: { unitIds: true } }),
    tx.attempt.findMany({
      where: { lotId, readout: '', state: 'waiting', verdict: { in: [...DEFECT_CLASSES] } },
      select: { serialKey: true },
    }),
  ]);
  const gone = new Set(movements.flatMap(({ unitIds }) => unitIds));
  const late = new Set(waiting.map((attempt) => attempt.serialKey));
  for (const unit of all) if (gone.has(unit.id) || isDefective(verdictOf(unit))) late.delete(unit.serialKey);
  // An excluded panel no longer needs inspecting, but what is known against it keeps it from being released.
  const counts = (unit: (typeof all)[number]): boolean =>
    !unit.exclusion ||
    (exclusionOf(unit)?.ofThisLot === true && (unit.standingDefect !== null || unit.verdict === 'review'));
  const units = all.filter((unit) => counts(unit) && !gone.has(unit.id) && !late.has(unit.serialKey));
  return {
    defectiveIds: units.filter((unit) => isDefective(verdictOf(unit))).map(({ id }) => id),
    lateDefectives: late.size,
    // A question that came after the unit was frozen, or with an upgrade, has not changed its verdict.
    unsettledIds: units
      .filter((unit) => isUnsettled(unit) || (unit.verdict === 'pass' && unit.concerns.length > 0))
      .map(({ id }) => id),
  };
}

/** The recorded units, and the defectives that an earlier sort counted. */
export async function countKnown(tx: Tx, lot: Lot): Promise<Known> {
  const { defectiveIds, lateDefectives, unsettledIds } = await knownUnits(tx, lot.id);
  return { defective: defectiveIds.length + lateDefectives + lot.unrecordedDefectives, unsettled: unsettledIds.length };
}
