import type { Random } from '@panelgate/contracts';
import { type Batch, batchOf, fits, joined, type Lane, layOut } from './lanes.js';
import type { Station, Task } from './model.js';

/** Lanes being rearranged by one trial move. */
class Draft {
  private readonly edited = new Map<Station, Batch[]>();

  constructor(private readonly lanes: readonly Lane[]) {}

  batchesOf(station: Station): Batch[] {
    const batches = this.edited.get(station) ?? this.lanes[station.index]!.batches.slice();
    this.edited.set(station, batches);
    return batches;
  }

  /** Puts `next` in the place of `batch`, or closes the gap if `next` is empty. */
  replace(station: Station, batch: Batch, next: Batch | null): void {
    const batches = this.batchesOf(station);
    if (next && next.tasks.length > 0) batches[batches.indexOf(batch)] = next;
    else batches.splice(batches.indexOf(batch), 1);
  }

  layOut(): Lane[] {
    return Array.from(this.edited, ([station, batches]) => layOut(station, batches));
  }
}

function without(batch: Batch, task: Task): Batch {
  return batchOf(
    batch.tasks.filter((other) => other !== task),
    batch.held,
  );
}

function canRun(batch: Batch, station: Station): boolean {
  return !batch.held && batch.tasks.every((task) => task.stations.includes(station)) && fits(batch.tasks, station);
}

/** Draws small random changes to a plan. */
export class Moves {
  /** Each test's batch and station in the current plan, by task index. */
  private readonly homes: { batch: Batch; station: Station }[] = [];
  private readonly peers = new Map<string | null, Task[]>();

  constructor(
    private readonly tasks: readonly Task[],
    private readonly random: Random,
  ) {
    for (const task of tasks) {
      const peers = this.peers.get(task.sharingKey) ?? [];
      peers.push(task);
      this.peers.set(task.sharingKey, peers);
    }
  }

  /** Must be told of every lane that becomes part of the current plan. */
  track(lane: Lane): void {
    for (const batch of lane.batches) {
      for (const task of batch.tasks) this.homes[task.index] = { batch, station: lane.station };
    }
  }

  /** The lanes that one move changes, or null if the move drawn is not possible. */
  draw(lanes: readonly Lane[]): Lane[] | null {
    const draft = new Draft(lanes);
    const task = this.pick(this.tasks);
    const roll = this.random();
    let isPossible: boolean;
    if (roll < 0.25) isPossible = this.moveBatch(draft, task);
    else if (roll < 0.5) isPossible = this.swapBatches(draft, task, lanes);
    else if (roll < 0.6) isPossible = this.splitOff(draft, task);
    else if (roll < 0.8) isPossible = this.join(draft, task, lanes);
    else if (roll < 0.9) isPossible = this.merge(draft, task);
    else isPossible = this.swapTests(draft, task);
    return isPossible ? draft.layOut() : null;
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random() * items.length)]!;
  }

  private insert(draft: Draft, station: Station, batch: Batch): void {
    const batches = draft.batchesOf(station);
    batches.splice(Math.floor(this.random() * (batches.length + 1)), 0, batch);
  }

  private moveBatch(draft: Draft, task: Task): boolean {
    const { batch, station } = this.homes[task.index]!;
    const target = this.pick(task.stations);
    if (!canRun(batch, target)) return false;
    draft.replace(station, batch, null);
    this.insert(draft, target, batch);
    return true;
  }

  private swapBatches(draft: Draft, task: Task, lanes: readonly Lane[]): boolean {
    const { batch, station } = this.homes[task.index]!;
    const target = this.pick(task.stations);
    const other = this.pick<Batch | undefined>(lanes[target.index]!.batches);
    if (!other || other === batch || !canRun(batch, target) || !canRun(other, station)) return false;
    const [here, there] = [draft.batchesOf(station), draft.batchesOf(target)];
    const [hereIndex, thereIndex] = [here.indexOf(batch), there.indexOf(other)];
    here[hereIndex] = other;
    there[thereIndex] = batch;
    return true;
  }

  private splitOff(draft: Draft, task: Task): boolean {
    const { batch, station } = this.homes[task.index]!;
    draft.replace(station, batch, without(batch, task));
    this.insert(draft, this.pick(task.stations), batchOf([task]));
    return true;
  }

  private join(draft: Draft, task: Task, lanes: readonly Lane[]): boolean {
    const { batch, station } = this.homes[task.index]!;
    const target = this.pick(task.stations);
    const hosts = lanes[target.index]!.batches.filter((it) => it.tasks[0]!.sharingKey === task.sharingKey);
    const host = this.pick<Batch | undefined>(hosts);
    const shared = host && host !== batch && joined(host, task, target);
    if (!shared) return false;
    draft.replace(target, host, shared);
    draft.replace(station, batch, without(batch, task));
    return true;
  }

  /** Two batches become one, on any station with room for both. */
  private merge(draft: Draft, task: Task): boolean {
    const one = this.homes[task.index]!;
    const other = this.homes[this.pick(this.peers.get(task.sharingKey)!).index]!;
    if (task.sharingKey === null || one.batch === other.batch || one.batch.held || other.batch.held) return false;
    const merged = batchOf([...one.batch.tasks, ...other.batch.tasks]);
    const target = this.pick(task.stations);
    if (!canRun(merged, target)) return false;
    draft.replace(other.station, other.batch, null);
    draft.replace(one.station, one.batch, target === one.station ? merged : null);
    if (target !== one.station) this.insert(draft, target, merged);
    return true;
  }

  private swapTests(draft: Draft, task: Task): boolean {
    const peer = this.pick(this.peers.get(task.sharingKey)!);
    const [one, other] = [this.homes[task.index]!, this.homes[peer.index]!];
    if (one.batch === other.batch) return false;
    const exchange = (home: typeof one, leaving: Task, coming: Task): Batch | null => {
      const rest = without(home.batch, leaving);
      if (rest.tasks.length > 0) return joined(rest, coming, home.station);
      return coming.stations.includes(home.station) ? batchOf([coming]) : null;
    };
    const [here, there] = [exchange(one, task, peer), exchange(other, peer, task)];
    if (!here || !there) return false;
    draft.replace(one.station, one.batch, here);
    draft.replace(other.station, other.batch, there);
    return true;
  }
}
