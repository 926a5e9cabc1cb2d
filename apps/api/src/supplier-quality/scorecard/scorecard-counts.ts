import { DateTime } from 'luxon';
import { addDays, type Day, Prisma, type Tx } from '../../platform/index.js';
import { RECENT_DAYS, TREND_MONTHS } from './definitions.js';
import { SAMPLE_SUMS, type SampleSums } from './rate.js';
import { inScope, SAMPLED_LOTS, type Scope, type Stream } from './scope.js';

// Each query answers a few rows for each supplier and module, however many lots there are.

const STREAM = Prisma.sql`l."supplierId", l."moduleId" AS module`;

export interface LotCounts extends Stream, SampleSums {
  received: number;
  accepted: number;
  conceded: number;
  rejected: number;
  skipped: number;
  resubmitted: number;
  curtailed: number;
  simulated: boolean;
}

export function countLots(tx: Tx, scope: Scope): Promise<LotCounts[]> {
  return tx.$queryRaw`
    SELECT ${STREAM}, ${SAMPLE_SUMS},
      count(*) FILTER (WHERE l."resubmissionOfId" IS NULL)::int AS received,
      count(*) FILTER (WHERE d.outcome = 'accept')::int AS accepted,
      count(*) FILTER (WHERE d.outcome = 'concession')::int AS conceded,
      count(*) FILTER (WHERE d.outcome IN ('reject', 'sort'))::int AS rejected,
      count(*) FILTER (WHERE d.outcome = 'skip')::int AS skipped,
      count(l."resubmissionOfId")::int AS resubmitted,
      count(*) FILTER (WHERE s.inspected < s.planned)::int AS curtailed,
      bool_or(l.simulated) AS simulated
    FROM "Lot" l
    LEFT JOIN "FirstSample" s ON s."lotId" = l.id
    LEFT JOIN "Decision" d ON d.id = l."decisionId" AND l."resubmissionOfId" IS NULL
    WHERE ${inScope(scope)} GROUP BY 1, 2`;
}

export interface MonthCounts extends Stream, SampleSums {
  month: string;
  recent: boolean;
}

/** As YYYY-MM, oldest first. */
export function trendMonths(end: Day): string[] {
  const last = DateTime.fromISO(end, { zone: 'utc' });
  return Array.from({ length: TREND_MONTHS }, (_, index) =>
    last.minus({ months: TREND_MONTHS - 1 - index }).toFormat('yyyy-MM'),
  );
}

export function countMonths(tx: Tx, scope: Scope, end: Day): Promise<MonthCounts[]> {
  return tx.$queryRaw`
    SELECT ${STREAM}, to_char(l."receivedOn", 'YYYY-MM') AS month,
      l."receivedOn" > ${addDays(end, -RECENT_DAYS)}::date AS recent, ${SAMPLE_SUMS}
    FROM ${SAMPLED_LOTS}
    WHERE ${inScope({ ...scope, from: `${trendMonths(end)[0]}-01`, to: end })} GROUP BY 1, 2, 3, 4`;
}

export interface ActionCounts extends Stream {
  open: number;
  overdue: number;
  onTime: number;
  late: number;
}

export function countActions(tx: Tx, { from, to, ...stream }: Scope, today: Day): Promise<ActionCounts[]> {
  const inPeriod = inScope({ from, to });
  return tx.$queryRaw`
    SELECT ${STREAM},
      count(*) FILTER (WHERE a.status <> 'closed')::int AS open,
      count(*) FILTER (WHERE a.status = 'open' AND (a."answerDue" < ${today}::date
        OR (a.containment IS NULL AND a."containmentDue" < ${today}::date)))::int AS overdue,
      count(*) FILTER (WHERE ${inPeriod} AND a."answeredOn" <= a."answerDue")::int AS "onTime",
      count(*) FILTER (WHERE ${inPeriod} AND coalesce(a."answeredOn", ${today}::date) > a."answerDue")::int AS late
    FROM "CorrectiveAction" a
    JOIN "Nonconformance" n ON n.id = a."nonconformanceId"
    JOIN "Lot" l ON l.id = n."lotId"
    WHERE ${inScope(stream)} AND a.status <> 'cancelled' AND (a.status <> 'closed' OR (${inPeriod})) GROUP BY 1, 2`;
}

export interface EscapeCounts extends Stream {
  line: number;
  field: number;
}

/** Panels that failed after their release, by the day on which their lot was received. */
export function countEscapes(tx: Tx, scope: Scope): Promise<EscapeCounts[]> {
  return tx.$queryRaw`
    SELECT ${STREAM}, coalesce(sum(n.quantity) FILTER (WHERE n.source = 'line'), 0)::int AS line,
      coalesce(sum(n.quantity) FILTER (WHERE n.source = 'field'), 0)::int AS field
    FROM "Nonconformance" n JOIN "Lot" l ON l.id = n."lotId"
    WHERE n.source IN ('line', 'field') AND n."withdrawnAt" IS NULL AND ${inScope(scope)} GROUP BY 1, 2`;
}
