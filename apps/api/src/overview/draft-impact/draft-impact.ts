import { recommendationSchema, sentenceSchema, verdictSchema } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { tallyOf, verdictOf, WITH_EVIDENCE } from '../../inspection/index.js';
import type { Lot, Tx } from '../../platform/index.js';
import { assessUnderDraft, plansUnderDraft } from './rejudge.js';

/** Keeps the answer to seconds in a plant with years of history. */
const MAX_UNITS_JUDGED = 20_000;
const MAX_LISTED = 200;
const UNITS_AT_ONCE = 250;

const lotShape = { lotId: z.uuid(), lotNumber: z.string(), simulated: z.boolean() };

export const impactSchema = z
  .object({
    lotsJudged: z.int(),
    unitsJudged: z.int(),
    /** The oldest lots, which were left out to keep the answer quick. */
    lotsLeftOut: z.int(),
    lotsChanged: z.int(),
    unitsChanged: z.int(),
    /** The newest of those that change. */
    lots: z.array(
      z.object({ ...lotShape, supplier: z.string(), before: recommendationSchema, after: recommendationSchema }),
    ),
    units: z.array(
      z.object({
        ...lotShape,
        id: z.uuid(),
        serial: z.string(),
        before: verdictSchema,
        /** Null where a finding lies outside the draft's panel. */
        after: verdictSchema.nullable(),
        because: z.array(sentenceSchema),
      }),
    ),
  })
  .meta({ id: 'DraftImpact' });
export type Impact = z.infer<typeof impactSchema>;

type Judged = Parameters<typeof tallyOf>[1];

async function addLot(
  tx: Tx,
  impact: Impact,
  lot: Lot & { supplier: { name: string } },
  draft: ModuleSpec,
): Promise<void> {
  const revising = { pinned: (await specOfRevision(tx, lot.specRevisionId)).spec, draft };
  const about = { lotId: lot.id, lotNumber: lot.lotNumber, simulated: lot.simulated };
  const [sampleBefore, sampleAfter]: [Judged, Judged] = [[], []];
  for (let skip = 0, more = true; more; skip += UNITS_AT_ONCE) {
    const units = await tx.unit.findMany({
      where: { lotId: lot.id, purpose: { in: ['sample', 'sort'] } },
      orderBy: [{ position: 'asc' }, { id: 'asc' }],
      include: WITH_EVIDENCE,
      skip,
      take: UNITS_AT_ONCE,
    });
    more = units.length === UNITS_AT_ONCE;
    impact.unitsJudged += units.length;
    for (const unit of units) {
      const { id, serial, pendingCount } = unit;
      const assessment = assessUnderDraft(unit, revising);
      const [before, after] = [verdictOf(unit), assessment?.verdict ?? null];
      if (unit.purpose === 'sample') {
        sampleBefore.push({ verdict: before, pendingCount });
        // A check that the draft adds was never asked of a past unit, so it does not hold the lot open.
        sampleAfter.push({ verdict: after, pendingCount: Math.min(pendingCount, assessment?.pending.length ?? 0) });
      }
      if (before === null || before === after || ++impact.unitsChanged > MAX_LISTED) continue;
      const reasons = assessment ? [...assessment.violations, ...assessment.questions] : [];
      impact.units.push({
        ...about,
        id,
        serial,
        before,
        after,
        because: reasons.map((each) => sentenceSchema.parse(each)),
      });
    }
  }
  impact.lotsJudged++;
  const before = tallyOf(lot, sampleBefore).recommendation;
  const after = tallyOf(
    { plans: (await plansUnderDraft(tx, lot, revising)) as Lot['plans'] },
    sampleAfter,
  ).recommendation;
  if (before === after || ++impact.lotsChanged > MAX_LISTED) return;
  impact.lots.push({ ...about, supplier: lot.supplier.name, before, after });
}

/** Which past units and lots a draft would judge differently. Nothing is changed. */
export async function impactOf(tx: Tx, draft: ModuleSpec): Promise<Impact> {
  const impact: Impact = {
    lotsJudged: 0,
    unitsJudged: 0,
    lotsLeftOut: 0,
    lotsChanged: 0,
    unitsChanged: 0,
    lots: [],
    units: [],
  };
  const lots = await tx.lot.findMany({
    where: { moduleId: draft.id, unitCount: { gt: 0 } },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    include: { supplier: { select: { name: true } } },
  });
  for (const lot of lots) {
    if (impact.unitsJudged < MAX_UNITS_JUDGED) await addLot(tx, impact, lot, draft);
    else impact.lotsLeftOut++;
  }
  return impact;
}
