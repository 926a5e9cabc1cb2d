import type { Acts } from '../act.js';
import { post, REASON, someSerial } from './moves.js';

export const QUESTIONS: Acts = {
  'answer a question': {
    weight: 14,
    plan(turn) {
      const { plant, lot, pick, any, chance } = turn;
      const isDue = (kind: string, answer: string | null): boolean =>
        chance(answer || kind === 'late-attempt' ? 0.15 : 1);
      const concern = any(
        lot.lot.concerns.filter(({ kind, answer, answers }) => answers.length > 0 && isDue(kind, answer)),
      );
      const answer = any(concern?.answers ?? []);
      if (!concern || !answer) return undefined;
      const { goods } = lot;
      const own = lot.lot.units.find(({ id }) => id === concern.unitId)?.serial ?? '';
      const serial = answer === 'other-panel' ? someSerial(turn, 0.6) : undefined;
      const quantity = answer === 'some-used' ? 1 : undefined;
      const meanings: Record<string, () => void> = {
        discard: () => goods.discard(concern.attemptId),
        'other-panel': () => goods.reassign(concern.attemptId, serial ?? ''),
        panel: () => goods.claim(own, ['short']),
        fixture: () => goods.withdraw(own, ['short']),
        'some-used': () => (goods.used += 1),
        'still-defective': () => goods.claim(own, ['earlier']),
        'good-now': () => goods.withdraw(own, ['earlier']),
      };
      const by = pick(concern.permission === 'inspect' ? plant.inspectors : plant.engineers);
      const move = post(by, `/concerns/${concern.id}/answer`, { answer, reason: REASON, serial, quantity });
      return {
        ...move,
        what: `${concern.kind} ${own} ${concern.attemptId} ${move.what}`,
        refusals: serial ? ['other-serial-needed', 'lot-exhausted', 'lot-frozen'] : quantity ? ['too-many-panels'] : [],
        releases: quantity !== undefined,
        clears: true,
        repeatable: 'at-once',
        taken: () => meanings[answer]?.(),
      };
    },
  },
};
