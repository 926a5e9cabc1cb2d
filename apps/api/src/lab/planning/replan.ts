import { type Sentence, sentenceSchema } from '@panelgate/contracts';
import { findSuitable, type Job, planLab, type Problem, type Schedule } from '@panelgate/scheduling';
import { toJson } from '../../platform/index.js';
import { iso, type LabChange } from '../lab-change.js';
import { labProblem } from './lab-problem.js';
import { storeSchedule } from './store-schedule.js';

/** Why a test waits for a planner, though it may well have a place. */
export const AWAITS_PLAN: Sentence = {
  code: 'awaits-plan',
  message: 'it waits for a new plan to be applied',
  params: {},
};

function isInPlan(job: Job): boolean {
  return Boolean(job.pin ?? job.previous);
}

function auditShifts(change: LabChange, problem: Problem, schedule: Schedule, cause: string): void {
  const before = new Map(problem.jobs.map((job) => [job.id, job.previous?.loadAt]));
  const moved = schedule.bookings
    .filter(({ hold }) => hold === null)
    .flatMap(({ jobs, loadAt }) =>
      jobs.map(({ jobId }) => ({ testId: jobId, from: before.get(jobId) ?? loadAt, to: loadAt })),
    )
    .filter(({ from, to }) => from !== to)
    .map(({ testId, from, to }) => ({ testId, from: iso(from), to: iso(to) }));
  if (moved.length === 0) return;
  change.audit({ action: 'lab-plan.shifted', subject: 'lab-plan', subjectId: 'plan', details: { cause, moved } });
}

/** Keeps each piece of equipment's order of work, and brings the times up to date. It needs no preview. */
export async function settlePlan(change: LabChange, cause: string): Promise<Schedule> {
  const whole = await labProblem(change.tx, change.labNow);
  const problem = { ...whole, jobs: whole.jobs.filter(isInPlan) };
  const schedule = planLab(problem, { keepOrder: true });
  await storeSchedule(change.tx, problem, schedule);
  auditShifts(change, problem, schedule, cause);
  return schedule;
}

/** Books tests that have no place into the gaps of the plan, and moves nothing else. Those that await a plan wait on. */
export async function fitIn(change: LabChange): Promise<void> {
  const { tx } = change;
  const unbooked = await tx.labTest.findMany({
    where: { status: 'waiting', bookingId: null },
    select: { id: true, unplaced: true },
  });
  const isHeldBack = ({ unplaced }: (typeof unbooked)[number]): boolean =>
    sentenceSchema.safeParse(unplaced).data?.code === AWAITS_PLAN.code;
  if (unbooked.every(isHeldBack)) return;
  const heldBack = new Set(unbooked.filter(isHeldBack).map(({ id }) => id));
  const whole = await labProblem(tx, change.labNow);
  const jobs = whole.jobs
    .filter(({ id }) => !heldBack.has(id))
    .map((job) => ({ ...job, pin: job.pin ?? job.previous }));
  const problem = { ...whole, jobs };
  await storeSchedule(tx, problem, planLab(problem));
}

/** Takes tests out of the plan until a planner has seen and applied a new one. One that nothing can run says so now. */
export async function holdBack(change: LabChange, testIds: readonly string[]): Promise<void> {
  const { jobs, resources } = await labProblem(change.tx, change.labNow);
  for (const job of jobs.filter(({ id }) => testIds.includes(id))) {
    const unplaced = toJson(findSuitable(job, resources).lack ?? AWAITS_PLAN);
    await change.tx.labTest.update({ where: { id: job.id }, data: { bookingId: null, unplaced } });
  }
}
