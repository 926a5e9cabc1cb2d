import {
  batchOf,
  compareCosts,
  type Cost,
  joined,
  type Lane,
  layOut,
  remember,
  totalCost,
  withLanes,
} from './lanes.js';
import type { Task } from './model.js';

function* placesFor(task: Task, lane: Lane, anywhere: boolean): Generator<Lane> {
  const { station, batches } = lane;
  for (const [index, batch] of batches.entries()) {
    const shared = joined(batch, task, station);
    if (shared) yield layOut(station, batches.with(index, shared));
  }
  for (let index = batches.length; index >= (anywhere ? 0 : batches.length); index--) {
    yield layOut(station, batches.toSpliced(index, 0, batchOf([task])));
  }
}

/** Adds each test in turn where it costs least: in a batch, at the end of a lane or, with `anywhere`, in between. */
export function insertAll(start: readonly Lane[], tasks: readonly Task[], anywhere: boolean): Lane[] {
  let lanes = [...start];
  for (const task of tasks) {
    let best: { lane: Lane; cost: Cost } | undefined;
    for (const station of task.stations) {
      for (const lane of placesFor(task, lanes[station.index]!, anywhere)) {
        const cost = totalCost(lanes.with(station.index, lane));
        if (!best || compareCosts(cost, best.cost) < 0) best = { lane, cost };
      }
    }
    remember(best!.lane);
    lanes = withLanes(lanes, [best!.lane]);
  }
  return lanes;
}

/** Tries every other place for the tests that a plan leaves stranded behind a breakdown. */
export function rescue(lanes: readonly Lane[]): Lane[] {
  const stranded = lanes.flatMap((lane) => lane.timed.filter(({ times }) => !times).map(({ batch }) => batch));
  const rest = lanes.map(({ station, batches }) =>
    layOut(
      station,
      batches.filter((batch) => !stranded.includes(batch)),
    ),
  );
  return insertAll(
    rest,
    stranded.flatMap((batch) => batch.tasks),
    true,
  );
}

const byDue = (a: Task, b: Task): number => a.due - b.due;

/** Plans from rules of thumb, for the search to start from. */
export function firstPlans(empty: readonly Lane[], tasks: readonly Task[]): Lane[][] {
  const orders = [
    byDue,
    (a: Task, b: Task) => b.job.weight - a.job.weight || byDue(a, b),
    (a: Task, b: Task) => a.job.releaseAt - b.job.releaseAt,
  ];
  return orders.map((order) => insertAll(empty, tasks.toSorted(order), false));
}

/** The plan in force, in its order, with the tests that it lacks fitted in. Null where there is no such plan. */
export function previousPlan(empty: readonly Lane[], tasks: readonly Task[]): Lane[] | null {
  const isAt = (task: Task, lane: Lane): boolean =>
    task.job.previous?.resourceId === lane.station.resource.id && task.stations.includes(lane.station);
  const lanes = empty.map((lane) => {
    const { station } = lane;
    const batches = [...lane.batches];
    const loadAtOf = (task: Task | undefined): number | undefined => (task?.job.pin ?? task?.job.previous)?.loadAt;
    const here = tasks.filter((task) => isAt(task, lane)).sort((a, b) => loadAtOf(a)! - loadAtOf(b)!);
    for (const task of here) {
      const index = batches.findLastIndex((batch) => loadAtOf(batch.tasks[0]) === loadAtOf(task));
      const shared = index < 0 ? null : joined(batches[index]!, task, station);
      if (shared) batches[index] = shared;
      else batches.push(batchOf([task]));
    }
    return layOut(station, batches);
  });
  const newcomers = tasks.filter((task) => !empty.some((lane) => isAt(task, lane)));
  if (newcomers.length === tasks.length) return null;
  lanes.forEach(remember);
  return insertAll(rescue(lanes), newcomers.sort(byDue), true);
}
