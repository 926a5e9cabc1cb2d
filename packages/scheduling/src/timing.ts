import type { Span, Station, Task } from './model.js';

export interface Times {
  load: number;
  stress: number;
  unload: number;
  free: number;
}

/** When a test's inspection starts, if its samples are out at `free`. */
export function inspectionStart(task: Task, station: Station, free: number): number {
  return station.workingTime.next(free + task.minRest, task.job.inspectionMinutes);
}

/** The first unloading in working hours after which every test can be inspected inside its recovery window. */
export function firstUnload(tasks: readonly Task[], station: Station, ready: number): number {
  let unload = station.workingTime.next(ready, station.handling);
  while (unload !== Infinity) {
    let needed = unload;
    for (const task of tasks) {
      const start = inspectionStart(task, station, unload + station.handling);
      if (start === Infinity) return Infinity;
      needed = Math.max(needed, start - task.maxRest - station.handling);
    }
    if (needed === unload) return unload;
    unload = station.workingTime.next(needed, station.handling);
  }
  return Infinity;
}

export function firstClash(station: Station, from: number, to: number): Span | null {
  for (const span of station.blocked) {
    if (span.from >= to) break;
    if (span.to > from) return span;
  }
  return null;
}

/** The times that follow from a loading. The stress starts late enough to end as the door is opened. */
export function timesFrom(tasks: readonly Task[], station: Station, load: number): Times | null {
  const length = tasks[0]!.stressMinutes[station.index]!;
  const unload = firstUnload(tasks, station, load + station.handling + length);
  return unload === Infinity ? null : { load, stress: unload - length, unload, free: unload + station.handling };
}

/** The run that ends soonest of those loaded at or after `from`, loaded as late as that end allows. */
export function earliestTimes(tasks: readonly Task[], station: Station, from: number): Times | null {
  const { handling, workingTime } = station;
  const first = tasks[0]!;
  const atWork = first.attended ? 2 * handling + first.stressMinutes[station.index]! : handling;
  let earliest = from;
  while (earliest !== Infinity) {
    const load = workingTime.next(earliest, atWork);
    const times = load === Infinity ? null : timesFrom(tasks, station, load);
    if (!times) return null;
    if (first.attended && times.stress > load + handling) {
      earliest = times.stress - handling;
      continue;
    }
    times.load = workingTime.previous(times.stress - handling, handling);
    const clash = firstClash(station, times.load, times.free);
    if (!clash) return times;
    earliest = clash.to;
  }
  return null;
}
