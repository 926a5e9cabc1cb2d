import type { Change, Supplier } from '../../platform/index.js';

/** "ACME  Displays" and "Acme Displays" are one supplier. */
export function supplierKey(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The supplier of that name, made on first use. */
export async function ensureSupplier(change: Change, name: string): Promise<Supplier> {
  const nameKey = supplierKey(name);
  const data = [{ name, nameKey, createdAt: change.now }];
  const [created] = await change.tx.supplier.createManyAndReturn({ data, skipDuplicates: true });
  if (!created) return change.tx.supplier.findUniqueOrThrow({ where: { nameKey } });
  change.audit({ action: 'supplier.created', subject: 'supplier', subjectId: created.id, details: { name } });
  return created;
}
