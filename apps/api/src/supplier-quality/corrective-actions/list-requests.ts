import { z } from 'zod';
import {
  CorrectiveActionStatus,
  type Day,
  dayFromColumn,
  type ListExport,
  type Page,
  pageOf,
  pageQuerySchema,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { plantToday } from '../scorecard/scope.js';
import { type Request, UNFINISHED, WITH_LOT } from './request.js';

/** What the supplier may see too. */
export const requestHeadSchema = z.object({
  number: z.int(),
  status: z.enum(CorrectiveActionStatus),
  supplier: z.string(),
  module: z.string(),
  lotNumber: z.string(),
  problem: z.string(),
  owner: z.string(),
  openedAt: z.iso.datetime(),
  containmentDue: z.iso.date(),
  answerDue: z.iso.date(),
  /** What the supplier owes past its date. */
  overdue: z.enum(['containment', 'answer']).nullable(),
  simulated: z.boolean(),
});
export type RequestHead = z.infer<typeof requestHeadSchema>;

export const requestSummarySchema = requestHeadSchema
  .extend({
    id: z.uuid(),
    supplierId: z.uuid(),
    lotId: z.uuid(),
    nonconformanceId: z.uuid(),
    ownerId: z.uuid(),
    effective: z.boolean().nullable(),
  })
  .meta({ id: 'CorrectiveActionSummary' });
export type RequestSummary = z.infer<typeof requestSummarySchema>;

function overdueOf({ status, containment, containmentDue, answerDue }: Request, today: Day): RequestHead['overdue'] {
  if (status !== 'open') return null;
  if (dayFromColumn(answerDue) < today) return 'answer';
  return containment === null && dayFromColumn(containmentDue) < today ? 'containment' : null;
}

export function summariseRequest(request: Request, today: Day): RequestSummary {
  const { id, number, status, problem, nonconformanceId, ownerId, effective } = request;
  const { lot } = request.nonconformance;
  return {
    id,
    number,
    status,
    supplier: lot.supplier.name,
    supplierId: lot.supplierId,
    module: lot.moduleId,
    lotId: lot.id,
    lotNumber: lot.lotNumber,
    nonconformanceId,
    problem,
    owner: request.ownerName,
    ownerId,
    openedAt: request.openedAt.toISOString(),
    containmentDue: dayFromColumn(request.containmentDue),
    answerDue: dayFromColumn(request.answerDue),
    overdue: overdueOf(request, today),
    effective,
    simulated: lot.simulated,
  };
}

export const requestFilterSchema = pageQuerySchema.extend({
  supplierId: z.uuid().optional(),
  nonconformanceId: z.uuid().optional(),
  status: z.enum([...Object.values(CorrectiveActionStatus), 'unfinished']).optional(),
});
export type RequestFilter = z.infer<typeof requestFilterSchema>;

/** Newest first. */
export async function listRequests(tx: Tx, filter: RequestFilter, now: Date): Promise<Page<RequestSummary>> {
  const { supplierId, nonconformanceId, status } = filter;
  const today = await plantToday(tx, now);
  const rows = await tx.correctiveAction.findMany({
    where: {
      nonconformanceId,
      status: status === 'unfinished' ? { in: UNFINISHED } : status,
      ...(supplierId && { nonconformance: { lot: { supplierId } } }),
    },
    include: WITH_LOT,
    orderBy: { number: 'desc' },
    ...windowOf(filter),
  });
  return pageOf(rows, filter, (row) => summariseRequest(row, today));
}

export const ACTIONS_EXPORT: ListExport<RequestSummary> = {
  name: 'Corrective actions',
  fields: () => [
    ['Number', 'integer', (row) => row.number],
    ['Lot', 'text', (row) => row.lotNumber],
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['Problem', 'text', (row) => row.problem],
    ['Status', 'text', (row) => row.status],
    ['Owner', 'text', (row) => row.owner],
    ['Containment due', 'date', (row) => row.containmentDue],
    ['Answer due', 'date', (row) => row.answerDue],
    ['Overdue', 'text', (row) => row.overdue],
    ['Effective', undefined, (row) => row.effective],
    ['Simulated', undefined, (row) => row.simulated],
  ],
};
