import { Refusal, type AuditAction } from '@panelgate/contracts';
import { differenceBetween, type ModuleSpec, moduleSpecSchema } from '@panelgate/spec-db';
import { z } from 'zod';
import { type Change, lockNamed, lookupText, toJson } from '../../platform/index.js';
import { type Draft, findDraft } from './show-draft.js';
import { findRevision } from './show-module.js';

export const revisionNumber = z.int().min(1).max(1_000_000);

export const newDraftSchema = z.object({
  /** The module to start from, at its current revision unless one is given. */
  from: lookupText.optional(),
  revision: revisionNumber.optional(),
  /** The draft's content; that of `from` when absent. With a new id, it becomes a new module. */
  spec: moduleSpecSchema.optional(),
});
export type NewDraft = z.infer<typeof newDraftSchema>;

export const draftEditSchema = z.object({ version: z.int(), spec: moduleSpecSchema });

function audit(
  change: Change,
  action: AuditAction<'module'>,
  draftId: string,
  spec: ModuleSpec,
  details: object = {},
): void {
  change.audit({ action, subject: 'module', subjectId: spec.id, details: { module: spec.id, draftId, ...details } });
}

export async function startDraft(change: Change, { from, revision, spec: given }: NewDraft): Promise<string> {
  const source = from === undefined ? undefined : await findRevision(change.tx, from, revision);
  const spec = given ?? source?.spec;
  if (!spec) throw new Refusal('invalid', 'draft-needs-start', 'Give a module to start "from", or a "spec".');
  const { id } = await change.tx.specDraft.create({
    data: { spec: toJson(spec), sourceId: source?.id, updatedAt: change.now, updatedBy: change.actor.name },
  });
  audit(change, 'module.drafted', id, spec, { from: source?.spec.id, fromRevision: source?.revision });
  return id;
}

/** Makes changes to modules take turns, and refuses one that rests on a version that is no longer the draft's. */
export async function lockDraft({ tx }: Change, id: string, version?: number): Promise<Draft> {
  await lockNamed(tx, 'modules');
  const draft = await findDraft(tx, id);
  if (version === undefined || version === draft.version) return draft;
  const name = draft.updatedBy;
  throw new Refusal('conflict', 'draft-changed', `${name} has saved this draft since you opened it.`, { name });
}

export async function saveDraft(
  change: Change,
  id: string,
  { version, spec }: z.infer<typeof draftEditSchema>,
): Promise<void> {
  const before = await lockDraft(change, id, version);
  await change.tx.specDraft.update({
    where: { id },
    data: { spec: toJson(spec), version: version + 1, updatedAt: change.now, updatedBy: change.actor.name },
  });
  audit(change, 'module.draft-saved', id, spec, { changes: differenceBetween(before.spec, spec) });
}

export async function discardDraft(change: Change, id: string): Promise<void> {
  const { spec } = await lockDraft(change, id);
  await change.tx.specDraft.delete({ where: { id } });
  audit(change, 'module.draft-discarded', id, spec, { spec });
}
