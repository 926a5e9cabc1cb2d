import { proseText, serialKey } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change } from '../../platform/index.js';
import { judgeUnit } from './judge-unit.js';
import { adoptAttempts, auditUnit, findUnit, openUnit, serialSchema, serialTaken } from './open-unit.js';

export const renamingSchema = z.object({ serial: serialSchema, reason: proseText(2000) });
export type Renaming = z.infer<typeof renamingSchema>;

/** Mends a mistyped serial. A unit is never removed, since that would let a defective be swapped for a good one. */
export async function renameUnit(change: Change, id: string, { serial, reason }: Renaming): Promise<void> {
  const open = await openUnit(change.tx, id);
  const { unit } = open;
  const other = await findUnit(change.tx, { ...unit, serial });
  if (other && other.id !== id) throw serialTaken(other);
  await adoptAttempts(
    change.tx,
    await change.tx.unit.update({ where: { id }, data: { serial, serialKey: serialKey(serial) } }),
  );
  auditUnit(change, unit, 'unit.renamed', { serial, before: unit.serial, reason });
  // The new serial may have a past, and the old one's is no longer its own.
  await judgeUnit(change, open);
}
