import { serialKey } from '@panelgate/contracts';
import type { Change, Unit } from '../../platform/index.js';
import { raiseConcern } from './concerns/concerns.js';
import { findUnit, lockUnit } from './open-unit.js';

/** Keys from before invisible characters were left out of them. Where that makes two units one serial, a person is asked. */
export async function mendSerialKeys(change: Change): Promise<void> {
  const { tx } = change;
  const suspects = await tx.$queryRaw<Pick<Unit, 'id' | 'serial' | 'serialKey'>[]>`
    SELECT id, serial, "serialKey" FROM "Unit" WHERE "serialKey" ~ '[^ -~]' ORDER BY "lotId", id`;
  for (const { id } of suspects.filter((unit) => serialKey(unit.serial) !== unit.serialKey)) {
    const { unit } = await lockUnit(tx, id);
    const { lotId, serial } = unit;
    if (!(await findUnit(tx, unit))) await tx.unit.update({ where: { id }, data: { serialKey: serialKey(serial) } });
    else if (!unit.readout && (await tx.concern.count({ where: { unitId: id, kind: 'counted-twice' } })) === 0)
      await raiseConcern(change, { lotId, unitId: id, kind: 'counted-twice', params: { serial } });
  }
}
