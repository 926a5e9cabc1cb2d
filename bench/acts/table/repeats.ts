import type { Acts } from '../act.js';

export const REPEATS: Acts = {
  'repeat a request': {
    weight: 2.5,
    plan({ lot: { moves }, any, chance }) {
      const last = moves.at(-1);
      const move =
        last?.repeatable && chance(0.6) ? last : any(moves.filter(({ repeatable }) => repeatable === 'ever'));
      return move && { by: move.by, what: move.what, send: () => move.send(), isRepeat: true };
    },
  },
};
