import { Refusal, type AuditVerb } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type CorrectiveActionStatus, found, type Prisma, type Tx } from '../../platform/index.js';

export const WITH_LOT = {
  nonconformance: { include: { lot: { omit: { plans: true, samplingBasis: true }, include: { supplier: true } } } },
} satisfies Prisma.CorrectiveActionInclude;
export type Request = Prisma.CorrectiveActionGetPayload<{ include: typeof WITH_LOT }>;

export const UNFINISHED: CorrectiveActionStatus[] = ['open', 'answered', 'verifying'];

export const criteriaSchema = z.array(z.object({ criterion: z.string(), title: z.string() }));

export async function findRequest(tx: Tx, id: string): Promise<Request> {
  return found(await tx.correctiveAction.findUnique({ where: { id }, include: WITH_LOT }), 'corrective action');
}

export function assertStatus({ status }: Request, allowed: CorrectiveActionStatus[]): void {
  if (allowed.includes(status)) return;
  const message = `That cannot be done while the corrective action is ${status}.`;
  throw new Refusal('conflict', 'action-wrong-status', message, { status });
}

/** The supplier and the owner may act at the same moment, so each change starts here. */
export async function lockRequest(tx: Tx, id: string, allowed: CorrectiveActionStatus[]): Promise<Request> {
  await tx.$executeRaw`SELECT 1 FROM "CorrectiveAction" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const request = await findRequest(tx, id);
  assertStatus(request, allowed);
  return request;
}

export function auditRequest(
  change: Change,
  request: Request,
  verb: AuditVerb<'corrective-action'>,
  details: object,
): void {
  change.audit({
    action: `corrective-action.${verb}`,
    subject: 'corrective-action',
    subjectId: request.id,
    lotId: request.nonconformance.lotId,
    details: { number: request.number, ...details },
  });
}

/** Writes the fields that are given, and puts their old values on the trail beside the new. */
export async function updateRequest(
  change: Change,
  request: Request,
  verb: AuditVerb<'corrective-action'>,
  fields: Partial<Omit<Request, 'id' | 'criteria' | 'nonconformance'>>,
): Promise<void> {
  const given = (Object.keys(fields) as (keyof typeof fields)[]).filter((name) => fields[name] !== undefined);
  await change.tx.correctiveAction.update({ where: { id: request.id }, data: fields });
  const before = Object.fromEntries(given.map((name) => [name, request[name]]));
  auditRequest(change, request, verb, { ...fields, before });
}
