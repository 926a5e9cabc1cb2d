import { setTimeout as sleep } from 'node:timers/promises';
import { type Random, seededRandom } from '@panelgate/contracts';
import { runCommand } from '../plant/processes.js';
import { compare, drain, learnExpected, retryFailures } from './audit.js';
import { Floor } from './floor.js';
import { type PlantOptions, TestPlant } from './test-plant.js';

export interface RunOptions extends PlantOptions {
  seed: number;
  faults: number;
  onFault?: (name: string, number: number) => void;
}

export interface RunResult {
  faults: Record<string, number>;
  lots: number;
  units: number;
  signedLots: number;
  /** Sound units whose analysis failed visibly, and was retried. */
  retried: number;
  statuses: Record<number, number>;
  verify: string;
  problems: string[];
}

type Fault = [name: string, strike: () => Promise<unknown>];

function faultsOf(plant: TestPlant, floor: Floor, random: Random): Fault[] {
  const { queue, workers } = plant.options;
  const faults: Fault[] = [
    ['kill a worker', () => plant.kill(`worker ${Math.floor(random() * workers)}`, 500 * random())],
    ['kill the API', () => plant.kill('api', 500 * random())],
    ['kill Postgres', () => plant.killPostgres()],
    ['cut an upload', () => floor.cutUpload(0.05 + 0.9 * random())],
    ['crash the decoder', async () => floor.add(await floor.receive(), 'poisoned')],
  ];
  if (queue === 'redis') faults.push(['wipe Redis', () => plant.kill('redis', 2000 * random())]);
  if (plant.hasOwnDisk) faults.push(['fill the disk', () => plant.fillDisk(1000 + 2000 * random())]);
  return faults;
}

/** Each kind comes once in every round, in a drawn order, and only after work has gone on since the last fault. */
async function strike(plant: TestPlant, floor: Floor, options: RunOptions, done: AbortSignal): Promise<string[]> {
  const random = seededRandom(options.seed);
  const struck: string[] = [];
  const round: Fault[] = [];
  while (struck.length < options.faults && !done.aborted) {
    if (round.length === 0) round.push(...faultsOf(plant, floor, random));
    for (const before = floor.acknowledged; floor.acknowledged === before && !done.aborted; await sleep(50))
      plant.assertAlive();
    await sleep(600 * random());
    const [name, fault] = round.splice(Math.floor(random() * round.length), 1)[0]!;
    struck.push(name);
    options.onFault?.(name, struck.length);
    await fault();
  }
  return struck;
}

async function run(plant: TestPlant, options: RunOptions): Promise<RunResult> {
  const floor = await Floor.open(plant.client);
  const expected = await learnExpected(floor);
  const done = new AbortController();
  const [struck] = await Promise.all([
    strike(plant, floor, options, done.signal).finally(() => done.abort()),
    ...[1, 2].map((clerk) => floor.work(seededRandom(options.seed + clerk), done.signal).finally(() => done.abort())),
  ]);
  await drain(floor);
  const retried = await retryFailures(floor);
  await compare(floor, expected);
  plant.assertAlive();
  const verified = await runCommand(['verify', '--data-dir', plant.dataDir], plant.env);
  return {
    faults: Object.fromEntries(struck.map((name) => [name, struck.filter((other) => other === name).length])),
    lots: floor.lots.length,
    units: floor.lots.reduce((sum, lot) => sum + lot.units.size, 0),
    signedLots: floor.lots.filter((lot) => lot.signed).length,
    retried,
    statuses: Object.fromEntries(floor.statuses),
    verify: verified.output,
    problems: [...floor.problems, ...(verified.code === 0 ? [] : [verified.output])],
  };
}

/** The seed fixes the faults and their order. What each one interrupts depends on timing. */
export async function runFaults(options: RunOptions): Promise<RunResult> {
  const plant = new TestPlant(options);
  try {
    await plant.start();
    return await run(plant, options);
  } finally {
    await plant.stop();
  }
}
