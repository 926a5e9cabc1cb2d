import {
  DEFECT_CLASSES,
  isDefective,
  isSampleNumber,
  serialKey,
  type Verdict,
  verdictSchema,
} from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Change,
  type Concern,
  dayFromColumn,
  type Lot,
  type Prisma,
  type Tx,
  type Unit,
} from '../../../platform/index.js';
import { JUDGED, verdictOf } from '../../sampling/tally.js';
import { closeConcern, raiseConcern } from './concerns.js';
import { paramsOf } from './kinds.js';

export const pastUnitSchema = z
  .object({
    id: z.uuid(),
    lotId: z.uuid(),
    lotNumber: z.string(),
    receivedOn: z.iso.date(),
    verdict: verdictSchema.nullable(),
    breaks: z.array(z.string()),
  })
  .meta({ id: 'PastUnit' });
export type PastUnit = z.infer<typeof pastUnitSchema>;

const PAST_SHOWN = 10;

/** The same panel in other lots. Serials are a supplier's own, and what was made up for practice says nothing of real goods. */
function samePanel({ id, supplierId, moduleId, practice }: Lot, serial: string): Prisma.UnitWhereInput {
  const lot = { supplierId, moduleId, id: { not: id }, ...(!practice && { practice }) };
  return { serialKey: serialKey(serial), readout: '', lot };
}

const DEFECTIVE = { standingDefect: { in: [...DEFECT_CLASSES] } };

async function findPast(
  tx: Tx,
  where: Prisma.UnitWhereInput,
  take: number,
): Promise<(PastUnit & Pick<Unit, 'standingDefect'>)[]> {
  const units = await tx.unit.findMany({
    where,
    select: {
      ...JUDGED,
      id: true,
      lotId: true,
      lot: { select: { lotNumber: true, receivedOn: true } },
      violations: { select: { title: true } },
    },
    orderBy: { id: 'desc' },
    take,
  });
  return units.map(({ id, lotId, lot, violations, standingDefect, verdict }) => ({
    id,
    lotId,
    lotNumber: lot.lotNumber,
    receivedOn: dayFromColumn(lot.receivedOn),
    verdict: verdictOf({ verdict, standingDefect }),
    breaks: violations.map(({ title }) => title),
    standingDefect,
  }));
}

/** Where a serial was found defective in other lots, newest first. */
export async function defectivePast(tx: Tx, lot: Lot, serial: string): Promise<PastUnit[]> {
  if (isSampleNumber(serial)) return [];
  return (await findPast(tx, { ...samePanel(lot, serial), ...DEFECTIVE }, PAST_SHOWN)).map((unit) =>
    pastUnitSchema.parse(unit),
  );
}

/** Asks about a unit that passes although it was defective in another lot. Says whether its concerns changed. */
export async function askAboutPast(
  change: Change,
  lot: Lot,
  unit: Unit & { concerns: Concern[] },
  verdict: Verdict | null,
): Promise<boolean> {
  if (unit.readout || (isSampleNumber(unit.serial) && unit.concerns.length === 0)) return false;
  const asked = unit.concerns.filter(({ kind, answer }) => kind === 'defective-before' && answer !== 'moot');
  const isOwn = (concern: Concern): boolean => serialKey(String(paramsOf(concern).serial)) === unit.serialKey;
  const moot = asked.filter((concern) => concern.answer === null && (isDefective(verdict) || !isOwn(concern)));
  for (const concern of moot) await closeConcern(change, concern, 'moot');
  const passes = verdict === 'pass' || (verdict === 'review' && moot.length > 0);
  if (!passes || isSampleNumber(unit.serial) || asked.some(isOwn)) return moot.length > 0;

  const [past] = await findPast(change.tx, { ...samePanel(lot, unit.serial), ...DEFECTIVE }, 1);
  if (!past) return moot.length > 0;
  const params = {
    serial: unit.serial,
    lotNumber: past.lotNumber,
    breaks: past.breaks.join(', '),
    class: past.standingDefect ?? 'major',
  };
  const concern = await raiseConcern(change, { lotId: lot.id, unitId: unit.id, kind: 'defective-before', params });
  // To mend its defectives is what the lot went back for.
  if (lot.resubmissionOfId === past.lotId) await closeConcern(change, concern, 'resubmitted');
  return true;
}
