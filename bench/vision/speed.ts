import { availableParallelism } from 'node:os';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { BENCH_CAMERA } from '@panelgate/simulator';
import { analyzeUnit } from '@panelgate/vision/analyze';
import sharp from 'sharp';
import { type BenchUnit, renderSet } from './units.js';

const ROUNDS = 3;
const GROWTH_MEGAPIXELS = [12, 30, 60, 120];

sharp.cache(false);

interface Cost {
  wallMs: number;
  cpuMs: number;
}

async function costOf(units: number, work: () => Promise<unknown>): Promise<Cost> {
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return { wallMs: (performance.now() - started) / units, cpuMs: (user + system) / 1000 / units };
}

/** The floor: each unit's photos decoded at once, on all cores, and nothing done with them. */
async function decodeAlone(units: BenchUnit[]): Promise<void> {
  for (const { photos } of units)
    await Promise.all(photos.map(({ path }) => sharp(path, { limitInputPixels: false }).raw().toBuffer()));
}

function megabytes(bytes: number): number {
  return Math.round(bytes / 2 ** 20);
}

export async function reportRate(units: BenchUnit[]): Promise<void> {
  const stages = new Map<string, number>();
  let longestHoldMs = 0;
  const ways: Record<string, () => Promise<unknown>> = {
    'decoding alone': () => decodeAlone(units),
    'one unit at a time': async () => {
      for (const unit of units) {
        const { stagesMs = {} } = await analyzeUnit(unit);
        for (const [stage, ms] of Object.entries(stagesMs))
          stages.set(stage, (stages.get(stage) ?? 0) + ms / units.length / ROUNDS);
      }
    },
    'a queue of units': async () => {
      // A monitor that is enabled again counts the time that it was off.
      const delay = monitorEventLoopDelay();
      delay.enable();
      await Promise.all(units.map(analyzeUnit));
      delay.disable();
      longestHoldMs = Math.max(longestHoldMs, delay.max / 1e6);
    },
  };
  // The ways take turns, so that a busy spell on the machine does not fall on one of them alone.
  const costs = new Map(Object.keys(ways).map((way): [string, Cost[]] => [way, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [way, work] of Object.entries(ways)) costs.get(way)!.push(await costOf(units.length, work));
  }
  const middle = (way: string, key: keyof Cost): number =>
    costs
      .get(way)!
      .map((cost) => cost[key])
      .sort((a, b) => a - b)[ROUNDS >> 1]!;
  const rowOf = (way: string): object => ({
    'ms a unit': Math.round(middle(way, 'wallMs')),
    '× decoding': (middle(way, 'wallMs') / middle('decoding alone', 'wallMs')).toFixed(2),
    'units an hour': Math.round(3_600_000 / middle(way, 'wallMs')),
    'CPU ms a unit': Math.round(middle(way, 'cpuMs')),
    '× its CPU': (middle(way, 'cpuMs') / middle('decoding alone', 'cpuMs')).toFixed(2),
  });
  console.log(`Line rate: seven 12 MP JPEGs a unit, ${availableParallelism()} cores, median of ${ROUNDS} rounds`);
  console.table(Object.fromEntries(Object.keys(ways).map((way) => [way, rowOf(way)])));
  console.log(
    `The event loop was held for at most ${Math.round(longestHoldMs)} ms. Time by stage, one unit at a time:`,
  );
  console.table(Object.fromEntries([...stages].map(([stage, ms]) => [stage, { ms: Math.round(ms) }])));
}

/** The most resident memory seen while `work` runs. */
async function peakDuring(work: () => Promise<unknown>): Promise<number> {
  globalThis.gc?.();
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 10);
  await work().finally(() => clearInterval(watch));
  return megabytes(peak);
}

export async function reportMemory(units: BenchUnit[], count: number): Promise<void> {
  const fifth = Math.ceil(count / 5);
  const rows: Record<string, object> = {};
  for (let done = 0; done < count; done += fifth) {
    const batch = Array.from(
      { length: Math.min(fifth, count - done) },
      (_, index) => units[(done + index) % units.length]!,
    );
    rows[`units ${done + 1} to ${done + batch.length}`] = {
      'peak MB': await peakDuring(() => Promise.all(batch.map(analyzeUnit))),
    };
  }
  console.log('Memory over a long queue');
  console.table(rows);
}

export async function reportGrowth(seed: number): Promise<void> {
  const rows: Record<string, object> = {};
  for (const megapixels of GROWTH_MEGAPIXELS) {
    const scale = Math.sqrt((megapixels * 1e6) / (BENCH_CAMERA.width * BENCH_CAMERA.height));
    const even = (side: number): number => 2 * Math.round((side * scale) / 2);
    const camera = { ...BENCH_CAMERA, width: even(BENCH_CAMERA.width), height: even(BENCH_CAMERA.height) };
    const unit = (await renderSet(`${megapixels} MP`, camera, 1, seed))[0]!;
    let cost: Cost = { wallMs: 0, cpuMs: 0 };
    const peak = await peakDuring(async () => (cost = await costOf(1, () => analyzeUnit(unit))));
    const { findings, retake } = await analyzeUnit(unit);
    rows[`${megapixels} MP`] = {
      ms: Math.round(cost.wallMs),
      'ms a megapixel': (cost.wallMs / megapixels).toFixed(1),
      'peak MB': peak,
      findings: retake.length > 0 ? 'retake' : findings.length,
    };
  }
  console.log('One unit at growing resolution');
  console.table(rows);
}
