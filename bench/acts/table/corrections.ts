import assert from 'node:assert/strict';
import type { Acts, Move, Turn } from '../act.js';
import { MODULE } from '../flaws.js';
import { isExcluded, type LotView } from '../views.js';
import { isTried, newSerial, post, REASON, someUnit } from './moves.js';

const reason = REASON;

/** Inspectors put most things right. What would hide a defect takes an engineer. */
function putRight({ plant, pick, chance }: Turn, act: string, path: string, body: object, ...refusals: string[]): Move {
  const isEngineer = chance(0.7);
  return {
    ...post(pick(isEngineer ? plant.engineers : plant.inspectors), path, { ...body, reason }),
    offer: { act, hasReason: true },
    refusals: isEngineer ? refusals : [...refusals, 'engineer-needed'],
    repeatable: 'at-once',
  };
}

export const CORRECTIONS: Acts = {
  'check the receipt': {
    weight: 0.6,
    plan(turn) {
      const { plant, lot, pick } = turn;
      if (!isTried(turn, 'check-receipt')) return undefined;
      const [path, check] = [`/lots/${lot.id}/receipt-check`, { wetCartons: pick([0, 1]), reason }];
      const move = post(pick(plant.engineers), path, check);
      return {
        ...move,
        send: () => move.by.client.send(path, check, 'PUT'),
        offer: { act: 'check-receipt', hasReason: true },
      };
    },
  },
  'correct the quantity': {
    weight: 1.2,
    plan(turn) {
      const { lot, pick } = turn;
      if (!isTried(turn, 'correct') || lot.lot.resubmissionOf) return undefined;
      const [path, quantity] = [`/lots/${lot.id}`, Math.max(1, lot.goods.quantity + pick([-8, -2, 1, 30]))];
      const move = putRight(turn, 'correct', path, { quantity }, 'quantity-too-small');
      return {
        ...move,
        send: () => move.by.client.send(path, { quantity, reason }, 'PATCH'),
        taken: () => void (lot.goods.quantity = quantity),
      };
    },
  },
  split: {
    weight: 0.6,
    plan(turn) {
      const { plant, lot, pick, adopt } = turn;
      const taken = pick([1, 3]);
      const kept = lot.goods.quantity - taken;
      if (!isTried(turn, 'split') || lot.lot.resubmissionOf || kept < 1) return undefined;
      const parts = [kept, taken].map((quantity) => ({ quantity, dateCode: newSerial(turn) }));
      return {
        ...putRight(turn, 'split', `/lots/${lot.id}/split`, { parts }, 'quantity-too-small'),
        async taken() {
          lot.goods.quantity = kept;
          const path = `/lots?q=${parts[1]?.dateCode}`;
          const { items } = await plant.engineers[0].client.ok<{ items: { id: string }[] }>(path);
          for (const { id } of items) await adopt(id, lot.supplier, taken);
        },
      };
    },
  },
  cancel: {
    weight: 0.5,
    plan(turn) {
      const { lot } = turn;
      if (!isTried(turn, 'cancel') || lot.lot.resubmissionOf || lot.lot.status === 'cancelled') return undefined;
      return putRight(turn, 'cancel', `/lots/${lot.id}/cancellation`, {});
    },
  },
  'reinstate a lot': {
    weight: 12,
    plan: (turn) =>
      isTried(turn, 'reinstate') ? putRight(turn, 'reinstate', `/lots/${turn.lot.id}/reinstatement`, {}) : undefined,
  },
  'exclude a unit': {
    weight: 1.5,
    async plan(turn) {
      const unit = await someUnit(turn, (each) => !isExcluded(each));
      return unit && putRight(turn, 'correct-units', `/units/${unit.id}/exclusion`, {}, 'unit-in-work', 'lot-frozen');
    },
  },
  'take a unit back in': {
    weight: 3,
    plan(turn) {
      const unit = isTried(turn, 'correct-units') ? turn.any(turn.lot.lot.units.filter(isExcluded)) : undefined;
      const refusals = ['lot-exhausted', 'lot-frozen'];
      return unit && putRight(turn, 'correct-units', `/units/${unit.id}/reinstatement`, {}, ...refusals);
    },
  },
  'move a unit': {
    weight: 1,
    async plan(turn) {
      const { plant, lot } = turn;
      const unit = await someUnit(turn, () => true);
      if (!unit) return undefined;
      const receipt = { supplier: 'Another supplier', module: MODULE, lotNumber: newSerial(turn), quantity: 9 };
      const { client } = plant.inspectors[0];
      const { id: lotId } = await client.ok<LotView>('/lots', receipt);
      const refusals = ['unit-in-work', 'unit-in-question', 'lot-frozen'];
      return {
        ...putRight(turn, 'correct-units', `/units/${unit.id}/move`, { lotId }, ...refusals),
        movesOut: unit.id,
        async taken() {
          const { units } = await client.ok<LotView>(`/lots/${lotId}`);
          assert.equal(units[0]?.standingDefect, unit.standingDefect, 'The unit lost its defect on the way.');
          lot.goods.movedOut(
            unit.serial,
            unit.attempts.map(({ id }) => id),
          );
        },
      };
    },
  },
};
