import { seededRandom } from '@panelgate/contracts';
import { DateTime } from 'luxon';
import type { Signer } from '../../identity/index.js';
import {
  decideLot,
  dispose,
  openUnitAt,
  receiveLot,
  recordInspection,
  recordMeasurements,
  recordRoom,
  type Ruling,
} from '../../inspection/index.js';
import type { Change, Lot } from '../../platform/index.js';
import { simulateDimensions, simulateFindings, simulateReadings } from './simulate-unit.js';
import type { Story } from './stories.js';

const UNITS_MEASURED = 5;
/** The drift is at its full this many lots after it starts. */
const DRIFT_LOTS = 4;
/** Defectives take every third place in the draw, from the second. */
const FAULT_SPACING = 3;

export function lotNumberOf({ prefix }: Story, index: number): string {
  return `${prefix}-${1001 + index}`;
}

/** Receives the story's lot of that index, and inspects its whole sample. */
export async function simulateLot(change: Change, story: Story, index: number): Promise<Lot> {
  const { supplier, module, quantity } = story;
  const lotNumber = lotNumberOf(story, index);
  const dateCode = DateTime.fromJSDate(change.now).minus({ weeks: 3 }).toFormat('kkWW');
  const lot = await receiveLot(change, {
    supplier,
    module,
    lotNumber,
    quantity,
    dateCode,
    orderNumber: `PO-${lotNumber}`,
  });
  await recordRoom(change, lot.id, { temperatureC: 23 + (index % 3), humidityPct: 55 + (index % 7) });

  const random = seededRandom(1000 * quantity + index);
  const drift = Math.min(1, Math.max(0, index + 1 - (story.driftsFrom ?? Infinity)) / DRIFT_LOTS);
  for (let place = 0; place < lot.sampleSize; place++) {
    const open = await openUnitAt(change, {
      lotId: lot.id,
      serial: `${lotNumber}-${String(place + 1).padStart(3, '0')}`,
    });
    const measured = place < UNITS_MEASURED;
    if (measured) await recordMeasurements(change, open, simulateReadings(open.spec, drift, random));
    const fault = story.faults[index]?.[(place - 1) / FAULT_SPACING];
    await recordInspection(change, open, {
      findings: simulateFindings(open.spec, fault, drift, random),
      checks: measured ? simulateDimensions(open.spec, random) : [],
      restGood: true,
      seenByEye: true,
    });
  }
  return lot;
}

/** Signs as the plan recommends, and returns a rejected lot to its supplier. */
export async function signSimulatedLot(change: Change, lotId: string, signer: Signer, concede: boolean): Promise<void> {
  const { recommendation } = await change.tx.lot.findUniqueOrThrow({ where: { id: lotId } });
  if (recommendation !== 'accept' && recommendation !== 'reject') return;
  const concession = { outcome: 'concession', reason: 'The line would stop without these panels.' } as const;
  const ruling: Ruling = recommendation === 'reject' && concede ? concession : { outcome: recommendation };
  await decideLot(change, lotId, ruling, [signer]);
  const report = await change.tx.nonconformance.findFirst({ where: { lotId, disposition: null, withdrawnAt: null } });
  if (report) await dispose(change, report.id, { disposition: 'return' }, [signer]);
}
