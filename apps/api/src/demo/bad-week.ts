import { Injectable } from '@nestjs/common';
import type { Finding } from '@panelgate/contracts';
import { DateTime } from 'luxon';
import {
  bookFailure,
  cancelLot,
  correctReceipt,
  decideLot,
  dispose,
  excludeUnit,
  type InspectedUnit,
  moveUnit,
  receiveLot,
  recordReceiptCheck,
  releaseUrgently,
  ruleOnUnit,
  splitLot,
  takeInspectedUnit,
} from '../inspection/index.js';
import { type Actor, type Change, Changes, isDone, type Lot, markDone } from '../platform/index.js';
import { DemoSeeds } from './demo-seeds.js';

const HOUR_MS = 3_600_000;
const SHIPMENT = { supplier: 'Lakeside Displays (fictional)', module: 'HDA570C-G' };
const LINE: Finding = { kind: 'line-defect', orientation: 'vertical', index: 212 };

/** One day's work. The inspector acts, and the engineer signs. */
type Workday = (change: Change, engineer: Actor & { id: string }) => Promise<void>;

async function lotNumbered({ tx }: Change, lotNumber: string): Promise<Lot> {
  return tx.lot.findFirstOrThrow({ where: { lotNumber, status: { not: 'cancelled' } } });
}

/** Inspects what is missing of the sample, and finds it good. */
async function finishSample(change: Change, lotNumber: string): Promise<string> {
  const { id, unitCount, sampleSize } = await lotNumbered(change, lotNumber);
  for (let place = unitCount + 1; place <= sampleSize; place++)
    await takeInspectedUnit(change, id, { serial: `${lotNumber}-${String(place).padStart(3, '0')}`, findings: [] });
  return id;
}

async function unitIdOf(change: Change, lotId: string, unit: InspectedUnit): Promise<string> {
  const taken = await takeInspectedUnit(change, lotId, unit);
  if ('refusal' in taken) throw taken.refusal;
  return taken.unitId;
}

const WEEK: Workday[] = [
  async function mistypedAndBookedTwice(change) {
    const receipt = {
      ...SHIPMENT,
      lotNumber: 'L-7701',
      dateCode: DateTime.fromJSDate(change.now).minus({ weeks: 6 }).toFormat('kkWW'),
    };
    const { id } = await receiveLot(change, { ...receipt, quantity: 500 });
    await correctReceipt(change, id, { quantity: 50, reason: 'Typed 500 for 50.' });
    const twice = await receiveLot(change, { ...receipt, quantity: 50 });
    await cancelLot(change, twice.id, 'Booked twice: once from the delivery note, once from the carton.');
  },

  async function twoDateCodes(change) {
    const { id } = await receiveLot(change, { ...SHIPMENT, lotNumber: 'L-7702', quantity: 90 });
    const first = (await lotNumbered(change, 'L-7701')).dateCode ?? '';
    const second = DateTime.fromJSDate(change.now).minus({ weeks: 3 }).toFormat('kkWW');
    const counts = { deliveryNoteQuantity: 90, countedQuantity: 90, damagedCartons: 0, wetCartons: 0 };
    await recordReceiptCheck(change, id, { ...counts, certificate: 'present', dateCodes: [first, second] });
    const parts = [
      { dateCode: first, quantity: 40 },
      { dateCode: second, quantity: 50, lotNumber: 'L-7703' },
    ];
    await splitLot(change, id, { parts, reason: 'Two date codes in one delivery.' });
  },

  async function wrongLot(change, engineer) {
    const [wrong, right] = [await lotNumbered(change, 'L-7701'), await lotNumbered(change, 'L-7702')];
    const misplaced = await unitIdOf(change, wrong.id, { serial: 'L-7702-001', findings: [] });
    await moveUnit(change, misplaced, { lotId: right.id, reason: 'The other lot was still on the screen.' });
    const dropped = await unitIdOf(change, wrong.id, {
      findings: [{ kind: 'other', description: 'Corner chipped: it slid off the bench.' }],
    });
    await ruleOnUnit(change, dropped, { verdict: 'major', reason: 'The glass is broken.' }, engineer);
    await excludeUnit({ ...change, actor: engineer }, dropped, {
      reason: 'We broke it, not the supplier.',
      ofThisLot: true,
    });
    for (const lotNumber of ['L-7701', 'L-7702'])
      await decideLot(change, await finishSample(change, lotNumber), { outcome: 'accept' }, [engineer]);
  },

  async function urgentAndRejected(change, engineer) {
    const { id } = await lotNumbered(change, 'L-7703');
    await releaseUrgently(change, id, { quantity: 10, reason: 'The line stops at noon without them.' }, [engineer]);
    await takeInspectedUnit(change, id, { serial: 'L-7703-001', findings: [LINE] });
    await decideLot(change, await finishSample(change, 'L-7703'), { outcome: 'reject' }, [engineer]);
    const report = await change.tx.nonconformance.findFirstOrThrow({ where: { lotId: id } });
    await dispose(change, report.id, { disposition: 'scrap', quantity: 1, reason: 'Not worth the freight.' }, [
      engineer,
    ]);
    await dispose(change, report.id, { disposition: 'return', quantity: 39 }, [engineer]);
  },

  async function failedOnTheLine(change) {
    const { id: lotId } = await lotNumbered(change, 'L-7701');
    await bookFailure(change, {
      lotId,
      foundAt: 'line',
      quantity: 2,
      description: 'Two panels flicker at the final test.',
      hold: true,
    });
  },
];

/** A week in which much goes wrong, and is put right on the record. It ends with a recall and a hold that wait on Today. */
@Injectable()
export class BadWeek {
  constructor(
    private readonly seeds: DemoSeeds,
    private readonly changes: Changes,
  ) {
    seeds.add('bad week', 1, (stopping) => this.seed(stopping));
  }

  private async seed(stopping: AbortSignal): Promise<void> {
    const [inspector, engineer] = [await this.seeds.actor('inspector'), await this.seeds.actor('quality-engineer')];
    for (const [index, day] of WEEK.entries()) {
      if (stopping.aborted) return;
      const key = `demo-seed:bad week:${index}`;
      const once = async (change: Change): Promise<void> => {
        if (await isDone(change.tx, key)) return;
        await day(change, engineer);
        await markDone(change.tx, key);
      };
      await this.changes.run(inspector, once, new Date(Date.now() - (WEEK.length - index) * 24 * HOUR_MS));
    }
  }
}
