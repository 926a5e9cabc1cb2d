import { Injectable } from '@nestjs/common';
import type { Finding } from '@panelgate/contracts';
import type { DefectRecipe } from '@panelgate/simulator';
import { takeInspectedUnit, decideLot, type NewLot, receiveLot, recordRoom } from '../inspection/index.js';
import { type Actor, type Change, Changes } from '../platform/index.js';
import { DemoSeeds } from './demo-seeds.js';
import { SimulatedLots } from './simulated-lots.js';

interface Shipment {
  receipt: NewLot;
  hoursAgo: number;
  /** How many units were inspected by eye, and what was seen on which. */
  byEye?: { units: number; findings: Record<number, Finding[]> };
  photographed?: DefectRecipe[][];
  rejected?: boolean;
}

const HOUR_MS = 3_600_000;
const PHOTO_SEED = 4100;
const ROOM = { temperatureC: 23.4, humidityPct: 56, cosmeticLux: 720, functionalLux: 380 };
const [NORTH, HARBOUR] = ['Northgate Panels (fictional)', 'Harbour Optronics (fictional)'];

const dot = (kind: 'bright-dot' | 'dark-dot', col: number, row: number): Finding => ({ kind, col, row, channel: 'G' });
const scratch = (lengthMm: number, widthMm: number): Finding => ({
  kind: 'scratch',
  xMm: 62,
  yMm: 18,
  lengthMm,
  widthMm,
});

const SHIPMENTS: Shipment[] = [
  {
    receipt: {
      supplier: HARBOUR,
      module: 'DEM480272F1-TMH-PW-N',
      lotNumber: 'H-40877',
      quantity: 90,
      orderNumber: '4500871',
    },
    hoursAgo: 98,
    byEye: { units: 9, findings: { 6: [scratch(3, 0.3)] } },
  },
  {
    receipt: { supplier: HARBOUR, module: 'ATM0500M27K', lotNumber: 'H-40902', quantity: 120, orderNumber: '4500880' },
    hoursAgo: 50,
    byEye: { units: 7, findings: { 7: [{ kind: 'line-defect', orientation: 'vertical', index: 412 }] } },
    rejected: true,
  },
  {
    receipt: {
      supplier: NORTH,
      module: 'ASI-T-500MA8F6-W',
      lotNumber: 'N-2651-A',
      quantity: 200,
      orderNumber: '4500893',
    },
    hoursAgo: 27,
    byEye: {
      units: 32,
      findings: { 4: [dot('dark-dot', 233, 91)], 11: [dot('bright-dot', 100, 50), dot('dark-dot', 130, 50)] },
    },
  },
  {
    receipt: { supplier: NORTH, module: 'HDA570C-G', lotNumber: 'N-2651-C', quantity: 80, orderNumber: '4500893' },
    hoursAgo: 5,
    photographed: [['dust'], ['mura-spot', 'dark-dot'], ['bright-dot', 'dark-dot', 'dust']],
  },
  {
    receipt: {
      supplier: HARBOUR,
      module: 'AFV800480A02-7.0N12NTN',
      lotNumber: 'H-40951',
      quantity: 400,
      orderNumber: '4500912',
      unitsPerCarton: 40,
    },
    hoursAgo: 1,
  },
];

/** What the demo plant opens on: lots at every step, from just received to rejected. */
@Injectable()
export class DayOfWork {
  constructor(
    private readonly seeds: DemoSeeds,
    private readonly changes: Changes,
    private readonly simulated: SimulatedLots,
  ) {
    seeds.add('day of work', 0, (stopping) => this.seed(stopping));
  }

  private async seed(stopping: AbortSignal): Promise<void> {
    const inspector = await this.seeds.actor('inspector');
    const engineer = await this.seeds.actor('quality-engineer');
    for (const shipment of SHIPMENTS) {
      if (stopping.aborted) return;
      const at = new Date(Date.now() - shipment.hoursAgo * HOUR_MS);
      await this.changes.run(inspector, (change) => this.work(change, shipment, engineer), at);
    }
  }

  private async work(
    change: Change,
    { receipt, byEye, photographed, rejected }: Shipment,
    engineer: Actor & { id: string },
  ): Promise<void> {
    const { lotNumber } = receipt;
    if (await change.tx.lot.findFirst({ where: { lotNumber }, select: { id: true } })) return;
    const { id } = await receiveLot(change, receipt);
    if (byEye ?? photographed) await recordRoom(change, id, ROOM);
    for (let position = 1; position <= (byEye?.units ?? 0); position += 1) {
      const serial = `${lotNumber}-${String(position * 37).padStart(4, '0')}`;
      await takeInspectedUnit(change, id, { serial, findings: byEye?.findings[position] ?? [] });
    }
    if (photographed) await this.simulated.photograph(change, id, photographed, PHOTO_SEED);
    if (rejected) await decideLot(change, id, { outcome: 'reject' }, [engineer]);
  }
}
