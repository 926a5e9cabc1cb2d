import { sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { signatureSchema, signaturesOf } from '../../identity/index.js';
import {
  found,
  LabPriority,
  LabPurpose,
  LabTestStatus,
  type ListExport,
  type Page,
  pageOf,
  pageQuerySchema,
  type Prisma,
  type Tx,
  windowOf,
} from '../../platform/index.js';
import { iso } from '../lab-change.js';
import { definitionOf, OPEN_STATUSES, requestCode } from '../lab-tests.js';
import { assumptionsSchema } from '../rules/analyse-test.js';
import { testDefinitionSchema } from '../rules/test-definition.js';

export const requestSummarySchema = z
  .object({
    id: z.uuid(),
    code: z.string(),
    lotId: z.uuid(),
    lotNumber: z.string(),
    supplier: z.string(),
    module: z.string(),
    purpose: z.enum(LabPurpose),
    priority: z.enum(LabPriority),
    dueAt: z.iso.datetime(),
    /** When the plan has its last test done; null while one has no place. */
    doneAt: z.iso.datetime().nullable(),
    /** `failed` as soon as one test has. */
    outcome: z.enum(['open', 'passed', 'failed', 'cancelled']),
    testCount: z.int(),
    openCount: z.int(),
    signed: z.boolean(),
    simulated: z.boolean(),
  })
  .meta({ id: 'LabRequestSummary' });
export type RequestSummary = z.infer<typeof requestSummarySchema>;

export const testSummarySchema = z
  .object({
    id: z.uuid(),
    definition: testDefinitionSchema,
    status: z.enum(LabTestStatus),
    equipment: z.string().nullable(),
    loadAt: z.iso.datetime().nullable(),
    /** As planned; after unloading, the recovery window. */
    inspectAt: z.iso.datetime().nullable(),
    doneAt: z.iso.datetime().nullable(),
    pinned: z.boolean(),
    unplaced: sentenceSchema.nullable(),
    /** Why it was cancelled. */
    note: z.string().nullable(),
    simulated: z.boolean(),
  })
  .meta({ id: 'LabTestSummary' });

export const requestSchema = requestSummarySchema
  .extend({
    note: z.string().nullable(),
    requestedAt: z.iso.datetime(),
    requestedBy: z.string(),
    assumptions: assumptionsSchema,
    tests: z.array(testSummarySchema),
    signatures: z.array(signatureSchema),
  })
  .meta({ id: 'LabRequest' });
export type RequestView = z.infer<typeof requestSchema>;

export const requestFilterSchema = pageQuerySchema.extend({
  lotId: z.uuid().optional(),
  /** `open`: with a test to finish or a report to sign. */
  status: z.enum(['open']).optional(),
});
export type RequestFilter = z.infer<typeof requestFilterSchema>;

const WITH_TESTS = {
  lot: { select: { lotNumber: true, moduleId: true, supplier: { select: { name: true } } } },
  tests: {
    omit: { result: true },
    include: { booking: { select: { loadAt: true, equipment: { select: { name: true } } } } },
    orderBy: { position: 'asc' },
  },
} satisfies Prisma.LabRequestInclude;
type Row = Prisma.LabRequestGetPayload<{ include: typeof WITH_TESTS }>;

function summarise(request: Row): RequestSummary {
  const { id, lotId, lot, purpose, priority } = request;
  const tests = request.tests.filter(({ status }) => status !== 'cancelled');
  const openCount = tests.filter(({ status }) => OPEN_STATUSES.includes(status)).length;
  const ends = tests.map(({ doneAt }) => doneAt?.getTime() ?? Infinity);
  let outcome: RequestSummary['outcome'] = tests.length === 0 ? 'cancelled' : 'passed';
  if (openCount > 0) outcome = 'open';
  if (tests.some(({ status }) => status === 'failed')) outcome = 'failed';
  return {
    id,
    code: requestCode(request),
    lotId,
    lotNumber: lot.lotNumber,
    supplier: lot.supplier.name,
    module: lot.moduleId,
    purpose,
    priority,
    dueAt: iso(request.dueAt),
    doneAt: Number.isFinite(Math.max(...ends)) ? iso(Math.max(...ends)) : null,
    outcome,
    testCount: tests.length,
    openCount,
    signed: request.reportHash !== null,
    simulated: request.tests.some(({ simulated }) => simulated),
  };
}

export async function listRequests(tx: Tx, filter: RequestFilter): Promise<Page<RequestSummary>> {
  const open = { reportHash: null, tests: { some: { status: { not: 'cancelled' } } } } as const;
  const rows = await tx.labRequest.findMany({
    where: { lotId: filter.lotId, ...(filter.status && open) },
    include: WITH_TESTS,
    orderBy: { number: 'desc' },
    ...windowOf(filter),
  });
  return pageOf(rows, filter, summarise);
}

export async function showRequest(tx: Tx, id: string): Promise<RequestView> {
  const request = found(await tx.labRequest.findUnique({ where: { id }, include: WITH_TESTS }), 'request');
  return {
    ...summarise(request),
    note: request.note,
    requestedAt: iso(request.requestedAt),
    requestedBy: request.requestedBy,
    assumptions: assumptionsSchema.parse(request.assumptions),
    tests: request.tests.map(({ booking, inspectAt, doneAt, ...test }) => ({
      id: test.id,
      definition: definitionOf(test),
      status: test.status,
      equipment: booking?.equipment.name ?? null,
      loadAt: booking && iso(booking.loadAt),
      inspectAt: inspectAt && iso(inspectAt),
      doneAt: doneAt && iso(doneAt),
      pinned: test.pin !== null,
      unplaced: sentenceSchema.nullable().parse(test.unplaced),
      note: test.note,
      simulated: test.simulated,
    })),
    signatures: await signaturesOf(tx, 'lab-request', id),
  };
}

export const LAB_REQUESTS_EXPORT: ListExport<RequestSummary> = {
  name: 'Lab requests',
  fields: (issue) => [
    ['Request', 'text', (row) => row.code],
    ['Lot', 'text', (row) => row.lotNumber],
    ['Supplier', 'text', (row) => row.supplier],
    ['Module', 'text', (row) => row.module],
    ['Purpose', 'text', (row) => row.purpose],
    ['Priority', 'text', (row) => row.priority],
    ['Due', 'datetime', (row) => issue.time(row.dueAt)],
    ['Planned end', 'datetime', (row) => row.doneAt && issue.time(row.doneAt)],
    ['Outcome', 'text', (row) => row.outcome],
    ['Tests', 'integer', (row) => row.testCount],
    ['Open tests', 'integer', (row) => row.openCount],
    ['Signed', undefined, (row) => row.signed],
    ['Simulated', undefined, (row) => row.simulated],
  ],
};
