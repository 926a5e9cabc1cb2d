import { lineOfText, Refusal } from '@panelgate/contracts';
import { moduleKey } from '@panelgate/spec-db';
import { z } from 'zod';
import { type Change, found, lockNamed, type Tx } from '../../platform/index.js';
import { findCurrent } from './spec-revisions.js';

const ownerSchema = z.enum(['plant', 'supplier']);

export const newPartNumberSchema = z.object({
  number: lineOfText(100).refine((number) => moduleKey(number) !== '', 'must hold a letter or a digit'),
  owner: ownerSchema.default('plant'),
});
export type NewPartNumber = z.infer<typeof newPartNumberSchema>;

export const partNumberSchema = z
  .object({ id: z.uuid(), number: z.string(), owner: ownerSchema })
  .meta({ id: 'PartNumber' });
export type PartNumberView = z.infer<typeof partNumberSchema>;

/** By module id, oldest first. */
export async function partNumbersOf(tx: Tx): Promise<(moduleId: string) => PartNumberView[]> {
  const rows = await tx.partNumber.findMany({ orderBy: { id: 'asc' } });
  return (moduleId) => rows.filter((row) => row.moduleId === moduleId).map((row) => partNumberSchema.parse(row));
}

/** One number means one module: a wrong one would pin the wrong voltages. */
export async function addPartNumber(change: Change, module: string, { number, owner }: NewPartNumber): Promise<void> {
  const { tx } = change;
  await lockNamed(tx, 'part-numbers');
  const { spec } = found(await findCurrent(tx, module), 'module');
  const other = (await findCurrent(tx, number))?.spec.id;
  if (other === spec.id) return;
  if (other)
    throw new Refusal('conflict', 'part-number-taken', `${number} means ${other} already.`, { number, module: other });
  await tx.partNumber.create({ data: { number, key: moduleKey(number), moduleId: spec.id, owner } });
  change.audit({ action: 'module.number-added', subject: 'module', subjectId: spec.id, details: { number, owner } });
}

/** Lots keep the module that they were received as. */
export async function removePartNumber(change: Change, id: string): Promise<void> {
  const row = await change.tx.partNumber.findUnique({ where: { id } });
  if (!row || (await change.tx.partNumber.deleteMany({ where: { id } })).count === 0) return;
  change.audit({
    action: 'module.number-removed',
    subject: 'module',
    subjectId: row.moduleId,
    details: { number: row.number },
  });
}
