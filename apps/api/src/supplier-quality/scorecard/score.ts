import type { InspectionState } from '@panelgate/contracts';
import { type GradeRules, gradeSupplier, rateChange } from '@panelgate/statistics';
import { perMillion, ppmOf, type SampleSums, sumSamples, total } from './rate.js';
import type { TestCounts } from './reliability-counts.js';
import type { ActionCounts, EscapeCounts, LotCounts, MonthCounts } from './scorecard-counts.js';
import type { Score } from './scorecard-schema.js';
import type { StreamSeverity } from './severities.js';

/** The database's sums for one supplier, or for one of its modules. */
export interface Counts {
  lots: LotCounts[];
  months: MonthCounts[];
  actions: ActionCounts[];
  tests: TestCounts[];
  escapes: EscapeCounts[];
  severities: StreamSeverity[];
}

const STRICTEST_FIRST: InspectionState[] = ['discontinued', 'tightened', 'normal', 'reduced'];

function plainPpm({ weight, weightedDefective }: SampleSums): number | null {
  return weight === 0 ? null : perMillion(weightedDefective / weight);
}

function trendOf(rows: MonthCounts[], months: string[], minUnits: number): Score['trend'] {
  const earlier = sumSamples(rows.filter((row) => !row.recent));
  const recent = sumSamples(rows.filter((row) => row.recent));
  return {
    change: Math.min(earlier.inspected, recent.inspected) < minUnits ? 'too-few' : rateChange(earlier, recent),
    earlierPpm: earlier.inspected < minUnits ? null : plainPpm(earlier),
    recentPpm: recent.inspected < minUnits ? null : plainPpm(recent),
    months: months.map((month) => {
      const sums = sumSamples(rows.filter((row) => row.month === month));
      return { month, inspected: sums.inspected, ppm: plainPpm(sums) };
    }),
  };
}

export function scoreOf(counts: Counts, months: string[], rules: GradeRules): Score {
  const sums = sumSamples(counts.lots);
  const ppm = ppmOf(sums, rules.minUnits);
  const received = total(counts.lots, 'received');
  const accepted = total(counts.lots, 'accepted');
  const conceded = total(counts.lots, 'conceded');
  const rejected = total(counts.lots, 'rejected');
  const skipped = total(counts.lots, 'skipped');
  const lots = {
    received,
    accepted,
    conceded,
    rejected,
    skipped,
    open: received - accepted - conceded - rejected - skipped,
    resubmitted: total(counts.lots, 'resubmitted'),
    curtailed: total(counts.lots, 'curtailed'),
  };
  const reliability = { passed: total(counts.tests, 'passed'), failed: total(counts.tests, 'failed') };
  const answers = { onTime: total(counts.actions, 'onTime'), late: total(counts.actions, 'late') };
  const { inspected, defective } = sums;
  return {
    lots,
    inspected,
    defective,
    ppm,
    trend: trendOf(counts.months, months, rules.minUnits),
    severity: STRICTEST_FIRST.find((state) => counts.severities.some((row) => row.state === state)) ?? 'normal',
    reliability,
    escapes: { line: total(counts.escapes, 'line'), field: total(counts.escapes, 'field') },
    actions: {
      open: total(counts.actions, 'open'),
      overdue: total(counts.actions, 'overdue'),
      answeredOnTime: answers.onTime,
      answeredLate: answers.late,
    },
    grade: gradeSupplier({ inspected, ppm: ppm?.value ?? null, lots, reliability, answers }, rules),
    simulated: counts.lots.some((row) => row.simulated),
  };
}
