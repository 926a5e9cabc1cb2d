import { z } from 'zod';
import {
  type Change,
  type Nonconformance,
  type Page,
  pageOf,
  pageQuerySchema,
  type Tx,
  windowOf,
} from '../../platform/index.js';

export const dispositionSchema = z.enum(['return', 'sort', 'rework', 'scrap', 'use-as-is']);
export type Disposition = z.infer<typeof dispositionSchema>;

export interface NewNonconformance {
  lotId: string;
  source: 'inspection' | 'lab';
  sourceId: string;
  description: string;
  quantity: number;
  disposition?: Disposition | undefined;
}

export async function openNonconformance(change: Change, fields: NewNonconformance): Promise<Nonconformance> {
  const made = { openedAt: change.now, openedBy: change.actor.name, disposedAt: fields.disposition && change.now };
  const report = await change.tx.nonconformance.create({ data: { ...fields, ...made } });
  const details = { number: report.number, ...fields };
  change.audit({
    action: 'nonconformance.opened',
    subject: 'nonconformance',
    subjectId: report.id,
    lotId: report.lotId,
    details,
  });
  return report;
}

/** Its decision was taken out of force. The reopening's audit entry covers it. */
export async function withdrawNonconformance({ tx, now }: Change, lotId: string, decisionId: string): Promise<void> {
  await tx.nonconformance.updateMany({ where: { lotId, sourceId: decisionId }, data: { withdrawnAt: now } });
}

export const nonconformanceSchema = z
  .object({
    id: z.uuid(),
    number: z.int(),
    lotId: z.uuid(),
    lotNumber: z.string(),
    supplier: z.string(),
    module: z.string(),
    source: z.enum(['inspection', 'lab']),
    description: z.string(),
    quantity: z.int(),
    disposition: dispositionSchema.nullable(),
    openedAt: z.iso.datetime(),
    openedBy: z.string(),
    withdrawn: z.boolean(),
    simulated: z.boolean(),
  })
  .meta({ id: 'Nonconformance' });
export type NonconformanceView = z.infer<typeof nonconformanceSchema>;

export const nonconformanceFilterSchema = pageQuerySchema.extend({
  lotId: z.uuid().optional(),
  /** `open`: those that wait for a disposition. */
  status: z.enum(['open']).optional(),
});
export type NonconformanceFilter = z.infer<typeof nonconformanceFilterSchema>;

export async function listNonconformances(tx: Tx, filter: NonconformanceFilter): Promise<Page<NonconformanceView>> {
  const rows = await tx.nonconformance.findMany({
    where: { lotId: filter.lotId, ...(filter.status && { disposition: null, withdrawnAt: null }) },
    include: {
      lot: { select: { lotNumber: true, moduleId: true, simulated: true, supplier: { select: { name: true } } } },
    },
    orderBy: { number: 'desc' },
    ...windowOf(filter),
  });
  return pageOf(rows, filter, ({ lot, ...row }) =>
    nonconformanceSchema.parse({
      ...row,
      ...lot,
      supplier: lot.supplier.name,
      module: lot.moduleId,
      openedAt: row.openedAt.toISOString(),
      withdrawn: row.withdrawnAt !== null,
    }),
  );
}
