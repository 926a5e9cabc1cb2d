import type { Acts } from '../act.js';
import { isTried, post, REASON, signed } from './moves.js';

/** Stock that moves before or after the lot's decision. */
export const LATER: Acts = {
  'release urgently': {
    weight: 1,
    plan(turn) {
      const { lot, pick } = turn;
      if (!isTried(turn, 'release-urgently')) return undefined;
      const quantity = pick([1, 4, lot.goods.quantity]);
      const move = signed(turn, 'release-urgently', `/lots/${lot.id}/urgent-release`, { quantity });
      if (!move.offer?.hasReason) return undefined;
      return { ...move, refusals: ['too-many-panels'], releases: true, taken: () => void (lot.goods.used += quantity) };
    },
  },
  'fail later': {
    weight: 2,
    plan(turn) {
      const { plant, lot, pick } = turn;
      if (lot.stock.released === 0) return undefined;
      const quantity = Math.min(lot.stock.released, pick([1, 2]));
      const foundAt = pick(['line', 'line', 'field']);
      const failure = { lotId: lot.id, foundAt, quantity, description: REASON, hold: turn.chance(0.4) };
      return {
        ...post(pick(plant.engineers), '/nonconformances', failure),
        offer: { act: 'report-failure' },
        refusals: ['more-than-lot'],
        taken: () => lot.goods.failed(foundAt === 'line' ? quantity : 0),
      };
    },
  },
  'withdraw a failure': {
    weight: 3,
    async plan({ plant, lot, pick, any }) {
      const by = pick(plant.engineers);
      const path = `/nonconformances?lotId=${lot.id}&status=open&source=line`;
      const report = any((await by.client.ok<{ items: { id: string; quantity: number }[] }>(path)).items);
      return (
        report && {
          ...post(by, `/nonconformances/${report.id}/withdrawal`, { reason: REASON }),
          repeatable: 'ever',
          taken: () => lot.goods.failed(-report.quantity),
        }
      );
    },
  },
  'put on hold': {
    weight: 2,
    plan(turn) {
      const { plant, lot, pick } = turn;
      if (!isTried(turn, 'hold')) return undefined;
      const quantity = pick([undefined, 1, lot.stock.released + 1]);
      return {
        ...post(pick(plant.engineers), `/lots/${lot.id}/hold`, { quantity, reason: REASON }),
        offer: { act: 'hold', hasReason: true },
        refusals: (quantity ?? 0) > lot.stock.released ? ['too-many-panels'] : [],
      };
    },
  },
  'settle what is on hold': {
    weight: 8,
    plan(turn) {
      const { lot, pick } = turn;
      if (!isTried(turn, 'settle-held')) return undefined;
      const body = { to: pick(['released', 'rejected']), quantity: pick([undefined, 1]) };
      const move = signed(turn, 'settle-held', `/lots/${lot.id}/stock/settlement`, body);
      const releases = body.to === 'released';
      return move.offer?.hasReason ? { ...move, refusals: releases ? ['too-many-panels'] : [], releases } : undefined;
    },
  },
};
