import { z } from 'zod';
import {
  type Change,
  found,
  type ListExport,
  type Lot,
  type Nonconformance,
  type Page,
  pageOf,
  type PageQuery,
  pageQuerySchema,
  type Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { lockLot } from '../lifecycle/lock-lot.js';
import type { BalanceColumns } from '../lifecycle/write-lot.js';
import { balanceOf, totalOf } from '../stock/balance.js';

export const dispositionSchema = z.enum(['return', 'sort', 'rework', 'scrap', 'use-as-is']);
export type Disposition = z.infer<typeof dispositionSchema>;

const sourceSchema = z.enum(['inspection', 'lab', 'line', 'field']);

const partSchema = z.object({
  disposition: dispositionSchema,
  quantity: z.int(),
  by: z.string(),
  at: z.iso.datetime(),
});
export type Part = z.infer<typeof partSchema>;

export function partsOf({ parts }: Pick<Nonconformance, 'parts'>): Part[] {
  return z.array(partSchema).parse(parts);
}

/** A rejection covers whatever of its lot is still rejected, which lab samples and resubmissions lessen too. */
export function remainingOf(report: Nonconformance, lot: BalanceColumns & Pick<Lot, 'quantity'>): number {
  if (report.disposition || report.withdrawnAt) return 0;
  return report.source === 'inspection' ? balanceOf(lot).rejected : report.quantity - totalOf(partsOf(report));
}

export interface NewNonconformance {
  lotId: string;
  source: z.infer<typeof sourceSchema>;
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
    source: sourceSchema,
    description: z.string(),
    quantity: z.int(),
    /** Null until nothing is left to dispose of; then that of the largest part. */
    disposition: dispositionSchema.nullable(),
    /** What has been signed so far. */
    parts: z.array(partSchema),
    remaining: z.int(),
    openedAt: z.iso.datetime(),
    openedBy: z.string(),
    withdrawn: z.boolean(),
    simulated: z.boolean(),
  })
  .meta({ id: 'Nonconformance' });
export type NonconformanceView = z.infer<typeof nonconformanceSchema>;

export const nonconformanceFilterSchema = pageQuerySchema.extend({
  lotId: z.uuid().optional(),
  source: sourceSchema.optional(),
  /** `open`: those that wait for a disposition. */
  status: z.enum(['open']).optional(),
});
export type NonconformanceFilter = z.infer<typeof nonconformanceFilterSchema>;

export async function findNonconformances(
  tx: Tx,
  query: Pick<Prisma.NonconformanceFindManyArgs, 'where' | 'skip' | 'take'>,
): Promise<NonconformanceView[]> {
  const lot = {
    omit: { plans: true, samplingBasis: true },
    include: { supplier: { select: { name: true } } },
  } as const;
  const rows = await tx.nonconformance.findMany({ ...query, include: { lot }, orderBy: { number: 'desc' } });
  return rows.map((row) =>
    nonconformanceSchema.parse({
      ...row,
      lotNumber: row.lot.lotNumber,
      simulated: row.lot.simulated,
      supplier: row.lot.supplier.name,
      module: row.lot.moduleId,
      remaining: remainingOf(row, row.lot),
      openedAt: row.openedAt.toISOString(),
      withdrawn: row.withdrawnAt !== null,
    }),
  );
}

export function nonconformancesMatching({
  lotId,
  source,
  status,
}: Omit<NonconformanceFilter, keyof PageQuery>): Prisma.NonconformanceWhereInput {
  return {
    lotId,
    source,
    ...(status && { disposition: null, withdrawnAt: null, lot: { status: { not: 'cancelled' } } }),
  };
}

export async function listNonconformances(tx: Tx, filter: NonconformanceFilter): Promise<Page<NonconformanceView>> {
  return pageOf(
    await findNonconformances(tx, { where: nonconformancesMatching(filter), ...windowOf(filter) }),
    filter,
    (row) => row,
  );
}

/** The nonconformance as it is once its lot is locked. */
export async function lockNonconformance(tx: Tx, id: string): Promise<{ report: Nonconformance; lot: Lot }> {
  const { lotId } = found(
    await tx.nonconformance.findUnique({ where: { id }, select: { lotId: true } }),
    'nonconformance',
  );
  const lot = await lockLot(tx, lotId);
  return { report: await tx.nonconformance.findUniqueOrThrow({ where: { id } }), lot };
}

export const NONCONFORMANCES_EXPORT: ListExport<NonconformanceView> = {
  name: 'Nonconformances',
  fields: (issue) => [
    ['Number', 'integer', (row) => row.number],
    ['Lot', 'text', (row) => row.lotNumber],
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['Found in', 'text', (row) => row.source],
    ['Description', 'text', (row) => row.description],
    ['Quantity', 'integer', (row) => row.quantity],
    ['Disposition', 'text', (row) => row.disposition],
    ['Parts', 'text', (row) => row.parts.map((part) => `${part.disposition} ${part.quantity}`).join(', ')],
    ['Left', 'integer', (row) => row.remaining],
    ['Opened', 'datetime', (row) => issue.time(row.openedAt)],
    ['Opened by', 'text', (row) => row.openedBy],
    ['Withdrawn', undefined, (row) => row.withdrawn],
    ['Simulated', undefined, (row) => row.simulated],
  ],
};
