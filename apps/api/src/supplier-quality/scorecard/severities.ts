import { type InspectionState, inspectionStateSchema, type PlanClass } from '@panelgate/contracts';
import { statusesOf } from '../../inspection/index.js';
import type { Tx } from '../../platform/index.js';
import type { Scope, Stream } from './scope.js';

export interface StreamSeverity extends Stream {
  state: InspectionState;
}

export async function currentSeverities(tx: Tx, { supplierId, module }: Scope): Promise<StreamSeverity[]> {
  const schemes = await tx.samplingScheme.findMany({
    where: { supplierId, moduleId: module },
    select: { supplierId: true, moduleId: true, state: true },
  });
  return schemes.map((row) => ({
    supplierId: row.supplierId,
    module: row.moduleId,
    state: inspectionStateSchema.parse(row.state),
  }));
}

export async function classesNearTightened(tx: Tx, { supplierId, module }: Stream): Promise<PlanClass[]> {
  const scheme = await tx.samplingScheme.findUnique({
    where: { supplierId_moduleId: { supplierId, moduleId: module } },
  });
  return (scheme ? statusesOf(scheme) : [])
    .filter((status) => status.oneRejectionFromTightened)
    .map((status) => status.class);
}
