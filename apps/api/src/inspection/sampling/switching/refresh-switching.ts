import type { InspectionState, PlanClass } from '@panelgate/contracts';
import { z } from 'zod';
import { type Change, found, type SamplingScheme, toJson, type Tx } from '../../../platform/index.js';
import { type ClassStatus, classStatusSchema, deriveSwitching, type Switching } from './derive-switching.js';

export interface SwitchingChanged {
  schemeId: string;
  supplierId: string;
  moduleId: string;
  class: PlanClass;
  from: InspectionState;
  to: InspectionState;
  reason: string;
}

declare module '../../../platform/change.js' {
  interface DomainEvents {
    'switching.changed': SwitchingChanged;
  }
}

const STRICTEST_FIRST: InspectionState[] = ['discontinued', 'tightened', 'normal', 'reduced'];

export function statusesOf(scheme: Pick<SamplingScheme, 'statuses'>): ClassStatus[] {
  return z.array(classStatusSchema).parse(scheme.statuses);
}

export function summaryOf(statuses: ClassStatus[]): {
  state: InspectionState;
  oneRejectionFromTightened: boolean;
  needsAttention: boolean;
} {
  const state = STRICTEST_FIRST.find((candidate) => statuses.some((status) => status.state === candidate)) ?? 'normal';
  const oneRejectionFromTightened = statuses.some((status) => status.oneRejectionFromTightened);
  const awaitsApproval = statuses.some(({ actions }) => actions.includes('approve-reduced'));
  const isStrict = state === 'discontinued' || state === 'tightened';
  return { state, oneRejectionFromTightened, needsAttention: isStrict || oneRejectionFromTightened || awaitsApproval };
}

/** Writers take turns from here to their commit, so the last of two lots decided at once sees them both. */
export async function lockScheme(tx: Tx, id: string): Promise<SamplingScheme> {
  await tx.$executeRaw`SELECT 1 FROM "SamplingScheme" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return found(await tx.samplingScheme.findUnique({ where: { id } }), 'sampling scheme');
}

/** Rebuilds the stored state from the history, and records each class that switched. `lotId` is the cause, if a lot is. */
export async function refreshSwitching(change: Change, schemeId: string, lotId?: string): Promise<Switching> {
  const scheme = await lockScheme(change.tx, schemeId);
  const switching = await deriveSwitching(change.tx, scheme);
  const { statuses } = switching;
  await change.tx.samplingScheme.update({
    where: { id: schemeId },
    data: { statuses: toJson(statuses), ...summaryOf(statuses) },
  });

  const { supplierId, moduleId } = scheme;
  const before = statusesOf(scheme);
  for (const { class: name, state, reason } of statuses) {
    const from = before.find((status) => status.class === name)?.state ?? 'normal';
    if (from === state) continue;
    const details = { supplierId, moduleId, class: name, from, to: state, reason: reason.message };
    change.audit({ action: 'switching.changed', subject: 'sampling-scheme', subjectId: schemeId, lotId, details });
    await change.emit('switching.changed', { schemeId, ...details });
  }
  return switching;
}
