import { proseText, Refusal } from '@panelgate/contracts';
import type { z } from 'zod';
import { credentialsSchema, sign, type Signer } from '../../identity/index.js';
import type { Change } from '../../platform/index.js';
import { assessmentSchema, unitRulingSchema } from './assess-unit.js';
import { judgeUnit } from './judge-unit.js';
import { openUnit } from './open-unit.js';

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
  const { verdict: current, ruling: earlier, findingIds } = assessmentSchema.parse(open.unit.judgement);
  if (current !== 'review' && !earlier)
    throw new Refusal('conflict', 'unit-not-in-review', 'Only a unit in review can be ruled on.');
  const ruling = { verdict, reason, by: signer.name, findingIds };
  await change.tx.unit.update({ where: { id }, data: { ruling } });
  await sign(change, signer, {
    subject: 'unit',
    subjectId: id,
    lotId: open.lot.id,
    meaning: `rule-${verdict}`,
    reason,
    content: ruling,
  });
  await judgeUnit(change, open);
}
