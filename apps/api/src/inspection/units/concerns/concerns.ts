import { type MessageParams, PERMISSIONS, type Sentence, sentenceSchema, type Violation } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type Concern, type Prisma, toJson, type Tx } from '../../../platform/index.js';
import { isChangeable } from '../open-unit.js';
import {
  CONCERN_ANSWERS,
  CONCERN_ENDINGS,
  CONCERN_KINDS,
  type ConcernAnswer,
  type ConcernEnding,
  type ConcernKind,
  kindOf,
  KINDS,
  OUTLAST_SIGNATURE,
  paramsOf,
} from './kinds.js';

export interface NewConcern {
  lotId: string;
  unitId?: string | undefined;
  attemptId?: string;
  kind: ConcernKind;
  params: MessageParams;
  violations?: Violation[];
  upheld?: boolean;
}

function questionOf(concern: Concern): Sentence {
  return KINDS[kindOf(concern)].ask(paramsOf(concern));
}

/** Where it is on a unit that can be changed, end the change with `judgeUnit`. */
export async function raiseConcern(change: Change, { violations = [], ...fields }: NewConcern): Promise<Concern> {
  const concern = await change.tx.concern.create({
    data: { ...fields, violations: toJson(violations), raisedAt: change.now },
  });
  const { lotId, ...details } = fields;
  change.audit({
    action: 'concern.raised',
    subject: 'concern',
    subjectId: concern.id,
    lotId,
    details: { ...details, message: questionOf(concern).message },
  });
  return concern;
}

/** A person's answer has a reason. What ends a concern by itself has none. */
export async function closeConcern(
  change: Change,
  concern: Concern,
  answer: ConcernAnswer | ConcernEnding,
  reason?: string,
): Promise<void> {
  const { id, lotId, kind } = concern;
  const upheld = KINDS[kindOf(concern)].upheldBy === answer;
  const answered = { answer, reason: reason ?? null, upheld, answeredBy: change.actor.name };
  await change.tx.concern.update({ where: { id }, data: { ...answered, answeredAt: change.now } });
  const details = { kind, serial: paramsOf(concern).serial, ...answered };
  change.audit({ action: 'concern.answered', subject: 'concern', subjectId: id, lotId, details });
}

export const concernSchema = z
  .object({
    id: z.uuid(),
    lotId: z.uuid(),
    lotNumber: z.string(),
    unitId: z.uuid().nullable(),
    attemptId: z.guid().nullable(),
    kind: z.enum(CONCERN_KINDS),
    question: sentenceSchema,
    raisedAt: z.iso.datetime(),
    /** What can be answered now, and the permission that it takes. */
    answers: z.array(z.enum(CONCERN_ANSWERS)),
    permission: z.enum(PERMISSIONS),
    /** Null while it is open. */
    answer: z.enum([...CONCERN_ANSWERS, ...CONCERN_ENDINGS]).nullable(),
    reason: z.string().nullable(),
    answeredAt: z.iso.datetime().nullable(),
    answeredBy: z.string().nullable(),
  })
  .meta({ id: 'Concern' });
export type ConcernView = z.infer<typeof concernSchema>;

/** The answers that the concern still takes, whatever the state of its lot. */
export function answersOf(concern: Concern): ConcernAnswer[] {
  const { answers, upheldBy } = KINDS[kindOf(concern)];
  if (concern.answer === null) return answers;
  return upheldBy && concern.answer !== 'moot' ? answers.filter((answer) => answer !== concern.answer) : [];
}

/** Oldest first. */
export async function findConcerns(
  tx: Tx,
  query: Pick<Prisma.ConcernFindManyArgs, 'where' | 'skip' | 'take'>,
): Promise<ConcernView[]> {
  const include = { lot: { select: { lotNumber: true, status: true } }, unit: { select: { purpose: true } } };
  const rows = await tx.concern.findMany({ ...query, include, orderBy: [{ raisedAt: 'asc' }, { id: 'asc' }] });
  return rows.map(({ lot, unit, ...concern }) => {
    const kind = kindOf(concern);
    const isFrozen =
      !OUTLAST_SIGNATURE.includes(kind) &&
      !isChangeable(unit && kind !== 'unplaced-attempt' ? unit : { purpose: 'sort' }, lot);
    return concernSchema.parse({
      ...concern,
      lotNumber: lot.lotNumber,
      question: questionOf(concern),
      raisedAt: concern.raisedAt.toISOString(),
      answers: isFrozen ? [] : answersOf(concern),
      permission: KINDS[kind].permission,
      answeredAt: concern.answeredAt?.toISOString() ?? null,
    });
  });
}

/** The questions on an excluded unit wait with it, until it is taken back in. */
export const NOT_SET_ASIDE: Prisma.ConcernWhereInput = {
  OR: [
    { unitId: null },
    { unit: { purpose: { not: 'excluded' } } },
    { kind: { in: ['late-attempt', 'unplaced-attempt'] } },
  ],
};
