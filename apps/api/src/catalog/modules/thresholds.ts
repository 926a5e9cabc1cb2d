import { findingSchema } from '@panelgate/contracts';
import { type FilterAnswer, proposeThreshold, thresholdProposalSchema } from '@panelgate/spec-db';
import { z } from 'zod';
import type { Tx } from '../../platform/index.js';

const NEWEST_ANSWERS = 5000;

const evidenceSchema = z.object({
  ...thresholdProposalSchema.shape,
  answers: z.array(z.object({ value: z.number(), visible: z.boolean() })),
  /** The answers were given on simulated units, which count only while there are no others. */
  simulated: z.boolean(),
});

export const thresholdsSchema = z.object({ mura: evidenceSchema, weakDots: evidenceSchema }).meta({ id: 'Thresholds' });
export type Thresholds = z.infer<typeof thresholdsSchema>;

function answerIn(data: unknown): FilterAnswer[] {
  const finding = findingSchema.parse(data);
  if (!('visibleThroughNd' in finding) || finding.visibleThroughNd === undefined) return [];
  const value = finding.kind === 'mura' ? finding.semu : finding.level;
  return value === undefined ? [] : [{ value, visible: finding.visibleThroughNd }];
}

async function evidenceOn(tx: Tx, moduleId: string, kind: 'mura' | 'bright-dot'): Promise<Thresholds['mura']> {
  const rows = await tx.finding.findMany({
    where: {
      kind,
      // A corrected answer and a dismissed finding are left out; one on photos that were later retaken still holds.
      status: { in: ['standing', 'superseded'] },
      OR: [true, false].map((equals) => ({ data: { path: ['visibleThroughNd'], equals } })),
      unit: { lot: { moduleId } },
    },
    orderBy: { id: 'desc' },
    take: NEWEST_ANSWERS,
    select: { data: true, unit: { select: { simulated: true } } },
  });
  // Simulated answers must not set the threshold for real panels.
  const real = rows.filter(({ unit }) => !unit.simulated);
  const answers = (real.length > 0 ? real : rows).flatMap(({ data }) => answerIn(data));
  return { ...proposeThreshold(answers), answers, simulated: real.length === 0 && answers.length > 0 };
}

/** What inspectors' answers through the ND filter say about where a module's mura and weak dots become visible. */
export async function thresholdsOf(tx: Tx, moduleId: string): Promise<Thresholds> {
  return { mura: await evidenceOn(tx, moduleId, 'mura'), weakDots: await evidenceOn(tx, moduleId, 'bright-dot') };
}
