import type { Sentence } from '@panelgate/contracts';
import { type Batch, batchOf, fits } from './lanes.js';
import { block, minutesDown, minutesUp, type Station, type Task } from './model.js';
import type { Problem, RunningWork, Unplaced } from './problem.js';
import { roundUpToStep } from './stress.js';
import { findSuitable } from './suitability.js';
import { firstClash, firstUnload, timesFrom } from './timing.js';

const PIN_PROBLEMS = {
  'pin-unsuitable': 'is pinned to equipment that cannot run it',
  'pin-out-of-hours': 'is pinned to a time outside working hours',
  'pin-clash': 'is pinned to a time when its equipment is down or in use',
};

function pinProblem(code: keyof typeof PIN_PROBLEMS): Sentence {
  return { code, message: `it ${PIN_PROBLEMS[code]}`, params: {} };
}

function holdRunning(work: RunningWork, tasks: readonly Task[], station: Station, now: number): Batch {
  const ready = roundUpToStep(minutesUp(Math.max(work.readyAt, now)));
  const workable = firstUnload(tasks, station, ready);
  const unload = workable === Infinity ? ready : workable;
  const [load, stress] = [minutesDown(work.loadAt), minutesDown(work.stressAt)];
  return batchOf(tasks, { kind: 'running', times: { load, stress, unload, free: unload + station.handling } });
}

/** Tests pinned to one place, as a batch, or why they cannot be there. */
function holdPinned(tasks: readonly Task[], station: Station, load: number): Batch | Sentence {
  const [first] = tasks as [Task];
  if (tasks.some((task) => findSuitable(task.job, [station]).lack)) return pinProblem('pin-unsuitable');
  const mayShare = tasks.every((task) => task === first || (task.sharingKey && task.sharingKey === first.sharingKey));
  if (!mayShare || !fits(tasks, station)) return pinProblem('pin-clash');
  const times = timesFrom(tasks, station, load);
  if (!times) return pinProblem('pin-out-of-hours');
  const atWork = first.attended ? times.free - load : station.handling;
  if (station.workingTime.next(load, atWork) !== load) return pinProblem('pin-out-of-hours');
  if (firstClash(station, load, times.free)) return pinProblem('pin-clash');
  return batchOf(tasks, { kind: 'pinned', times });
}

export interface HeldWork {
  /** By station index. */
  batches: Batch[][];
  unplaced: Unplaced[];
  /** The tasks that are neither running nor pinned. */
  free: Task[];
}

/** Books running and pinned work where it is, and blocks that time. A pin that cannot hold is reported, not moved. */
export function holdWork(problem: Problem, stations: readonly Station[], tasks: readonly Task[]): HeldWork {
  const batches = stations.map((): Batch[] => []);
  const unplaced: Unplaced[] = [];
  const stationById = new Map(stations.map((station) => [station.resource.id, station]));
  const hold = (station: Station, batch: Batch): void => {
    batches[station.index]!.push(batch);
    block(station, { from: batch.held!.times.load, to: batch.held!.times.free });
  };

  for (const work of problem.running) {
    const station = stationById.get(work.resourceId)!;
    const inside = tasks.filter((task) => work.jobIds.includes(task.job.id));
    hold(station, holdRunning(work, inside, station, problem.now));
  }

  const runningIds = new Set(problem.running.flatMap((work) => work.jobIds));
  const waiting = tasks.filter((task) => !runningIds.has(task.job.id));
  const pins = waiting.flatMap((task) => (task.job.pin ? [{ task, ...task.job.pin }] : []));
  pins.sort((a, b) => a.loadAt - b.loadAt || a.resourceId.localeCompare(b.resourceId, 'en'));
  let open: Batch | null = null;
  for (const [index, { task, resourceId, loadAt }] of pins.entries()) {
    const station = stationById.get(resourceId);
    const companions: readonly Task[] = open?.tasks ?? [];
    const outcome: Batch | Sentence = station
      ? holdPinned([...companions, task], station, minutesUp(loadAt))
      : pinProblem('pin-unsuitable');
    if ('tasks' in outcome) open = outcome;
    else unplaced.push({ jobId: task.job.id, reason: outcome });
    const next = pins[index + 1];
    if (next?.resourceId === resourceId && next.loadAt === loadAt) continue;
    if (open && station) hold(station, open);
    open = null;
  }
  return { batches, unplaced, free: waiting.filter((task) => !task.job.pin) };
}
