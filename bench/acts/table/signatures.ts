import type { Act, Acts } from '../act.js';
import { isTried, post, signed } from './moves.js';

function deciding(outcome: string, weight: number): Act {
  return {
    weight,
    plan(turn) {
      if (!isTried(turn, outcome)) return undefined;
      const move = signed(turn, outcome, `/lots/${turn.lot.id}/decision`, { outcome });
      return { ...move, releases: outcome === 'accept' || outcome === 'concession' };
    },
  };
}

export const SIGNATURES: Acts = {
  accept: deciding('accept', 30),
  concede: deciding('concession', 2),
  reject: deciding('reject', 2.5),
  sort: deciding('sort', 1),
  'finish a sort': {
    weight: 14,
    plan(turn) {
      const { lot, pick } = turn;
      if (!isTried(turn, 'finish-sort')) return undefined;
      const known = lot.lot.units.filter(({ standingDefect }) => standingDefect).length;
      const defectives = Math.max(0, Math.min(lot.goods.inPlant, known + pick([-1, 0, 0, 0, 1, 2, 5])));
      return {
        ...signed(turn, 'finish-sort', `/lots/${lot.id}/sort-result`, { defectives }),
        refusals: ['sort-count-impossible', 'reason-needed-for-fewer'],
        releases: true,
        taken: () => lot.goods.sorted(defectives),
      };
    },
  },
  reopen: {
    weight: 7,
    plan(turn) {
      if (!isTried(turn, 'reopen')) return undefined;
      const move = signed(turn, 'reopen', `/lots/${turn.lot.id}/reopening`, {});
      // Its reason is a required field.
      return move.offer?.hasReason ? move : undefined;
    },
  },
  'take one sample size': {
    weight: 2,
    plan(turn) {
      const move = post(turn.pick(turn.plant.engineers), `/lots/${turn.lot.id}/common-sample`, {});
      const offer = { act: 'common-sample' };
      return isTried(turn, offer.act) ? { ...move, offer, repeatable: 'ever' } : undefined;
    },
  },
};
