import { setTimeout as sleep } from 'node:timers/promises';
import type { LotAnswer, UnitAnswer } from '../plant/client.js';
import type { Acknowledged, Floor, UnitKind } from './floor.js';

/** A unit's verdict and how many findings stand, by its kind, as seen before any fault. */
export type Expected = Map<UnitKind, string>;

const DRAIN_MS = 600_000;

function summaryOf({ verdict, findings }: UnitAnswer): string {
  return `${verdict} with ${findings.filter(({ status }) => status === 'standing').length} findings`;
}

export async function drain(floor: Floor): Promise<void> {
  for (const deadline = Date.now() + DRAIN_MS; Date.now() < deadline; await sleep(500)) {
    const { queue } = (await floor.persist<{ queue: { waiting: number; running: number } }>('/system')).body;
    if (queue.waiting + queue.running === 0) return;
  }
  throw new Error('The queue did not drain.');
}

export async function learnExpected(floor: Floor): Promise<Expected> {
  const lot = await floor.receive();
  const expected: Expected = new Map();
  for (const kind of ['good', 'dotted', 'by-eye'] as const) {
    const { id } = await floor.add(lot, kind);
    await drain(floor);
    const unit = (await floor.persist<UnitAnswer>(`/units/${id}`)).body;
    if (!unit.verdict || unit.verdict === 'retake') throw new Error(`A ${kind} unit fails before any fault.`);
    expected.set(kind, summaryOf(unit));
  }
  return expected;
}

async function read(floor: Floor, { id }: Acknowledged): Promise<LotAnswer> {
  const { status, body } = await floor.persist<LotAnswer>(`/lots/${id}`);
  if (status !== 200) throw new Error(`The acknowledged lot ${id} is lost.`);
  return body;
}

/** Does what an inspector would about each visible failure, and counts those that no poisoned photo explains. */
export async function retryFailures(floor: Floor): Promise<number> {
  let unexplained = 0;
  for (const lot of floor.lots) {
    for (const { id, serial, analysis } of (await read(floor, lot)).units) {
      const failed = analysis?.status === 'failed';
      if (lot.units.get(serial) === 'poisoned') {
        if (!failed) floor.problems.push(`${serial} crashes the decoder, but shows no failure.`);
        await floor.add(lot, 'good', serial);
      } else if (failed) {
        unexplained += 1;
        await floor.persist(`/units/${id}/analyses`, {});
      }
    }
  }
  await drain(floor);
  return unexplained;
}

/** Everything acknowledged is there once, with the right verdict, and nothing else is. */
export async function compare(floor: Floor, expected: Expected): Promise<void> {
  for (const lot of floor.lots) {
    const { units, unitCount, signatures } = await read(floor, lot);
    const [found, sent] = [units.map(({ serial }) => serial).join(), [...lot.units.keys()].join()];
    if (found !== sent || unitCount !== lot.units.size)
      floor.problems.push(`Lot ${lot.id} counts ${unitCount} units (${found}), but was sent ${sent}.`);
    if (signatures.length !== Number(lot.signed))
      floor.problems.push(`Lot ${lot.id} has ${signatures.length} signatures.`);
    for (const { id, serial } of units) {
      const summary = summaryOf((await floor.persist<UnitAnswer>(`/units/${id}`)).body);
      const right = expected.get(lot.units.get(serial) ?? 'poisoned');
      if (summary !== right) floor.problems.push(`${serial} is ${summary}, and should be ${right}.`);
    }
  }
}
