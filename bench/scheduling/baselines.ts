// Both baselines find their times by trying every five minutes. They take problems with no pins or running work.
import type { Job, Problem, Resource } from '@panelgate/scheduling';
import { canHold, isDown, isWorking, MINUTE, neededMinutes, needsOperator, restsProperly, STEP } from './rules.js';

export interface Outcome {
  weightedLateHours: number;
  finishAt: number;
}

interface Run extends Outcome {
  loadAt: number;
  freeAt: number;
}

function inspected(problem: Problem, resource: Resource, jobs: readonly Job[], freeAt: number): Outcome | null {
  const outcome = { weightedLateHours: 0, finishAt: 0 };
  for (const job of jobs) {
    let rest = job.recovery.minMinutes;
    while (!isWorking(problem, resource, freeAt + rest * MINUTE, job.inspectionMinutes)) {
      rest += STEP / MINUTE;
      if (!restsProperly(job, rest)) return null;
    }
    const doneAt = freeAt + (rest + job.inspectionMinutes) * MINUTE;
    outcome.weightedLateHours += (job.weight * Math.max(0, doneAt - job.dueAt)) / (60 * MINUTE);
    outcome.finishAt = Math.max(outcome.finishAt, doneAt);
  }
  return outcome;
}

/** The run that frees the equipment soonest. A later one is never better for any test. */
function soonestRun(problem: Problem, resource: Resource, jobs: readonly Job[], from: number): Run {
  const { stress } = jobs[0]!;
  const handling = resource.handlingMinutes;
  const length = Math.ceil(neededMinutes(stress, resource.capability) / 5 - 1e-9) * STEP + 2 * handling * MINUTE;
  const atWork = needsOperator(stress) ? length / MINUTE : handling;
  let loadAt: number | null = null;
  for (let time = Math.max(from, problem.now, ...jobs.map((job) => job.releaseAt)); ; time += STEP) {
    if (isWorking(problem, resource, time, atWork)) loadAt = time;
    else if (needsOperator(stress)) continue;
    const freeAt = time + length;
    if (loadAt === null || isDown(resource, loadAt, freeAt)) continue;
    if (!isWorking(problem, resource, freeAt - handling * MINUTE, handling)) continue;
    const outcome = inspected(problem, resource, jobs, freeAt);
    if (outcome) return { ...outcome, loadAt, freeAt };
  }
}

function combine(a: Outcome, b: Outcome): Outcome {
  return { weightedLateHours: a.weightedLateHours + b.weightedLateHours, finishAt: Math.max(a.finishAt, b.finishAt) };
}

const NOTHING: Outcome = { weightedLateHours: 0, finishAt: 0 };

/** The whiteboard: in order of arrival, each test takes the place that ends soonest, sharing a booked run if it can. */
export function firstComeFirstServed(problem: Problem): Outcome {
  const runs: (Run & { resource: Resource; jobs: Job[] })[] = [];
  let total = NOTHING;
  for (const job of problem.jobs.toSorted((a, b) => a.releaseAt - b.releaseAt)) {
    const shared = runs
      .filter((run) => run.loadAt >= job.releaseAt && canHold(run.resource, [...run.jobs, job]))
      .map((run) => ({ run, outcome: inspected(problem, run.resource, [job], run.freeAt) }));
    const fresh = problem.resources
      .filter((resource) => canHold(resource, [job]))
      .map((resource) => {
        const from = runs.findLast((run) => run.resource === resource)?.freeAt ?? 0;
        const run = soonestRun(problem, resource, [job], from);
        return { run: { ...run, resource, jobs: [] as Job[] }, outcome: run };
      });
    const options = [...shared, ...fresh].flatMap(({ run, outcome }) => (outcome ? [{ run, outcome }] : []));
    const best = options.sort((a, b) => a.outcome.finishAt - b.outcome.finishAt)[0]!;
    if (best.run.jobs.push(job) === 1) runs.push(best.run);
    total = combine(total, best.outcome);
  }
  return total;
}

function better(a: Outcome | undefined, b: Outcome): Outcome {
  if (!a) return b;
  const gain = a.weightedLateHours - b.weightedLateHours;
  return gain > 1e-6 || (gain > -1e-6 && b.finishAt < a.finishAt) ? b : a;
}

function* subsetsOf(set: number): Generator<number> {
  for (let subset = set; subset > 0; subset = (subset - 1) & set) yield subset;
}

/** For each set of tests, as a bit mask, the best that one resource can do with it over every grouping and order. */
function bestAlone(problem: Problem, resource: Resource): (Outcome | undefined)[] {
  const all = 2 ** problem.jobs.length - 1;
  const groups = [...subsetsOf(all)]
    .map((mask) => ({ mask, jobs: problem.jobs.filter((_, bit) => mask & (1 << bit)), runs: new Map<number, Run>() }))
    .filter(({ jobs }) => canHold(resource, jobs));
  const fronts = Array.from({ length: all + 1 }, (): (Outcome & { freeAt: number })[] => []);
  fronts[0]!.push({ ...NOTHING, freeAt: 0 });
  for (let done = 0; done <= all; done++) {
    for (const state of fronts[done]!) {
      for (const { mask, jobs, runs } of groups.filter((group) => !(group.mask & done))) {
        const run = runs.get(state.freeAt) ?? soonestRun(problem, resource, jobs, state.freeAt);
        runs.set(state.freeAt, run);
        const next = { ...combine(state, run), freeAt: run.freeAt };
        const beats = (a: typeof next, b: typeof next): boolean =>
          a.freeAt <= b.freeAt && a.finishAt <= b.finishAt && a.weightedLateHours <= b.weightedLateHours;
        const front = fronts[done | mask]!;
        if (!front.some((other) => beats(other, next))) {
          fronts[done | mask] = [...front.filter((other) => !beats(next, other)), next];
        }
      }
    }
  }
  return fronts.map((front) => front.reduce<Outcome | undefined>(better, undefined));
}

/** The true optimum, by dynamic programming over sets of tests. Feasible up to about a dozen tests. */
export function exactOptimum(problem: Problem): Outcome {
  let best: (Outcome | undefined)[] = [NOTHING];
  for (const resource of problem.resources) {
    const [before, alone] = [best, bestAlone(problem, resource)];
    best = alone.map((_, set) => {
      let outcome = before[set];
      for (const here of subsetsOf(set)) {
        const [mine, theirs] = [alone[here], before[set ^ here]];
        if (mine && theirs) outcome = better(outcome, combine(mine, theirs));
      }
      return outcome;
    });
  }
  return best.at(-1)!;
}
