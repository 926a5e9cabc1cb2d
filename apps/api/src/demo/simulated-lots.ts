import { Injectable } from '@nestjs/common';
import { Refusal, seededRandom } from '@panelgate/contracts';
import { type DefectRecipe, plantDefects, quickCamera, renderUnit } from '@panelgate/simulator';
import { z } from 'zod';
import { specOfRevision } from '../catalog/index.js';
import { openUnitAt, queueAnalysis, receiveLot, recordInspection, storePhotos } from '../inspection/index.js';
import {
  type Actor,
  ApiConfig,
  type Change,
  Changes,
  Database,
  Files,
  Outbox,
  type OutboxTopic,
  systemActor,
} from '../platform/index.js';

const stepSchema = z.object({
  lotId: z.uuid(),
  seed: z.int(),
  /** What to plant in each unit still to come. */
  units: z.array(z.array(z.string())),
});
type Step = z.infer<typeof stepSchema>;

/** One unit a message, so that a restart goes on where it stopped. */
const NEXT_UNIT: OutboxTopic<Step> = { name: 'demo.next-unit', schema: stepSchema };

const CAMERA = systemActor('Simulated bench');

/** The module with the fewest pixels renders fastest. A lot of 50 has a sample of 13. */
const SHIPMENT = { supplier: 'Sample Screens (fictional)', module: 'HDA570C-G', quantity: 50 };
const BLEMISHES: DefectRecipe[][] = [
  [],
  [],
  [],
  ['dust'],
  ['dark-dot'],
  ['bright-dot', 'dust'],
  ['dark-dot', 'dark-dot'],
];
const DEFECTS: DefectRecipe[][] = [['bright-dot', 'bright-dot', 'bright-dot', 'dust'], ['line']];

/** Photographs units with the simulator, and sends them through the real queue and the real detector. */
@Injectable()
export class SimulatedLots {
  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly files: Files,
    private readonly config: ApiConfig,
    outbox: Outbox,
  ) {
    if (config.demo) outbox.handle(NEXT_UNIT, (step) => this.photographNext(step));
  }

  /** Every second lot holds a defective, so that both endings can be seen. Returns the lot's id. */
  start(actor: Actor): Promise<string> {
    if (!this.config.demo)
      throw new Refusal('conflict', 'not-a-demo', 'Simulated lots exist only in the demo plant: start it with --demo.');
    return this.changes.run(actor, async (change) => {
      const number = (await change.tx.lot.count({ where: { lotNumber: { startsWith: 'SIM-' } } })) + 1;
      // A supplier of its own, so that the last lots' switching state never blocks this one.
      const supplier = `${SHIPMENT.supplier} ${Math.ceil(number / 8)}`.replace(/ 1$/, '');
      const lot = await receiveLot(change, {
        ...SHIPMENT,
        supplier,
        lotNumber: `SIM-${String(number).padStart(3, '0')}`,
      });
      const random = seededRandom(number);
      const upTo = (count: number): number => Math.floor(random() * count);
      const units = Array.from({ length: lot.sampleSize }, () => BLEMISHES[upTo(BLEMISHES.length)] ?? []);
      if (number % 2 === 1) units[2] = DEFECTS[((number - 1) / 2) % DEFECTS.length] ?? [];
      await this.photograph(change, lot.id, units, upTo(2 ** 30));
      return lot.id;
    });
  }

  photograph(change: Change, lotId: string, units: DefectRecipe[][], seed: number): Promise<void> {
    return change.enqueue(NEXT_UNIT, { lotId, seed, units });
  }

  private async photographNext({ lotId, seed, units: [kinds, ...rest] }: Step): Promise<void> {
    const lot = await this.database.lot.findUniqueOrThrow({ where: { id: lotId } });
    const serial = `${lot.lotNumber}-${String(seed % 1000).padStart(3, '0')}`;
    const repeated = await this.database.unit.findFirst({ where: { lotId, serial }, select: { id: true } });
    if (!kinds || repeated || lot.status !== 'open' || lot.unitCount >= lot.quantity) return;

    const { geometry } = (await specOfRevision(this.database, lot.specRevisionId)).spec;
    const defects = plantDefects(geometry, seed, { kinds: kinds as DefectRecipe[] });
    const rendered = await renderUnit({ geometry, defects, camera: quickCamera(geometry), seed });
    const set = await storePhotos(
      this.files,
      rendered.map(({ name, bytes }) => ({ name, content: bytes })),
    );
    await this.changes.run(CAMERA, async (change) => {
      const open = await openUnitAt(change, { lotId, serial });
      await queueAnalysis(change, open, set);
      await recordInspection(change, open, { restGood: true });
      await change.enqueue(NEXT_UNIT, { lotId, seed: seed + 1, units: rest });
    });
  }
}
