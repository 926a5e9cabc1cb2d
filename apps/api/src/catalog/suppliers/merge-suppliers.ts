import { type AuditAction, Refusal } from '@panelgate/contracts';
import { type Change, found, lockNamed, type Supplier } from '../../platform/index.js';
import { supplierKey, SUPPLIERS_LOCK } from './suppliers.js';

/** Lots go from one supplier to another. */
export interface SupplierChange {
  fromId: string;
  toId: string;
  lotIds: string[];
  reason: string;
}

declare module '../../platform/change.js' {
  interface DomainEvents {
    'supplier.lots-moved': SupplierChange;
  }
}

async function lockSupplier({ tx }: Change, id: string): Promise<Supplier> {
  await lockNamed(tx, SUPPLIERS_LOCK);
  return found(await tx.supplier.findUnique({ where: { id } }), 'supplier');
}

function assertInUse({ name, mergedIntoId }: Supplier): void {
  if (mergedIntoId)
    throw new Refusal('conflict', 'supplier-merged', `${name} is now part of another supplier.`, { name });
}

function auditSupplier(change: Change, action: AuditAction<'supplier'>, { id }: Supplier, details: object): void {
  change.audit({ action, subject: 'supplier', subjectId: id, details });
}

/** The old name goes on finding the supplier, since an ERP may send it for years. */
export async function renameSupplier(change: Change, id: string, name: string, reason: string): Promise<void> {
  const { tx } = change;
  const supplier = await lockSupplier(change, id);
  assertInUse(supplier);
  if (supplier.name === name) return;
  const nameKey = supplierKey(name);
  const other = await tx.supplier.findFirst({ where: { nameKey, id: { not: supplier.id } } });
  if (other && other.mergedIntoId !== supplier.id)
    throw new Refusal('conflict', 'supplier-name-taken', `${name} is another supplier's name. Merge the two instead.`, {
      name,
    });

  const former = { name: supplier.name, nameKey: supplier.nameKey };
  // Going back to a former name swaps the two, by way of a key that no name can have.
  if (other) await tx.supplier.update({ where: { id: other.id }, data: { nameKey: ` ${other.id}` } });
  await tx.supplier.update({ where: { id }, data: { name, nameKey } });
  auditSupplier(change, 'supplier.renamed', supplier, { name, before: supplier.name, reason });
  if (other) {
    await tx.supplier.update({ where: { id: other.id }, data: former });
    auditSupplier(change, 'supplier.renamed', other, { name: former.name, before: other.name, reason });
  } else if (nameKey !== former.nameKey) {
    const kept = await tx.supplier.create({ data: { ...former, mergedIntoId: id, createdAt: change.now } });
    auditSupplier(change, 'supplier.created', kept, { name: former.name, mergedIntoId: supplier.id });
  }
}

/** One supplier that was booked under two names: its lots, switching and grade become one history. */
export async function mergeSupplier(change: Change, id: string, intoId: string, reason: string): Promise<boolean> {
  const { tx } = change;
  const [supplier, into] = [await lockSupplier(change, id), await lockSupplier(change, intoId)];
  if (supplier.mergedIntoId === into.id) return false;
  assertInUse(supplier);
  assertInUse(into);
  if (supplier.id === into.id)
    throw new Refusal('invalid', 'same-supplier', 'A supplier cannot be merged into itself.');
  const lotIds = (await tx.lot.findMany({ where: { supplierId: id }, select: { id: true } })).map((lot) => lot.id);
  await tx.supplier.update({ where: { id }, data: { mergedIntoId: into.id, mergedLotIds: lotIds } });
  const otherNames = await tx.supplier.updateManyAndReturn({
    where: { mergedIntoId: id },
    data: { mergedIntoId: into.id },
  });
  for (const each of [supplier, ...otherNames])
    auditSupplier(change, 'supplier.merged', each, { name: each.name, into: into.name, mergedIntoId: into.id, reason });
  await change.emit('supplier.lots-moved', { fromId: supplier.id, toId: into.id, lotIds, reason });
  return true;
}

/** Undoes a merge. The lots that it had go back; those received since stay. */
export async function separateSupplier(change: Change, id: string, reason: string): Promise<boolean> {
  const supplier = await lockSupplier(change, id);
  const { mergedIntoId: fromId, mergedLotIds: lotIds, name } = supplier;
  if (!fromId) return false;
  await change.tx.supplier.update({ where: { id }, data: { mergedIntoId: null, mergedLotIds: [] } });
  auditSupplier(change, 'supplier.separated', supplier, { name, mergedIntoId: null, reason });
  await change.emit('supplier.lots-moved', { fromId, toId: supplier.id, lotIds, reason });
  return true;
}

const LOOKS_THE_SAME = 'The two names differ only by characters that cannot be seen.';

/** Keys from before invisible characters were left out of them. Suppliers that then have one key are one. */
export async function mendSupplierKeys(change: Change): Promise<void> {
  const { tx } = change;
  await lockNamed(tx, SUPPLIERS_LOCK);
  for (const { id, name, nameKey: stored } of await tx.supplier.findMany({
    where: { mergedIntoId: null },
    orderBy: { id: 'asc' },
  })) {
    const nameKey = supplierKey(name);
    if (nameKey === stored) continue;
    const twin = await tx.supplier.findUnique({ where: { nameKey } });
    if (twin) await mergeSupplier(change, id, twin.mergedIntoId ?? twin.id, LOOKS_THE_SAME);
    else await tx.supplier.update({ where: { id }, data: { nameKey } });
  }
}
