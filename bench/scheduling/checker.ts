import type { Booking, Job, Problem, Resource, Schedule } from '@panelgate/scheduling';
import { canHold, isDown, isWorking, MINUTE, neededMinutes, needsOperator, restsProperly } from './rules.js';

function* checkStart(problem: Problem, booking: Booking, resource: Resource, jobs: Job[]): Generator<string> {
  const { loadAt, stressAt, unloadAt, freeAt } = booking;
  const { stress } = jobs[0]!;
  if (!canHold(resource, jobs)) yield 'equipment cannot hold its tests';
  if (isDown(resource, loadAt, freeAt)) yield 'equipment is down';
  if (!isWorking(problem, resource, loadAt, resource.handlingMinutes)) yield 'loading out of hours';
  if (stressAt < loadAt + resource.handlingMinutes * MINUTE) yield 'stress before loading ends';
  const spare = (unloadAt - stressAt) / MINUTE - neededMinutes(stress, resource.capability);
  if (spare < -1e-6) yield 'stress too short';
  if (spare >= 5) yield 'stress too long';
  if (needsOperator(stress) && !isWorking(problem, resource, loadAt, (freeAt - loadAt) / MINUTE)) yield 'no operator';
  for (const { pin, releaseAt } of jobs) {
    if (pin && (pin.resourceId !== resource.id || pin.loadAt !== loadAt)) yield 'pinned work moved';
    if (!pin && loadAt < Math.max(releaseAt, problem.now)) yield 'loaded before its release';
  }
}

function* checkBooking(problem: Problem, booking: Booking): Generator<string> {
  const resource = problem.resources.find(({ id }) => id === booking.resourceId)!;
  const jobs = booking.jobs.map(({ jobId }) => problem.jobs.find(({ id }) => id === jobId)!);
  const running = problem.running.find((work) => jobs.some((job) => work.jobIds.includes(job.id)));
  if (running) {
    if (running.resourceId !== resource.id || running.loadAt !== booking.loadAt) yield 'running work moved';
    if (running.jobIds.length !== jobs.length) yield 'running work gained or lost a test';
    if (booking.unloadAt < Math.max(running.readyAt, problem.now)) yield 'running work cut short';
  } else {
    yield* checkStart(problem, booking, resource, jobs);
  }
  if (booking.freeAt !== booking.unloadAt + resource.handlingMinutes * MINUTE) yield 'no time to unload';
  if (!isWorking(problem, resource, booking.unloadAt, resource.handlingMinutes)) yield 'unloading out of hours';
  for (const [index, { inspectAt, doneAt }] of booking.jobs.entries()) {
    const job = jobs[index]!;
    if (!restsProperly(job, (inspectAt - booking.freeAt) / MINUTE)) yield 'inspection outside the recovery window';
    if (!isWorking(problem, resource, inspectAt, job.inspectionMinutes)) yield 'inspection out of hours';
    if (doneAt !== inspectAt + job.inspectionMinutes * MINUTE) yield 'no time to inspect';
  }
}

function* checkWhole(problem: Problem, schedule: Schedule): Generator<string> {
  const booked = schedule.bookings.flatMap((booking) => booking.jobs);
  const listed = [...booked, ...schedule.unplaced].map(({ jobId }) => jobId);
  if (
    listed.toSorted().join() !==
    problem.jobs
      .map(({ id }) => id)
      .sort()
      .join()
  )
    yield 'a test is lost or doubled';

  for (const [index, one] of schedule.bookings.entries()) {
    const clashes = (other: Booking): boolean =>
      other.resourceId === one.resourceId && other.loadAt < one.freeAt && one.loadAt < other.freeAt;
    if (schedule.bookings.slice(index + 1).some(clashes)) yield 'double booking';
  }

  for (const { jobId } of schedule.unplaced) {
    const job = problem.jobs.find(({ id }) => id === jobId)!;
    // Equipment that always comes back has room in the end, and an unattended test can always be timed.
    const lasting = problem.resources.filter((resource) => resource.downtime.every((down) => down.to !== null));
    const hasRoom = lasting.some((resource) => canHold(resource, [job])) && !needsOperator(job.stress);
    if (hasRoom && !job.pin) yield 'a test that has a place was left out';
    if (problem.running.some((work) => work.jobIds.includes(jobId))) yield 'running work dropped';
  }

  const lateHours = booked.reduce((sum, { jobId, doneAt }) => {
    const job = problem.jobs.find(({ id }) => id === jobId)!;
    return sum + (job.weight * Math.max(0, doneAt - job.dueAt)) / (60 * MINUTE);
  }, 0);
  if (Math.abs(lateHours - schedule.weightedLateHours) > 1e-3) yield 'lateness misreported';
  if (Math.max(0, ...booked.map(({ doneAt }) => doneAt)) !== (schedule.finishAt ?? 0)) yield 'finish misreported';
}

/** Every rule that a schedule breaks. Shares no code with the planner. */
export function brokenRules(problem: Problem, schedule: Schedule): string[] {
  return [
    ...schedule.bookings.flatMap((booking) => [...checkBooking(problem, booking)]),
    ...checkWhole(problem, schedule),
  ];
}
