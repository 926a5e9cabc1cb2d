// The lab's planner against first-come-first-served and the exact optimum, and its speed on a large lab.
import { planLab, type Problem, type Schedule } from '@panelgate/scheduling';
import { exactOptimum, firstComeFirstServed, type Outcome } from './scheduling/baselines.js';
import { type CaseShape, drawCase } from './scheduling/cases.js';
import { brokenRules } from './scheduling/checker.js';

const DAY = 86_400_000;
const SMALL_CASES = 100;
const CHECKED_CASES = 5000;

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function percent(share: number): string {
  return `${(100 * share).toFixed(2)}%`;
}

function checked(problem: Problem, schedule: Schedule): Outcome {
  const broken = brokenRules(problem, schedule);
  if (broken.length > 0) throw new Error(`The schedule breaks rules: ${broken.join(', ')}`);
  return { weightedLateHours: schedule.weightedLateHours, finishAt: schedule.finishAt ?? problem.now };
}

/** The excess in lateness or, where that is optimal, in the time to finish. */
function gap(problem: Problem, outcome: Outcome, optimum: Outcome): number {
  const excess = outcome.weightedLateHours - optimum.weightedLateHours;
  if (excess < -1e-6) throw new Error('A plan beat the optimum, so one of the two is wrong.');
  if (excess > 1e-6) return excess / optimum.weightedLateHours;
  return (outcome.finishAt - optimum.finishAt) / (optimum.finishAt - problem.now);
}

function againstFirstCome(shape: CaseShape, cases: number): Record<string, string> {
  const rows = Array.from({ length: cases }, (_, seed) => {
    const problem = drawCase(20_000 + seed, shape);
    const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
    const schedule = planLab(problem);
    const [ms, cpu] = [performance.now() - started, process.cpuUsage(cpuBefore)];
    const [planner, firstCome] = [checked(problem, schedule), firstComeFirstServed(problem)];
    return { ms, cpuMs: (cpu.user + cpu.system) / 1000, now: problem.now, planner, firstCome };
  });
  const both = (measure: (outcome: Outcome, now: number) => number): string =>
    (['planner', 'firstCome'] as const)
      .map((who) => mean(rows.map((row) => measure(row[who], row.now))).toFixed(0))
      .join(' / ');
  return {
    lab: `${shape.tests} tests, ${shape.chambers + 4} resources, ${cases} cases`,
    'weighted late hours (planner / FCFS)': both((outcome) => outcome.weightedLateHours),
    'days to finish (planner / FCFS)': both((outcome, now) => (outcome.finishAt - now) / DAY),
    'slowest ms': Math.max(...rows.map((row) => row.ms)).toFixed(0),
    'most CPU ms': Math.max(...rows.map((row) => row.cpuMs)).toFixed(0),
  };
}

function againstOptimum(): Record<string, Record<string, string | number>> {
  const rows = Array.from({ length: SMALL_CASES }, (_, seed) => {
    const shape = { tests: 6 + (seed % 5), chambers: 2 + (seed % 2), mechanical: false, awkward: false };
    const problem = drawCase(10_000 + seed, { ...shape, dueWithinDays: 30 });
    const optimum = exactOptimum(problem);
    return {
      planner: gap(problem, checked(problem, planLab(problem)), optimum),
      firstCome: gap(problem, firstComeFirstServed(problem), optimum),
    };
  });
  const summary = (gaps: number[]): Record<string, string | number> => ({
    optimal: gaps.filter((value) => value < 1e-9).length,
    'within 5%': gaps.filter((value) => value <= 0.05).length,
    'median gap': percent(gaps.toSorted((a, b) => a - b)[gaps.length >> 1]!),
    'worst gap': percent(Math.max(...gaps)),
  });
  return { planner: summary(rows.map((row) => row.planner)), FCFS: summary(rows.map((row) => row.firstCome)) };
}

// The large lab goes first, so that its time includes a cold start.
console.table([
  againstFirstCome({ tests: 500, chambers: 16, mechanical: true, dueWithinDays: 150, awkward: false }, 5),
  againstFirstCome({ tests: 60, chambers: 4, mechanical: true, dueWithinDays: 75, awkward: false }, 10),
]);
console.log(`${SMALL_CASES} cases of 6 to 10 tests on 2 or 3 chambers, against the exact optimum:`);
console.table(againstOptimum());

for (let seed = 0; seed < CHECKED_CASES; seed++) {
  const shape = { tests: 1 + (seed % 30), chambers: 1 + (seed % 4), mechanical: seed % 3 > 0, awkward: true };
  const problem = drawCase(30_000 + seed, { ...shape, dueWithinDays: 40 });
  checked(problem, planLab(problem, { effort: 0.01 }));
}
console.log(`The independent checker found no broken rule in ${CHECKED_CASES} schedules with pins and breakdowns.`);
