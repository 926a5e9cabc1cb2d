import { Refusal, seededRandom, type Sentence } from '@panelgate/contracts';
import { firstPlans, insertAll, previousPlan, rescue } from './construct.js';
import { holdWork } from './held-work.js';
import { compareCosts, compareGoals, type Lane, layOut, type TimedBatch, totalCost } from './lanes.js';
import { type Station, stationsOf, type Task, tasksOf } from './model.js';
import type { Booking, Problem, Schedule, Unplaced } from './problem.js';
import { improve } from './search.js';
import { findSuitable } from './suitability.js';
import { earliestTimes, inspectionStart, type Times } from './timing.js';
import { MINUTE_MS } from './working-time.js';

export const MAX_JOBS = 2000;

export interface PlanOptions {
  /** Scales the length of the search. */
  effort?: number;
  /** Only times the plan in force anew, with no search for a better order. */
  keepOrder?: boolean;
}

const SEED = 1;
const MAX_STEPS = 80_000;
const STEPS_PER_TEST = 3000;
/** Fewer steps than this per test do not settle, so a large lab gets one long search instead of several. */
const STEPS_PER_TEST_AND_START = 300;

const NO_ROOM: Sentence = {
  code: 'no-room',
  message: 'all equipment that could run it is down or fully booked',
  params: {},
};
const NO_HOURS: Sentence = {
  code: 'no-working-hours',
  message: 'working hours never leave room for its handling and its inspection',
  params: {},
};

function validate({ jobs, resources, running }: Problem): void {
  if (jobs.length > MAX_JOBS) {
    throw new Refusal('too-large', 'too-many-tests', `At most ${MAX_JOBS} tests can be planned.`, { max: MAX_JOBS });
  }
  const jobIds = new Set(jobs.map((job) => job.id));
  const resourceIds = new Set(resources.map((resource) => resource.id));
  if (jobIds.size < jobs.length || resourceIds.size < resources.length) throw new Error('Ids must be unique.');
  const isKnown = running.every(
    (work) => resourceIds.has(work.resourceId) && work.jobIds.length > 0 && work.jobIds.every((id) => jobIds.has(id)),
  );
  if (!isKnown) throw new Error('Running work must name known equipment and tests.');
}

/** Notes where each test could run, and says why for one that could run nowhere. */
function findStations(task: Task, stations: readonly Station[]): Sentence | null {
  const { suitable, lack } = findSuitable(task.job, stations);
  if (lack) return lack;
  const canStart = (station: Station): boolean => earliestTimes([task], station, task.release) !== null;
  task.stations = suitable.filter(canStart);
  if (task.stations.length > 0) return null;
  return suitable.some((station) => canStart({ ...station, blocked: [] })) ? NO_ROOM : NO_HOURS;
}

function search(
  empty: readonly Lane[],
  tasks: readonly Task[],
  { effort = 1, keepOrder }: PlanOptions,
): readonly Lane[] {
  if (tasks.length === 0) return empty;
  const random = seededRandom(SEED);
  const byCost = (a: readonly Lane[], b: readonly Lane[]): number => compareCosts(totalCost(a), totalCost(b));
  const previous = previousPlan(empty, tasks);
  if (previous && keepOrder) return previous;
  const starts = [...(previous ? [previous] : []), ...firstPlans(empty, tasks)].sort(byCost);
  const steps = effort * Math.min(MAX_STEPS, STEPS_PER_TEST * tasks.length);
  const rounds = Math.max(1, Math.floor(steps / (STEPS_PER_TEST_AND_START * tasks.length)));
  const shuffled = (): Task[] =>
    tasks
      .map((task) => ({ task, order: random() }))
      .sort((a, b) => a.order - b.order)
      .map(({ task }) => task);
  const results = Array.from({ length: rounds }, (_, round) =>
    improve(starts[round] ?? insertAll(empty, shuffled(), false), tasks, steps / rounds, random),
  );
  const best = rescue(results.sort(byCost)[0]!);
  // People have arranged their week around the plan in force, so it changes only for a real gain.
  return previous && compareGoals(totalCost(previous), totalCost(best)) <= 0 ? previous : best;
}

function bookingOf({ batch, station }: TimedBatch, times: Times): Booking {
  const jobs = batch.tasks
    .toSorted((a, b) => a.index - b.index)
    .map((task) => {
      const start = inspectionStart(task, station, times.free);
      const done = start + task.job.inspectionMinutes;
      const lateMinutes = Math.max(0, done - task.due);
      return { jobId: task.job.id, inspectAt: start * MINUTE_MS, doneAt: done * MINUTE_MS, lateMinutes };
    });
  return {
    resourceId: station.resource.id,
    loadAt: times.load * MINUTE_MS,
    stressAt: times.stress * MINUTE_MS,
    unloadAt: times.unload * MINUTE_MS,
    freeAt: times.free * MINUTE_MS,
    hold: batch.held?.kind ?? null,
    jobs,
  };
}

/**
 * Places as much as can be placed, with the least weighted lateness and then the earliest finish that the search
 * finds. The same problem always gives the same schedule.
 */
export function planLab(problem: Problem, options: PlanOptions = {}): Schedule {
  validate(problem);
  const stations = stationsOf(problem);
  const held = holdWork(problem, stations, tasksOf(problem, stations));
  const unplaced: Unplaced[] = [...held.unplaced];
  for (const task of held.free) {
    const reason = findStations(task, stations);
    if (reason) unplaced.push({ jobId: task.job.id, reason });
  }

  const empty = stations.map((station) => layOut(station, held.batches[station.index]!));
  const placeable = held.free.filter((task) => task.stations.length > 0);
  const lanes = search(empty, placeable, options);

  const bookings: Booking[] = [];
  for (const timed of lanes.flatMap((lane) => lane.timed)) {
    if (timed.times) bookings.push(bookingOf(timed, timed.times));
    else unplaced.push(...timed.batch.tasks.map((task) => ({ jobId: task.job.id, reason: NO_ROOM })));
  }
  const { lateness, finish } = totalCost(lanes);
  return {
    bookings: bookings.sort((a, b) => a.loadAt - b.loadAt),
    unplaced,
    weightedLateHours: lateness / 60,
    finishAt: bookings.length > 0 ? finish * MINUTE_MS : null,
  };
}
