/**
 * What the audit trail can say, by the subject that it is said of. The labels are in apps/web/messages/{en,zh}/audit.json.
 * Stored entries never change, so an action stays listed after the code stops writing it.
 */
export const AUDIT_ACTIONS = {
  user: ['user.created', 'user.changed', 'user.signed-in', 'user.signed-out', 'lab-feed.renewed'],
  token: ['token.created', 'token.revoked'],
  settings: ['settings.changed'],
  supplier: [
    'supplier.created',
    'supplier.warned',
    'supplier.warning-acknowledged',
    'supplier.renamed',
    'supplier.merged',
    'supplier.separated',
    'record.signed',
  ],
  module: [
    'module.added',
    'module.drafted',
    'module.draft-saved',
    'module.draft-discarded',
    'module.revised',
    'record.signed',
    'module.number-added',
    'module.number-removed',
  ],
  lot: [
    'lot.received',
    'lot.room-recorded',
    'lot.decided',
    'lot.reopened',
    'lot.sorted',
    'record.signed',
    'lot.replanned',
    'lot.reordered',
    'lot.made-practice',
    'stock.moved',
    'stock.opened',
    'lot.corrected',
    'lot.cancelled',
    'lot.reinstated',
    'lot.split',
    'lot.receipt-checked',
    'lot.supplier-changed',
    'lot.unit-moved-out',
    'lot.attached',
    'lot.attachment-withdrawn',
  ],
  unit: [
    'unit.added',
    'unit.inspected',
    'unit.renamed',
    'unit.photographed',
    'unit.analysed',
    'unit.analysis-failed',
    'unit.measured',
    'unit.judged',
    'finding.added',
    'finding.reviewed',
    'unit.originals-dropped',
    'record.signed',
    'unit.analysis-added',
    'unit.cleared',
    'unit.readings-cleared',
    'unit.excluded',
    'unit.reinstated',
    'unit.moved',
  ],
  attempt: ['attempt.kept', 'attempt.discarded'],
  concern: ['concern.raised', 'concern.answered'],
  nonconformance: [
    'nonconformance.opened',
    'nonconformance.disposed',
    'nonconformance.part-disposed',
    'nonconformance.withdrawn',
  ],
  import: ['receipts.imported'],
  webhook: [
    'webhook.added',
    'webhook.changed',
    'webhook.removed',
    'webhook.secret-renewed',
    'webhook.tested',
    'webhook.resent',
    'webhook.gone',
  ],
  'sampling-scheme': ['switching.changed', 'sampling.settings-changed', 'record.signed'],
  'corrective-action': [
    'corrective-action.opened',
    'corrective-action.changed',
    'corrective-action.drafted',
    'corrective-action.answered',
    'corrective-action.accepted',
    'corrective-action.returned',
    'corrective-action.closed',
    'corrective-action.cancelled',
    'corrective-action.link-made',
    'corrective-action.link-revoked',
    'corrective-action.attached',
  ],
  rig: [
    'rig.added',
    'rig.retired',
    'rig.taken',
    'rig.released',
    'rig.started',
    'rig.finished',
    'rig.stopped',
    'rig.powered',
    'rig.adjusted',
    'rig.locked',
    'rig.unlocked',
  ],
  'lab-equipment': ['lab-equipment.added', 'lab-equipment.changed', 'lab-equipment.down', 'lab-equipment.back'],
  'lab-plan': ['lab-plan.shifted', 'lab-plan.applied'],
  'lab-request': [
    'lab-request.made',
    'lab-request.extended',
    'lab-request.assumed',
    'lab-request.reported',
    'record.signed',
  ],
  'lab-test': [
    'lab-test.pinned',
    'lab-test.unpinned',
    'lab-test.sampled',
    'lab-test.sample-renamed',
    'lab-test.sample-withdrawn',
    'lab-test.read-out',
    'lab-test.ruled',
    'lab-test.loaded',
    'lab-test.unloaded',
    'lab-test.interrupted',
    'lab-test.log-flagged',
    'lab-test.log-imported',
    'lab-test.log-entered',
    'lab-test.concluded',
    'lab-test.cancelled',
  ],
} as const;

export type AuditSubject = keyof typeof AUDIT_ACTIONS;
export type AuditAction<Subject extends AuditSubject = AuditSubject> = (typeof AUDIT_ACTIONS)[Subject][number];

/** The actions of a subject without its name: `added` for `webhook.added`. */
export type AuditVerb<Subject extends AuditSubject> = {
  [Action in AuditAction<Subject>]: Action extends `${Subject}.${infer Verb}` ? Verb : never;
}[AuditAction<Subject>];

/** An action with a subject that it can be said of. */
export type AuditedAct = {
  [Subject in AuditSubject]: { subject: Subject; action: AuditAction<Subject> };
}[AuditSubject];

/** The subjects that list `record.signed`. */
export type SignedSubject = {
  [Subject in AuditSubject]: 'record.signed' extends AuditAction<Subject> ? Subject : never;
}[AuditSubject];
