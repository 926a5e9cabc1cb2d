import { findingSchema, isDefective, sentenceSchema } from '@panelgate/contracts';
import { judge, type ModuleSpec } from '@panelgate/spec-db';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { LIT_PANEL, WITH_EVIDENCE } from '../../inspection/index.js';
import { LabStage, type Prisma, type Tx } from '../../platform/index.js';
import { iso, MINUTE_MS } from '../lab-change.js';
import { definitionOf, type TestRow } from '../lab-tests.js';
import { changesSchema, changesSince, colourSchema, type Observed } from '../rules/changes.js';
import { judgeReadOut, READ_OUT_VERDICTS, UPSETS } from '../rules/judge-read-out.js';

export const rulingSchema = z.object({ verdict: z.enum(['pass', 'fail']), reason: z.string(), by: z.string() });
/** With the reasons that were ruled on. */
const storedRulingSchema = rulingSchema.extend({ reasons: z.array(z.string()) }).nullable();

export const readOutSchema = z
  .object({
    id: z.uuid(),
    /** Its photos and findings are this unit's. */
    unitId: z.uuid(),
    /** What a rig's run calls it. */
    name: z.string(),
    stage: z.enum(LabStage),
    /** The test's hours or cycles at the time. */
    age: z.number(),
    takenAt: z.iso.datetime(),
    takenBy: z.string(),
    /** Until it is `complete`, photos or an eye have still to cover the lit panel. */
    state: z.enum(['complete', 'analysing', 'retake', 'unseen']),
    findings: z.array(findingSchema),
    supplyCurrentMa: z.number().nullable(),
    luminance: z.number().nullable(),
    colour: colourSchema.nullable(),
    criteriaMet: z.array(z.string()),
    upset: z.enum(UPSETS).nullable(),
    /** Null for the read-out before the test. */
    changes: changesSchema.nullable(),
    verdict: z.enum(READ_OUT_VERDICTS).nullable(),
    reasons: z.array(sentenceSchema),
    ruling: rulingSchema.nullable(),
    simulated: z.boolean(),
  })
  .meta({ id: 'LabReadOut' });
export type ReadOutView = z.infer<typeof readOutSchema>;

export const sampleSchema = z.object({
  id: z.uuid(),
  serial: z.string(),
  withdrawn: z.string().nullable(),
  /** Null until it has failed, or has been read out after the test. */
  verdict: z.enum(READ_OUT_VERDICTS).nullable(),
  readOuts: z.array(readOutSchema),
});
export type SampleView = z.infer<typeof sampleSchema>;

const WITH_UNIT = { unit: { include: WITH_EVIDENCE } } satisfies Prisma.LabReadOutInclude;
type Row = Prisma.LabReadOutGetPayload<{ include: typeof WITH_UNIT }>;

/** The datasheets' Idd: the current of the first rail, which feeds the logic. */
export function supplyCurrentQuantity(spec: ModuleSpec): string {
  return `current-${spec.rails[0]?.name}`;
}

function observedIn({ unit }: Row, spec: ModuleSpec): Observed & Pick<ReadOutView, 'findings'> {
  const valueOf = (name: string): number | null =>
    unit.measurements.find(({ quantity }) => quantity === name)?.value ?? null;
  return {
    findings: unit.findings.map(({ data }) => findingSchema.parse(data)),
    supplyCurrentMa: valueOf(supplyCurrentQuantity(spec)),
    luminance: valueOf('luminance'),
    colour: colourSchema.safeParse({ x: valueOf('white-x'), y: valueOf('white-y') }).data ?? null,
  };
}

function stateOf({ unit }: Row): ReadOutView['state'] {
  const status = unit.analysis?.status;
  if (status === 'queued' || status === 'running') return 'analysing';
  const isCovered = !z
    .object({ pending: z.array(z.string()) })
    .safeParse(unit.judgement)
    .data?.pending.includes(LIT_PANEL);
  if (unit.judgement !== null && isCovered) return 'complete';
  return status ? 'retake' : 'unseen';
}

function showReadOut(row: Row, first: Observed | undefined, test: TestRow, spec: ModuleSpec): ReadOutView {
  const { id, unitId, stage, age, takenBy, criteriaMet } = row;
  const observed = observedIn(row, spec);
  const upset = z.enum(UPSETS).nullable().parse(row.upset);
  const state = stateOf(row);
  const view = {
    id,
    unitId,
    name: row.unit.readout,
    stage,
    age,
    takenAt: iso(row.takenAt),
    takenBy,
    state,
    ...observed,
    criteriaMet,
    upset,
    simulated: row.unit.simulated,
  };
  if (stage === 'before' || !first) return { ...view, changes: null, verdict: null, reasons: [], ruling: null };

  const { rules, stress } = definitionOf(test);
  const changes = changesSince(first, observed);
  const isFinal = stage === 'after';
  const now = judge(spec, observed.findings).verdict;
  const judged = judgeReadOut(rules, {
    changes,
    criteriaMet,
    upset,
    isUpsetUnknown: isFinal && stress.kind === 'esd' && upset === null,
    isNowOutOfSpec: isDefective(now) || now === 'review',
    isFinal,
    lateMinutes: isFinal && test.doneAt ? (row.takenAt.getTime() - test.doneAt.getTime()) / MINUTE_MS : 0,
  });
  const stored = storedRulingSchema.parse(row.ruling);
  const stands =
    judged.verdict === 'review' && stored?.reasons.join() === judged.reasons.map(({ message }) => message).join();
  const ruling = stands ? rulingSchema.parse(stored) : null;
  // A failure that is known counts even while the rest is not.
  const verdict = state === 'complete' || judged.verdict === 'fail' ? (ruling?.verdict ?? judged.verdict) : null;
  return { ...view, changes, verdict, reasons: verdict ? judged.reasons : [], ruling };
}

function verdictOf(readOuts: readonly ReadOutView[]): SampleView['verdict'] {
  const any = (verdict: string): boolean => readOuts.some((readOut) => readOut.verdict === verdict);
  if (any('fail')) return 'fail';
  if (any('review')) return 'review';
  return readOuts.find(({ stage }) => stage === 'after')?.verdict ?? null;
}

/** Each sample's read-outs side by side, judged against its first. A closed test shows them as they were at its close. */
export async function showSamples(tx: Tx, test: TestRow): Promise<SampleView[]> {
  if (test.result !== null) return z.array(sampleSchema).parse(test.result);
  const { spec } = await specOfRevision(tx, test.request.lot.specRevisionId);
  const samples = await tx.labSample.findMany({
    where: { testId: test.id },
    include: { readOuts: { include: WITH_UNIT, orderBy: [{ stage: 'asc' }, { age: 'asc' }] } },
    orderBy: { id: 'asc' },
  });
  return samples.map(({ id, serial, withdrawn, readOuts: rows }) => {
    const first = rows[0] && observedIn(rows[0], spec);
    const readOuts = rows.map((row) => showReadOut(row, first, test, spec));
    return { id, serial, withdrawn, verdict: verdictOf(readOuts), readOuts };
  });
}
