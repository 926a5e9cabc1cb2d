import type { Finding } from '@panelgate/contracts';
import { SIGNER } from '../../plant/client.js';
import type { Act, Acts } from '../act.js';
import { flawAt } from '../flaws.js';
import { post, REASON, someUnit } from './moves.js';

/** A review of a standing finding that `reviewOf` has one for, and whether that leaves the flaw there or not. */
function reviewing(weight: number, reviewOf: (finding: Finding) => { review: object; isFlaw: boolean } | false): Act {
  return {
    weight,
    async plan(turn) {
      const { plant, lot, pick, any } = turn;
      const unit = await someUnit(turn, ({ verdict }) => verdict !== 'pass' || turn.chance(0.2));
      const row = any(unit?.findings.filter(({ status, finding }) => status === 'standing' && reviewOf(finding)) ?? []);
      const said = row && reviewOf(row.finding);
      if (!unit || !said) return undefined;
      const flaw = flawAt(row.finding);
      const move = post(pick(plant.inspectors), `/findings/${row.id}/reviews`, said.review);
      return {
        ...move,
        what: `${unit.serial} ${row.finding.kind} ${move.what}`,
        refusals: ['lot-frozen'],
        clears: !said.isFlaw,
        taken: () =>
          said.isFlaw ? lot.goods.claim(unit.serial, flaw ? [flaw] : []) : lot.goods.withdraw(unit.serial, [flaw]),
      };
    },
  };
}

function amendment(finding: Finding, kind: string, mm: number): object {
  return { action: 'amend', reason: REASON, finding: { ...finding, kind, lengthMm: mm, widthMm: mm } };
}

const takesFilter = ({ kind }: Finding): boolean => kind === 'mura' || kind === 'bright-dot';

export const REVIEWS: Acts = {
  dismiss: reviewing(4, () => ({ review: { action: 'dismiss', reason: REASON }, isFlaw: false })),
  amend: reviewing(8, (finding) => {
    if (finding.kind === 'dust') return { review: amendment(finding, 'foreign-material', 1.2), isFlaw: true };
    return finding.kind === 'foreign-material' && { review: amendment(finding, 'dust', 0.3), isFlaw: false };
  }),
  'see it through the filter': reviewing(
    5,
    (it) => takesFilter(it) && { review: { action: 'nd-visible' }, isFlaw: true },
  ),
  'lose it behind the filter': reviewing(
    8,
    (it) => takesFilter(it) && { review: { action: 'nd-hidden' }, isFlaw: false },
  ),
  clear: {
    weight: 16,
    async plan(turn) {
      const { plant, lot, pick } = turn;
      const unit = await someUnit(turn, ({ standingDefect }) => standingDefect !== null);
      if (!unit || !(unit.clearable || turn.isCareless)) return undefined;
      const unseen = unit.findings.filter(({ missed }) => missed).map(({ finding }) => flawAt(finding));
      return {
        ...post(pick(plant.inspectors), `/units/${unit.id}/clearance`, { reason: REASON }),
        refusals: unit.clearable ? [] : ['lot-frozen', 'nothing-to-clear'],
        clears: true,
        taken: () => lot.goods.withdraw(unit.serial, [...unseen, 'dim']),
      };
    },
  },
  rule: {
    weight: 7,
    async plan(turn) {
      const { plant, lot, pick } = turn;
      const ruled = lot.goods.claims.filter(({ flaw }) => flaw === 'ruled').map(({ serial }) => serial);
      const unit = await someUnit(turn, ({ serial, verdict }) => verdict === 'review' || ruled.includes(serial));
      const verdict = pick(['pass', 'minor', 'minor']);
      const body = { verdict, reason: REASON, password: SIGNER.password };
      return (
        unit && {
          ...post(pick(plant.engineers), `/units/${unit.id}/ruling`, body),
          refusals: ['lot-frozen', 'unit-not-in-review'],
          clears: true,
          taken: () =>
            verdict === 'pass' ? lot.goods.withdraw(unit.serial, ['ruled']) : lot.goods.claim(unit.serial, ['ruled']),
        }
      );
    },
  },
};
