import { BUILT_IN_MODULES, moduleKey } from '@panelgate/spec-db';
import { type Change, lockNamed, toJson } from '../../platform/index.js';

/** Adds each built-in module that the plant lacks, as its approved first revision. */
export async function seedModules(change: Change): Promise<void> {
  const { tx, now, actor } = change;
  await lockNamed(tx, 'modules');
  const present = await tx.specRevision.findMany({ select: { moduleKey: true } });
  for (const spec of BUILT_IN_MODULES) {
    const key = moduleKey(spec.id);
    if (present.some((row) => row.moduleKey === key)) continue;
    const made = { createdAt: now, createdBy: actor.name, approvedAt: now, approvedBy: actor.name };
    await tx.specRevision.create({
      data: { moduleId: spec.id, moduleKey: key, revision: 1, spec: toJson(spec), ...made },
    });
    change.audit({ action: 'module.added', subject: 'module', subjectId: spec.id, details: { module: spec.id } });
  }
}
