import { type ChamberReading, ROOM_TEMPERATURE_C, seededRandom, steadyStressSchema } from '@panelgate/contracts';
import {
  DAY_MS,
  definitionOf,
  findRunning,
  findTest,
  HOUR_MS,
  type LabChange,
  loadTests,
  logReadings,
  MINUTE_MS,
  newRequestSchema,
  type ReadOutEntry,
  readOutEntrySchema,
  recordReadOut,
  requestTests,
  takeSamples,
  unloadRun,
} from '../../lab/index.js';
import { type DemoLotNumber, SUPPLIER } from './demo-lots.js';

const RAMP_MINUTES = 20;

/** How a sample differs from a healthy one, by its place among the test's samples. */
type Ageing = (sample: number) => Partial<ReadOutEntry>;

/** Plays a lab's past through the real use cases, on a clock of its own. */
export class LabStory {
  private readonly random = seededRandom(8);
  private time: number;

  constructor(
    private readonly outer: LabChange,
    daysAgo: number,
  ) {
    this.time = outer.labNow.getTime() - daysAgo * DAY_MS;
  }

  get change(): LabChange {
    return { ...this.outer, now: new Date(this.time), labNow: new Date(this.time) };
  }

  wait(hours: number): void {
    this.time += hours * HOUR_MS;
  }

  async request(
    lotNumber: DemoLotNumber,
    dueInDays: number,
    fields: object,
  ): Promise<{ id: string; testIds: string[] }> {
    const { tx } = this.outer;
    const lot = await tx.lot.findFirstOrThrow({ where: { lotNumber, supplier: { name: SUPPLIER } } });
    const dueOn = new Date(this.time + dueInDays * DAY_MS).toISOString().slice(0, 10);
    const id = await requestTests(
      this.change,
      newRequestSchema.parse({ lotId: lot.id, purpose: 'qualification', dueOn, ...fields }),
    );
    const tests = await tx.labTest.findMany({ where: { requestId: id }, orderBy: { position: 'asc' } });
    return { id, testIds: tests.map((test) => test.id) };
  }

  async prepare(testId: string): Promise<void> {
    const test = await findTest(this.outer.tx, testId);
    const prefix = `${test.request.lot.lotNumber}-${test.position}`;
    const serials = Array.from(
      { length: definitionOf(test).samples },
      (_, index) => `${prefix}${String(index + 1).padStart(2, '0')}`,
    );
    await takeSamples(this.change, testId, serials);
    await this.readOut(testId);
  }

  async readOut(testId: string, ageing: Ageing = () => ({}), brightness = 1): Promise<void> {
    const samples = await this.outer.tx.labSample.findMany({ where: { testId }, orderBy: { id: 'asc' } });
    for (const [index, { id }] of samples.entries()) {
      const healthy = {
        supplyCurrentMa: this.around(16 + (index % 4) * 0.4, 0.3, 1),
        luminance: this.around((480 + ((index * 7) % 30)) * brightness, 3, 0),
        colour: { x: this.around(0.312, 0.001, 4), y: this.around(0.331, 0.001, 4) },
      };
      await recordReadOut(this.change, id, readOutEntrySchema.parse({ ...healthy, ...ageing(index) }));
    }
  }

  /** Prepares a test and starts it. Returns the run's id. */
  async load(testId: string, name: string): Promise<string> {
    await this.prepare(testId);
    const { id: equipmentId } = await this.outer.tx.labEquipment.findFirstOrThrow({ where: { name } });
    return loadTests(this.change, { equipmentId, testIds: [testId], delayStart: false });
  }

  /** Lets hours pass in a steady run, with its log. `offsetC` makes them an excursion. */
  async hold(runId: string, hours: number, offsetC = 0): Promise<void> {
    const run = await findRunning(this.outer.tx, runId);
    const { temperatureC, humidity } = steadyStressSchema.parse(run.stress);
    const everyMs = ((run.maxGapMinutes ?? 0) * MINUTE_MS * 2) / 3;
    const readings: ChamberReading[] = [];
    const from = this.time;
    this.wait(hours);
    for (let at = from; at <= this.time; at += everyMs) {
      const ramped = Math.min(1, (at - run.loadAt.getTime()) / (RAMP_MINUTES * MINUTE_MS));
      const towards = (start: number, end: number): number => this.around(start + ramped * (end - start), 0.5, 1);
      const humidityPercent = humidity && towards(45, humidity.percent);
      readings.push({
        at: Math.round(at),
        temperatureC: towards(ROOM_TEMPERATURE_C, temperatureC + offsetC),
        humidityPercent,
      });
    }
    await logReadings(this.change, run, readings, 'agent');
  }

  /** Unloads a run, and waits for its samples to recover. */
  async unload(runId: string): Promise<void> {
    await unloadRun(this.change, runId, {});
    this.wait(2.25);
  }

  private around(value: number, spread: number, decimals: number): number {
    return Number((value + spread * (this.random() - 0.5)).toFixed(decimals));
  }
}
