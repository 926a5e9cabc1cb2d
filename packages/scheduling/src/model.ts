import type { Capability } from '@panelgate/contracts';
import type { Job, Problem, Resource } from './problem.js';
import { isAttended, roundUpToStep, sharingKey, stressMinutes } from './stress.js';
import { MINUTE_MS, WorkingTime } from './working-time.js';

// The planner's working form of a problem. Times are in epoch minutes.

export interface Span {
  from: number;
  to: number;
}

export interface Station {
  index: number;
  resource: Resource;
  capability: Capability;
  handling: number;
  workingTime: WorkingTime;
  /** Downtime, and running or pinned work, in order of their starts. */
  blocked: Span[];
}

export interface Task {
  index: number;
  job: Job;
  sharingKey: string | null;
  attended: boolean;
  release: number;
  due: number;
  /** The shortest and longest rest after which its inspection may start. */
  minRest: number;
  maxRest: number;
  /** By station index. */
  stressMinutes: number[];
  /** Where it could run if the lab had nothing else to do. */
  stations: Station[];
}

export function minutesUp(epochMs: number): number {
  return Math.ceil(epochMs / MINUTE_MS);
}

export function minutesDown(epochMs: number): number {
  return Math.floor(epochMs / MINUTE_MS);
}

export function block(station: Station, span: Span): void {
  station.blocked.push(span);
  station.blocked.sort((a, b) => a.from - b.from);
}

export function stationsOf(problem: Problem): Station[] {
  const now = minutesDown(problem.now);
  const earliest = problem.jobs.reduce((time, job) => Math.min(time, minutesDown(job.pin?.loadAt ?? Infinity)), now);
  const workingTimes = new Map<string, WorkingTime>();
  return problem.resources.map((resource, index) => {
    const calendar = resource.calendar ?? problem.calendar;
    const key = JSON.stringify(calendar);
    const workingTime = workingTimes.get(key) ?? new WorkingTime(calendar, earliest, now);
    workingTimes.set(key, workingTime);
    const blocked = resource.downtime
      .map(({ from, to }) => ({ from: minutesDown(from), to: roundUpToStep(minutesUp(to ?? Infinity)) }))
      .sort((a, b) => a.from - b.from);
    const { capability, handlingMinutes } = resource;
    return { index, resource, capability, handling: handlingMinutes, workingTime, blocked };
  });
}

export function tasksOf(problem: Problem, stations: readonly Station[]): Task[] {
  return problem.jobs.map((job, index) => {
    const { minMinutes, maxMinutes } = job.recovery;
    return {
      index,
      job,
      sharingKey: sharingKey(job.stress),
      attended: isAttended(job.stress),
      release: roundUpToStep(minutesUp(Math.max(job.releaseAt, problem.now))),
      due: job.dueAt / MINUTE_MS,
      minRest: minMinutes,
      // The last sample must be seen inside the window too, where the window is long enough for that.
      maxRest: Math.max(minMinutes, (maxMinutes ?? Infinity) - job.inspectionMinutes),
      stressMinutes: stations.map((station) => stressMinutes(job.stress, station.capability)),
      stations: [],
    };
  });
}
