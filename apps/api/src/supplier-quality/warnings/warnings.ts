import { sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Change,
  dayFromColumn,
  found,
  type ListExport,
  type Page,
  pageOf,
  pageQuerySchema,
  type Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { WARNING_KINDS } from '../analysis/observations.js';

export const warningSchema = sentenceSchema
  .extend({
    id: z.uuid(),
    supplierId: z.uuid(),
    supplier: z.string(),
    module: z.string(),
    kind: z.enum(WARNING_KINDS),
    /** The supplier's report shows it for the lots received from this day. */
    since: z.iso.date(),
    raisedAt: z.iso.datetime(),
    cleared: z.boolean(),
    acknowledgedBy: z.string().nullable(),
    simulated: z.boolean(),
  })
  .meta({ id: 'SupplierWarning' });
export type WarningView = z.infer<typeof warningSchema>;

export function showWarning(row: Prisma.SupplierWarningGetPayload<{ include: { supplier: true } }>): WarningView {
  return warningSchema.parse({
    ...row,
    ...sentenceSchema.parse(row.sentence),
    supplier: row.supplier.name,
    module: row.moduleId,
    since: dayFromColumn(row.since),
    raisedAt: row.raisedAt.toISOString(),
    cleared: row.clearedAt !== null,
  });
}

export const warningFilterSchema = pageQuerySchema.extend({
  supplierId: z.uuid().optional(),
  /** `standing`: its cause still shows. `new`: and nobody has acknowledged it. */
  status: z.enum(['new', 'standing', 'all']).default('standing'),
});
export type WarningFilter = z.infer<typeof warningFilterSchema>;

/** Newest first. */
export async function listWarnings(tx: Tx, { supplierId, status, ...page }: WarningFilter): Promise<Page<WarningView>> {
  const rows = await tx.supplierWarning.findMany({
    where: {
      supplierId,
      ...(status !== 'all' && { clearedAt: null }),
      ...(status === 'new' && { acknowledgedAt: null }),
    },
    include: { supplier: true },
    orderBy: [{ raisedAt: 'desc' }, { id: 'desc' }],
    ...windowOf(page),
  });
  return pageOf(rows, page, showWarning);
}

export async function acknowledgeWarning(change: Change, id: string): Promise<void> {
  const { supplierId, sentence } = found(await change.tx.supplierWarning.findUnique({ where: { id } }), 'warning');
  const data = { acknowledgedAt: change.now, acknowledgedBy: change.actor.name };
  const { count } = await change.tx.supplierWarning.updateMany({ where: { id, acknowledgedAt: null }, data });
  if (count === 0) return;
  const details = { warningId: id, message: sentenceSchema.parse(sentence).message };
  change.audit({ action: 'supplier.warning-acknowledged', subject: 'supplier', subjectId: supplierId, details });
}

export const WARNINGS_EXPORT: ListExport<WarningView> = {
  name: 'Supplier warnings',
  fields: (issue) => [
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['Kind', 'text', (row) => row.kind],
    ['Warning', 'text', (row) => row.message],
    ['Raised', 'datetime', (row) => issue.time(row.raisedAt)],
    ['Cleared', undefined, (row) => row.cleared],
    ['Acknowledged by', 'text', (row) => row.acknowledgedBy],
    ['Simulated', undefined, (row) => row.simulated],
  ],
};
