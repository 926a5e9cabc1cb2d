import type { Station, Task } from './model.js';
import { hasRoom } from './suitability.js';
import { earliestTimes, inspectionStart, type Times } from './timing.js';

/** Tests that go in and come out together. */
export interface Batch {
  readonly tasks: readonly Task[];
  /** Set where running or pinned work fixes its place. */
  readonly held?: { kind: 'running' | 'pinned'; times: Times } | undefined;
  /** Its timing in the last lane that was kept, which saves working it out again for most trial moves. */
  known?: TimedBatch | undefined;
}

/** Compared field by field, in this order. */
export interface Cost {
  /** The weight of the tests that found no place. */
  missed: number;
  lateness: number;
  finish: number;
  /** Minutes of waiting and of equipment in use: among equal plans, prefer the early one that shares. */
  waste: number;
}

export interface TimedBatch extends Cost {
  batch: Batch;
  station: Station;
  from: number;
  times: Times | null;
}

/** One station's batches, each as early as those before it allow. */
export interface Lane extends Cost {
  station: Station;
  batches: readonly Batch[];
  timed: readonly TimedBatch[];
}

const NEGLIGIBLE = 1e-6;

export function compareGoals(a: Cost, b: Cost): number {
  if (Math.abs(a.missed - b.missed) > NEGLIGIBLE) return a.missed - b.missed;
  if (Math.abs(a.lateness - b.lateness) > NEGLIGIBLE) return a.lateness - b.lateness;
  return a.finish - b.finish;
}

export function compareCosts(a: Cost, b: Cost): number {
  return compareGoals(a, b) || a.waste - b.waste;
}

export function totalCost(parts: readonly Cost[]): Cost {
  const total = { missed: 0, lateness: 0, finish: 0, waste: 0 };
  for (const part of parts) {
    total.missed += part.missed;
    total.lateness += part.lateness;
    total.waste += part.waste;
    if (part.finish > total.finish) total.finish = part.finish;
  }
  return total;
}

export function fits(tasks: readonly Task[], station: Station): boolean {
  let samples = 0;
  let powered = 0;
  for (const { job } of tasks) {
    samples += job.samples;
    if (job.powered) powered += job.samples;
  }
  return hasRoom(station.capability, samples, powered);
}

/** The batch with one more test, or null if they cannot share. A held batch takes only a test that suits its times. */
export function joined(batch: Batch, task: Task, station: Station): Batch | null {
  const { held } = batch;
  if (task.sharingKey === null || task.sharingKey !== batch.tasks[0]?.sharingKey) return null;
  const tasks = [...batch.tasks, task];
  if (!task.stations.includes(station) || !fits(tasks, station)) return null;
  if (held) {
    if (held.kind === 'running' || task.release > held.times.load) return null;
    const start = inspectionStart(task, station, held.times.free);
    if (start === Infinity || start > held.times.free + task.maxRest) return null;
  }
  return { tasks, held, known: undefined };
}

export function batchOf(tasks: readonly Task[], held?: Batch['held']): Batch {
  return { tasks, held, known: undefined };
}

function timeBatch(batch: Batch, station: Station, from: number): TimedBatch {
  let release = from;
  for (const task of batch.tasks) release = Math.max(release, task.release);
  const times = batch.held?.times ?? earliestTimes(batch.tasks, station, release);
  const timed = { batch, station, from, times, missed: 0, lateness: 0, finish: 0, waste: 0 };
  for (const task of batch.tasks) {
    if (!times) {
      timed.missed += task.job.weight;
      continue;
    }
    const done = inspectionStart(task, station, times.free) + task.job.inspectionMinutes;
    timed.lateness += task.job.weight * Math.max(0, done - task.due);
    timed.finish = Math.max(timed.finish, done);
    timed.waste += done - task.release;
  }
  if (times) timed.waste += times.free - times.load;
  return timed;
}

export function layOut(station: Station, batches: readonly Batch[]): Lane {
  const timed: TimedBatch[] = [];
  let from = 0;
  for (const batch of batches) {
    const { known } = batch;
    const isKnown = known?.station === station && (known.from === from || batch.held);
    const next = isKnown ? known : timeBatch(batch, station, from);
    timed.push(next);
    if (next.times && !batch.held) from = next.times.free;
  }
  const { missed, lateness, finish, waste } = totalCost(timed);
  return { station, batches, timed, missed, lateness, finish, waste };
}

/** The plan with some of its lanes replaced. */
export function withLanes(lanes: readonly Lane[], changed: readonly Lane[]): Lane[] {
  const next = lanes.slice();
  for (const lane of changed) next[lane.station.index] = lane;
  return next;
}

export function remember(lane: Lane): void {
  for (const timed of lane.timed) timed.batch.known = timed;
}
