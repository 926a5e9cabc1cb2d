import { sharingKey } from '@panelgate/scheduling';
import { z } from 'zod';
import { specOfRevision } from '../../catalog/index.js';
import { LabStage, type Tx } from '../../platform/index.js';
import { iso, readLabClock } from '../lab-change.js';
import { definitionOf, findTest, type TestRow, WITH_REQUEST } from '../lab-tests.js';
import { mayFastForward } from '../planning/fast-forward.js';
import { bookingViewSchema, showBookings } from '../planning/show-bookings.js';
import {
  analyseTest,
  assumptionsSchema,
  type SampleHistory,
  type TestAnalysis,
  testAnalysisSchema,
} from '../rules/analyse-test.js';
import { runSchema, showRuns } from '../runs/show-runs.js';
import { ageAt, stageOf } from '../samples/open-read-out.js';
import { sampleSchema, type SampleView, showSamples } from '../samples/show-samples.js';
import { requestSummarySchema, showRequest, testSummarySchema } from './show-request.js';

const MAX_POOLED_TESTS = 500;

export const testSchema = testSummarySchema
  .extend({
    now: z.iso.datetime(),
    mayFastForward: z.boolean(),
    request: requestSummarySchema,
    /** The stage of a read-out that is taken now; null once the test is closed. */
    stage: z.enum(LabStage).nullable(),
    plannedBooking: bookingViewSchema.nullable(),
    runs: z.array(runSchema),
    /** `currentReadOutId` is the read-out that an entry made now would add to. */
    samples: z.array(sampleSchema.extend({ currentReadOutId: z.uuid().nullable() }).meta({ id: 'LabSample' })),
    nonconformance: z.int().nullable(),
  })
  .meta({ id: 'LabTest' });
export type TestView = z.infer<typeof testSchema>;

export async function showTest(tx: Tx, id: string, isDemo: boolean): Promise<TestView> {
  const test = await findTest(tx, id);
  const request = await showRequest(tx, test.requestId);
  const runs = await showRuns(tx, { testIds: { has: id } });
  const report = await tx.nonconformance.findFirst({ where: { lotId: request.lotId, sourceId: id } });
  const { now } = await readLabClock(tx);
  const stage = stageOf(test, runs.length > 0);
  const age = stage && (await ageAt(tx, test, stage, now));
  const samples = (await showSamples(tx, test)).map((sample) => ({
    ...sample,
    currentReadOutId: sample.readOuts.find((it) => it.stage === stage && it.age === age)?.id ?? null,
  }));
  return {
    ...request.tests.find((it) => it.id === id)!,
    now: iso(now),
    mayFastForward: mayFastForward(isDemo),
    request: requestSummarySchema.parse(request),
    stage,
    plannedBooking: (await showBookings(tx, { state: 'planned', testIds: { has: id } }))[0] ?? null,
    runs,
    samples,
    nonconformance: report?.number ?? null,
  };
}

/** A read-out that nobody has settled says nothing yet, either way. */
function historyOf({ readOuts }: SampleView): SampleHistory {
  return readOuts
    .filter(({ verdict, stage }) => stage === 'before' || verdict === 'pass' || verdict === 'fail')
    .map(({ age, verdict, luminance }) => ({ age, hasFailed: verdict === 'fail', luminance }));
}

/** The module's other concluded tests from this supplier, under the same conditions for however long. */
async function likeTests(tx: Tx, test: TestRow): Promise<TestRow[]> {
  const { moduleId, supplierId } = test.request.lot;
  const conditionsOf = (row: TestRow): string => {
    const { stress, powered, method } = definitionOf(row);
    const timeless = { ...stress, hours: 1, cycles: 1 };
    return JSON.stringify([sharingKey(timeless) ?? [stress, method], powered]);
  };
  const others = await tx.labTest.findMany({
    where: {
      id: { not: test.id },
      status: { in: ['passed', 'failed'] },
      simulated: test.simulated,
      request: { lot: { moduleId, supplierId } },
    },
    include: WITH_REQUEST,
    orderBy: { id: 'desc' },
    take: MAX_POOLED_TESTS,
  });
  return others.filter((other) => conditionsOf(other) === conditionsOf(test));
}

export const analysisViewSchema = testAnalysisSchema.extend({ testCount: z.int() }).meta({ id: 'LabAnalysis' });

export async function showAnalysis(
  tx: Tx,
  id: string,
  isPooled: boolean,
): Promise<TestAnalysis & { testCount: number }> {
  const test = await findTest(tx, id);
  const tests = [test, ...(isPooled ? await likeTests(tx, test) : [])];
  const samples = (await Promise.all(tests.map((it) => showSamples(tx, it)))).flat();
  const { lifeHours } = (await specOfRevision(tx, test.request.lot.specRevisionId)).spec.backlight;
  const histories = samples.filter(({ withdrawn }) => withdrawn === null).map(historyOf);
  const assumptions = assumptionsSchema.parse(test.request.assumptions);
  const analysis = analyseTest(definitionOf(test), histories, assumptions, lifeHours?.min ?? lifeHours?.typ ?? null);
  return analysisViewSchema.parse({ ...analysis, testCount: tests.length });
}
