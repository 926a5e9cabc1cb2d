import { proseText, Refusal } from '@panelgate/contracts';
import type { z } from 'zod';
import { credentialsSchema, sign, type Signer } from '../../identity/index.js';
import { type Change, onBehalfOf, toJson } from '../../platform/index.js';
import { assessUnit, WITH_EVIDENCE } from './assess-unit.js';
import { judgeUnit } from './judge-unit.js';
import { openUnit } from './open-unit.js';
import { RULED_DEFECTIVE, ruledViolations, unitRulingSchema } from './rulings.js';

export const signedUnitRulingSchema = credentialsSchema.extend({
  verdict: unitRulingSchema.shape.verdict,
  reason: proseText(2000),
});
export type SignedUnitRuling = z.infer<typeof signedUnitRulingSchema>;

/** A lot keeps its spec revision, so a datasheet's contradiction must be settled unit by unit to finish it. */
export async function ruleOnUnit(
  change: Change,
  id: string,
  { verdict, reason }: Pick<SignedUnitRuling, 'verdict' | 'reason'>,
  signer: Signer,
): Promise<void> {
  const open = await openUnit(change.tx, id);
  const unit = await change.tx.unit.findUniqueOrThrow({ where: { id }, include: WITH_EVIDENCE });
  const current = assessUnit(unit, open.spec);
  const { questions, findingIds } = assessUnit({ ...unit, ruling: null }, open.spec);
  if (!current.ruling && (current.verdict !== 'review' || questions.length === 0))
    throw new Refusal('conflict', 'unit-not-in-review', 'Only a unit in review can be ruled on.');
  // Where answers have closed the questions since, a second ruling is on what the first one found.
  const matters = questions.length > 0 ? questions : current.violations.filter(({ code }) => code === RULED_DEFECTIVE);
  const by = signer.name;
  const violations = verdict === 'pass' ? [] : ruledViolations(matters, verdict, by);
  const ruling = { verdict, reason, by, findingIds, criteria: matters.map(({ criterion }) => criterion), violations };
  await change.tx.unit.update({ where: { id }, data: { ruling: toJson(ruling) } });
  await sign(change, signer, {
    subject: 'unit',
    subjectId: id,
    lotId: open.lot.id,
    meaning: `rule-${verdict}`,
    reason,
    content: ruling,
  });
  await judgeUnit(onBehalfOf(change, by), open, reason);
}
