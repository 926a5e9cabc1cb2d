import { proseText, Refusal, roleMay, ROLES } from '@panelgate/contracts';
import { z } from 'zod';
import {
  addDays,
  addWorkingDays,
  type Change,
  type Day,
  dayFromColumn,
  dayToColumn,
  found,
  lockNamed,
  type Tx,
} from '../../platform/index.js';
import { daySchema, plantToday } from '../scorecard/scope.js';
import { auditRequest, lockRequest, UNFINISHED, updateRequest, WITH_LOT } from './request.js';

const CONTAINMENT_WORKING_DAYS = 2;
const ANSWER_DAYS = 14;
const LOTS_TO_CHECK = 3;

export const termsSchema = z.object({
  /** The nonconformance's description when absent. */
  problem: proseText(4000).optional(),
  /** The caller when absent. */
  ownerId: z.uuid().optional(),
  containmentDue: daySchema.optional(),
  answerDue: daySchema.optional(),
  /** How many corrected lots must be free of the defect. */
  lotsToCheck: z.int().min(1).max(50).optional(),
});
export type Terms = z.infer<typeof termsSchema>;

export const newRequestSchema = termsSchema.extend({ nonconformanceId: z.uuid() });
export type NewRequest = z.infer<typeof newRequestSchema>;

export const ownerSchema = z.object({ id: z.uuid(), name: z.string() });
export type Owner = z.infer<typeof ownerSchema>;

export function listOwners(tx: Tx): Promise<Owner[]> {
  const role = { in: ROLES.filter((name) => roleMay(name, 'engineer')) };
  return tx.user.findMany({
    where: { role, disabledAt: null },
    select: { id: true, name: true },
    orderBy: { name: 'asc' },
  });
}

async function ownerOf(tx: Tx, id: string | null): Promise<{ ownerId: string; ownerName: string }> {
  const owner = (await listOwners(tx)).find((user) => user.id === id);
  if (!owner) throw new Refusal('invalid', 'owner-needed', 'The owner must be an active quality engineer or admin.');
  return { ownerId: owner.id, ownerName: owner.name };
}

function dueDates(containmentDue: Day, answerDue: Day): { containmentDue: Date; answerDue: Date } {
  if (containmentDue > answerDue) {
    throw new Refusal('invalid', 'containment-after-answer', 'The containment cannot be due after the answer.');
  }
  return { containmentDue: dayToColumn(containmentDue), answerDue: dayToColumn(answerDue) };
}

/** Asks the supplier to correct the cause of a nonconformance. Returns the request's id. */
export async function openRequest(change: Change, { nonconformanceId, ...terms }: NewRequest): Promise<string> {
  const { tx, now } = change;
  await lockNamed(tx, `corrective-action:${nonconformanceId}`);
  const include = { correctiveActions: { where: { status: { in: UNFINISHED } } } };
  const report = found(
    await tx.nonconformance.findUnique({ where: { id: nonconformanceId }, include }),
    'nonconformance',
  );
  if (report.withdrawnAt) {
    throw new Refusal(
      'conflict',
      'nonconformance-withdrawn',
      'This nonconformance was withdrawn when its lot was reopened.',
    );
  }
  const number = report.correctiveActions[0]?.number;
  if (number !== undefined) {
    const message = `Corrective action ${number} is open for this nonconformance already.`;
    throw new Refusal('conflict', 'action-exists', message, { number });
  }

  const criteria = await tx.unitViolation.findMany({
    where: { unit: { lotId: report.lotId, purpose: report.source === 'lab' ? 'readout' : 'sample' } },
    distinct: 'criterion',
    select: { criterion: true, title: true },
    orderBy: { criterion: 'asc' },
  });
  const today = await plantToday(tx, now);
  const answerDue = terms.answerDue ?? addDays(today, ANSWER_DAYS);
  const usual = addWorkingDays(today, CONTAINMENT_WORKING_DAYS);
  const data = {
    nonconformanceId,
    problem: terms.problem ?? report.description,
    criteria,
    lotsToCheck: terms.lotsToCheck ?? LOTS_TO_CHECK,
    ...(await ownerOf(tx, terms.ownerId ?? change.actor.id)),
    ...dueDates(terms.containmentDue ?? (usual < answerDue ? usual : answerDue), answerDue),
  };
  const request = await tx.correctiveAction.create({ data: { ...data, openedAt: now }, include: WITH_LOT });
  auditRequest(change, request, 'opened', data);
  return request.id;
}

export async function changeTerms(change: Change, id: string, terms: Terms): Promise<void> {
  const request = await lockRequest(change.tx, id, UNFINISHED);
  const { containmentDue = dayFromColumn(request.containmentDue), answerDue = dayFromColumn(request.answerDue) } =
    terms;
  await updateRequest(change, request, 'changed', {
    problem: terms.problem,
    lotsToCheck: terms.lotsToCheck,
    ...(terms.ownerId && terms.ownerId !== request.ownerId && (await ownerOf(change.tx, terms.ownerId))),
    ...dueDates(containmentDue, answerDue),
  });
}
