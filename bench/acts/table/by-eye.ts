import { randomUUID } from 'node:crypto';
import type { Finding } from '@panelgate/contracts';
import type { Acts, Move, Turn } from '../act.js';
import { flawsAmong, SIGHTS } from '../flaws.js';
import { isTried, newSerial, post, REASON, someSerial, someUnit } from './moves.js';

export function someSights({ chance, lot }: Turn, share: number): Finding[] {
  return Object.values(SIGHTS).flatMap((findings): Finding[] => (chance(share * lot.badness) ? findings : []));
}

function inspection(turn: Turn, serial: string, path: string, fields: object, share: number = 0.16): Move {
  const { plant, lot, pick, chance } = turn;
  const [findings, isCracked, attemptId] = [someSights(turn, share), chance((share * lot.badness) / 2), randomUUID()];
  const body = { findings, checks: isCracked ? [{ check: 'crack', ok: false }] : [], attemptId, ...fields };
  const flaws = [...flawsAmong(findings), ...(isCracked ? (['crack'] as const) : [])];
  const wasKnown = flaws.every((flaw) => lot.goods.claims.some((it) => it.serial === serial && it.flaw === flaw));
  return {
    ...post(pick(plant.inspectors), `/lots/${lot.id}/${path}`, body),
    // News of a flaw is never turned away: where the lot cannot take it, it is kept.
    refusals: ['reason-needed-for-check', ...(wasKnown || flaws.length === 0 ? ['lot-exhausted', 'serial-taken'] : [])],
    repeatable: 'ever',
    taken: () => lot.goods.claim(serial, flaws, attemptId),
  };
}

function record(turn: Turn, serial: string, fields: object = {}, share?: number): Move {
  return inspection(turn, serial, 'units', { serial, ...fields }, share);
}

export const BY_EYE: Acts = {
  record: {
    weight: 8,
    plan: (turn) => (isTried(turn, 'record') ? record(turn, someSerial(turn, 0)) : undefined),
  },
  'find the rest of the sample good': {
    weight: 12,
    plan(turn) {
      const { plant, lot, pick } = turn;
      const { status, recommendation, units, unitCount, sampleSize } = lot.lot;
      const begun = units.filter(({ pendingCount }) => pendingCount > 0).map(({ serial }) => serial);
      if (status !== 'open' || recommendation !== 'continue') return undefined;
      const serials = [...begun, ...Array.from({ length: sampleSize - unitCount }, () => newSerial(turn))];
      const by = pick(plant.inspectors);
      const good = (serial: string): Move =>
        post(by, `/lots/${lot.id}/units/${serial}/inspection`, { restGood: true, seenByEye: true });
      const last = serials.at(-1);
      if (!last) return undefined;
      return {
        by,
        what: serials.join(),
        isSeveral: true,
        // The units of an earlier sort may have used the lot up.
        refusals: lot.lot.units.length + serials.length - begun.length > lot.goods.quantity ? ['lot-exhausted'] : [],
        async send() {
          for (const serial of serials.slice(0, -1)) await good(serial).send();
          return good(last).send();
        },
      };
    },
  },
  'send late': {
    weight: 2.5,
    plan: (turn) => record(turn, someSerial(turn, 0.2), { drawnAt: turn.any(turn.lot.times) }, 0.3),
  },
  'record a serial twice': {
    weight: 2,
    plan(turn) {
      const unit = turn.any(turn.lot.lot.units);
      return unit && record(turn, unit.serial, {}, 0.25);
    },
  },
  'go on with a unit': {
    weight: 8,
    plan(turn) {
      const unit = turn.any(turn.lot.lot.units.filter(({ pendingCount }) => pendingCount > 0 || turn.chance(0.1)));
      if (!unit || !isTried(turn, 'record')) return undefined;
      const fields = { restGood: true, seenByEye: turn.chance(0.7), knownAttempts: turn.chance(0.3) ? [] : undefined };
      return inspection(turn, unit.serial, `units/${unit.serial}/inspection`, fields, 0.08);
    },
  },
  'correct a check': {
    weight: 3,
    async plan(turn) {
      const { plant, lot, pick } = turn;
      const cracked = lot.goods.claims.filter(({ flaw }) => flaw === 'crack').map(({ serial }) => serial);
      const unit = await someUnit(turn, ({ serial }) => cracked.includes(serial));
      const body = { checks: [{ check: 'crack', ok: true }], reason: REASON };
      return (
        unit && {
          ...post(pick(plant.inspectors), `/units/${unit.id}/inspection`, body),
          refusals: ['lot-frozen'],
          clears: true,
          taken: () => lot.goods.withdraw(unit.serial, ['crack']),
        }
      );
    },
  },
};
