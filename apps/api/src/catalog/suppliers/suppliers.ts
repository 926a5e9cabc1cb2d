import { withoutInvisibles } from '@panelgate/contracts';
import { z } from 'zod';
import type { Change, Supplier, Tx } from '../../platform/index.js';

/** "ACME  Displays" and "Acme Displays" are one supplier. */
export function supplierKey(name: string): string {
  return withoutInvisibles(name).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The supplier of that name or former name, made on first use. */
export async function ensureSupplier(change: Change, name: string): Promise<Supplier> {
  const { tx } = change;
  const nameKey = supplierKey(name);
  // Receipts share this lock and a merge takes it alone, so that no lot lands on a supplier that is being merged away.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${SUPPLIERS_LOCK}, 0))`;
  const data = [{ name, nameKey, createdAt: change.now }];
  const [created] = await tx.supplier.createManyAndReturn({ data, skipDuplicates: true });
  if (!created) {
    const { mergedInto, ...supplier } = await tx.supplier.findUniqueOrThrow({
      where: { nameKey },
      include: { mergedInto: true },
    });
    return mergedInto ?? supplier;
  }
  change.audit({ action: 'supplier.created', subject: 'supplier', subjectId: created.id, details: { name } });
  return created;
}

export const SUPPLIERS_LOCK = 'suppliers';

export const supplierSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    /** Former names, and suppliers that were merged into it. */
    otherNames: z.array(z.object({ id: z.uuid(), name: z.string() })),
  })
  .meta({ id: 'Supplier' });
export type SupplierView = z.infer<typeof supplierSchema>;

export function listSuppliers(tx: Tx): Promise<SupplierView[]> {
  const named = { id: true, name: true };
  const otherNames = { select: named, orderBy: { nameKey: 'asc' } } as const;
  return tx.supplier.findMany({
    where: { mergedIntoId: null },
    select: { ...named, otherNames },
    orderBy: { nameKey: 'asc' },
  });
}

/** Gives the id of the supplier that a name or former name means, or undefined for a new one. */
export async function supplierResolver(tx: Tx): Promise<(name: string) => string | undefined> {
  const rows = await tx.supplier.findMany({ select: { id: true, nameKey: true, mergedIntoId: true } });
  const ids = new Map(rows.map(({ id, nameKey, mergedIntoId }) => [nameKey, mergedIntoId ?? id]));
  return (name) => ids.get(supplierKey(name));
}
