import { type Finding, findingSchema, proseText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, type Finding as FindingRow, found } from '../../../platform/index.js';
import { judgeUnit } from '../judge-unit.js';
import { auditUnit, type OpenUnit, openUnit } from '../open-unit.js';
import { assertMayWorkOn } from '../unit-access.js';
import { addFindings } from './add-findings.js';

const reason = proseText(2000);
const HIDDEN_BY_FILTER = 'Not visible through the ND filter';

export const reviewSchema = z
  .discriminatedUnion('action', [
    z.object({ action: z.enum(['confirm', 'nd-visible', 'nd-hidden']), reason: reason.optional() }),
    z.object({ action: z.literal('dismiss'), reason }),
    /** Reclassifies or resizes. */
    z.object({ action: z.literal('amend'), reason, finding: findingSchema }),
  ])
  .meta({ id: 'Review' });
export type Review = z.infer<typeof reviewSchema>;

/** The finding as the review leaves it, or null where it stays as it is. */
function corrected(finding: Finding, review: Review): Finding | null {
  switch (review.action) {
    case 'amend':
      return review.finding;
    case 'dismiss':
      return null;
    case 'confirm':
      // A person has looked: it is no dust. Its size stays the camera's, with the camera's uncertainty.
      return 'mightBeDust' in finding && finding.mightBeDust ? { ...finding, mightBeDust: false } : null;
    default:
      if (finding.kind === 'mura' || finding.kind === 'bright-dot')
        return { ...finding, visibleThroughNd: review.action === 'nd-visible' };
      throw new Refusal('invalid', 'no-nd-question', 'The ND filter decides only on mura and bright dots.');
  }
}

/** A standing finding that may be changed, with its lot locked. */
export async function openFinding(change: Change, id: string): Promise<OpenUnit & { row: FindingRow }> {
  const { tx } = change;
  const { unitId } = found(await tx.finding.findUnique({ where: { id }, select: { unitId: true } }), 'finding');
  const open = await openUnit(tx, unitId);
  assertMayWorkOn(change.actor, open.unit);
  const row = await tx.finding.findUniqueOrThrow({ where: { id } });
  return { ...open, row };
}

/** The reviewed finding stays on record; a correction is a new one in its place. End the change with `judgeUnit`. */
export async function applyReview(change: Change, open: OpenUnit, row: FindingRow, review: Review): Promise<void> {
  const { tx } = change;
  const { id } = row;
  const { action } = review;
  const restoring = row.status === 'dismissed' && action === 'confirm';
  if (row.status !== 'standing' && !restoring) {
    throw new Refusal('conflict', 'finding-changed', 'Someone has changed this finding since. Look at it again.');
  }
  const before = findingSchema.parse(row.data);
  const after = corrected(before, review);
  const status = action === 'dismiss' ? 'dismissed' : after ? 'replaced' : 'standing';
  await tx.finding.update({ where: { id }, data: { status } });
  await tx.findingReview.create({
    data: { findingId: id, action, reason: review.reason, at: change.now, by: change.actor.name },
  });
  if (after)
    await addFindings(change, open, [after], {
      analysisId: row.analysisId,
      replacesId: id,
      missed: row.missed,
      photoHashes: [row.photoHash],
    });
  auditUnit(change, open.unit, 'finding.reviewed', { action, reason: review.reason, findingId: id, before, after });
}

/** Returns the unit's id. */
export async function reviewFinding(change: Change, id: string, review: Review): Promise<string> {
  const { row, ...open } = await openFinding(change, id);
  await applyReview(change, open, row, review);
  // The look through the filter is the datasheet's own test, so it is its own reason.
  await judgeUnit(change, open, review.reason ?? (review.action === 'nd-hidden' ? HIDDEN_BY_FILTER : undefined));
  return open.unit.id;
}
