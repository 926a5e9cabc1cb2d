import { DEFECT_CLASSES, defectClassSchema, sentenceSchema } from '@panelgate/contracts';
import { z } from 'zod';
import { assessmentSchema } from '../../inspection/index.js';
import { dayFromColumn, PLANT_SETTINGS, readSettings, type Tx } from '../../platform/index.js';
import { plantToday } from '../scorecard/scope.js';
import { checkEffectiveness, effectivenessSchema } from './effectiveness.js';
import { requestHeadSchema, requestSummarySchema, summariseRequest } from './list-requests.js';
import { criteriaSchema, type Request } from './request.js';

const MAX_DEFECTIVES_SHOWN = 100;
const text = z.string().nullable();

const attachmentSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  bytes: z.int(),
  shared: z.boolean(),
  addedAt: z.iso.datetime(),
  addedBy: z.string(),
});

/** All that a supplier's link shows. Parsing with it drops every other field. */
export const sharedRequestSchema = requestHeadSchema
  .extend({
    plant: z.string(),
    orderNumber: text,
    dateCode: text,
    receivedOn: z.iso.date(),
    quantity: z.int(),
    /** The first hundred. */
    defectives: z.array(
      z.object({ serial: z.string(), verdict: defectClassSchema, violations: z.array(sentenceSchema) }),
    ),
    answer: z.object({
      team: text,
      containment: text,
      rootCause: text,
      action: text,
      prevention: text,
      effectiveFrom: z.iso.date().nullable(),
    }),
    answeredOn: z.iso.date().nullable(),
    returnNote: text,
    lotsToCheck: z.int(),
    attachments: z.array(attachmentSchema),
  })
  .meta({ id: 'SharedRequest' });
export type SharedRequest = z.infer<typeof sharedRequestSchema>;

export const requestSchema = z
  .object({
    ...sharedRequestSchema.shape,
    ...requestSummarySchema.shape,
    nonconformance: z.object({ number: z.int(), withdrawn: z.boolean() }),
    criteria: criteriaSchema,
    effectiveness: effectivenessSchema.nullable(),
    closingNote: text,
    closedAt: z.iso.datetime().nullable(),
    links: z.array(
      z.object({
        id: z.uuid(),
        createdBy: z.string(),
        expiresAt: z.iso.datetime(),
        state: z.enum(['active', 'expired', 'revoked']),
      }),
    ),
  })
  .meta({ id: 'CorrectiveAction' });
export type RequestView = z.infer<typeof requestSchema>;

async function defectivesOf(tx: Tx, { nonconformance }: Request): Promise<SharedRequest['defectives']> {
  const purpose = nonconformance.source === 'lab' ? 'readout' : 'sample';
  const units = await tx.unit.findMany({
    where: { lotId: nonconformance.lotId, purpose, verdict: { in: [...DEFECT_CLASSES] } },
    orderBy: [{ position: 'asc' }, { id: 'asc' }],
    take: MAX_DEFECTIVES_SHOWN,
  });
  return units.map(({ serial, readout, verdict, judgement }) => ({
    serial: readout ? `${serial} (${readout})` : serial,
    verdict: defectClassSchema.parse(verdict),
    violations: assessmentSchema.parse(judgement).violations.map((violation) => sentenceSchema.parse(violation)),
  }));
}

export async function showRequest(tx: Tx, request: Request, now: Date): Promise<RequestView> {
  const { team, containment, rootCause, action, prevention, effectiveFrom, answeredOn } = request;
  const { lot, number, quantity, withdrawnAt } = request.nonconformance;
  const own = { where: { requestId: request.id }, orderBy: { id: 'asc' } } as const;
  const attachments = await tx.correctiveActionFile.findMany(own);
  const links = await tx.supplierLink.findMany(own);
  return {
    ...summariseRequest(request, await plantToday(tx, now)),
    plant: (await readSettings(tx, PLANT_SETTINGS)).name,
    orderNumber: lot.orderNumber,
    dateCode: lot.dateCode,
    receivedOn: dayFromColumn(lot.receivedOn),
    quantity,
    defectives: await defectivesOf(tx, request),
    answer: {
      team,
      containment,
      rootCause,
      action,
      prevention,
      effectiveFrom: effectiveFrom && dayFromColumn(effectiveFrom),
    },
    answeredOn: answeredOn && dayFromColumn(answeredOn),
    returnNote: request.returnNote,
    lotsToCheck: request.lotsToCheck,
    attachments: attachments.map((file) => attachmentSchema.parse({ ...file, addedAt: file.addedAt.toISOString() })),
    nonconformance: { number, withdrawn: withdrawnAt !== null },
    criteria: criteriaSchema.parse(request.criteria),
    effectiveness: await checkEffectiveness(tx, request),
    closingNote: request.closingNote,
    closedAt: request.closedAt?.toISOString() ?? null,
    links: links.map(({ id, createdBy, expiresAt, revokedAt }) => ({
      id,
      createdBy,
      expiresAt: expiresAt.toISOString(),
      state: revokedAt ? 'revoked' : expiresAt > now ? 'active' : 'expired',
    })),
  };
}

export async function showToSupplier(tx: Tx, request: Request, now: Date): Promise<SharedRequest> {
  const view = await showRequest(tx, request, now);
  return sharedRequestSchema.parse({ ...view, attachments: view.attachments.filter(({ shared }) => shared) });
}
