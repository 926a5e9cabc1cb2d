import { describeIssues, proseText, Refusal } from '@panelgate/contracts';
import { moduleKey } from '@panelgate/spec-db';
import { z } from 'zod';
import { sign, type Signer } from '../../identity/index.js';
import { type Change, toJson } from '../../platform/index.js';
import { lockDraft } from './edit-draft.js';
import { type DraftView, showDraft } from './show-draft.js';

/** `version` and `replaces` are those of the draft as the signer saw it. */
export const approvalSchema = z.object({ version: z.int(), replaces: z.int().nullable(), reason: proseText(2000) });
export type Approval = z.infer<typeof approvalSchema>;

export function refuseErrors({ errors }: DraftView): void {
  if (errors.length === 0) return;
  const cause = describeIssues(errors.map(({ field, message }) => ({ path: [field], message })));
  throw new Refusal('invalid', 'draft-has-errors', `The draft has errors: ${cause}`, { cause });
}

/** Returns the module's id. Lots that were received before keep their revision. */
export async function approveDraft(change: Change, id: string, approval: Approval, signer: Signer): Promise<string> {
  const { tx, now } = change;
  await lockDraft(change, id, approval.version);
  const draft = await showDraft(tx, id);
  const { spec, replaces, changes } = draft;
  if (replaces !== approval.replaces) {
    throw new Refusal(
      'conflict',
      'module-revised',
      'Another revision was approved meanwhile. Read the difference again.',
    );
  }
  refuseErrors(draft);
  if (replaces !== null && changes.length === 0) {
    throw new Refusal('conflict', 'draft-unchanged', 'The draft does not differ from the current revision.');
  }

  const { reason } = approval;
  const revision = (replaces ?? 0) + 1;
  const made = {
    createdAt: new Date(draft.updatedAt),
    createdBy: draft.updatedBy,
    approvedAt: now,
    approvedBy: signer.name,
  };
  await tx.specRevision.create({
    data: { moduleId: spec.id, moduleKey: moduleKey(spec.id), revision, spec: toJson(spec), reason, ...made },
  });
  await tx.specDraft.delete({ where: { id } });
  const record = { subject: 'module' as const, subjectId: spec.id };
  const action = replaces === null ? 'module.added' : 'module.revised';
  change.audit({ ...record, action, details: { module: spec.id, revision, reason, changes } });
  await sign(change, signer, { ...record, meaning: 'approve-revision', reason, content: { revision, spec } });
  return spec.id;
}
