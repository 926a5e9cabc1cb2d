import { roundTo } from '../maths/statistics.js';

/** Adds up the time that each stage of an analysis takes. */
export class Stopwatch {
  private readonly totals = new Map<string, number>();
  private last = performance.now();

  /** Books the time since the last call to `stage`. */
  lap(stage: string): void {
    const now = performance.now();
    this.totals.set(stage, (this.totals.get(stage) ?? 0) + now - this.last);
    this.last = now;
  }

  stagesMs(): Record<string, number> {
    return Object.fromEntries([...this.totals].map(([stage, ms]) => [stage, roundTo(ms, 1)]));
  }
}
