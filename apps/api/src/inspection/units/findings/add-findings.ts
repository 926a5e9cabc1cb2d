import { centreOf, type Finding, findingSchema } from '@panelgate/contracts';
import { type Change, type Finding as FindingRow, toJson, type Tx } from '../../../platform/index.js';
import type { OpenUnit } from '../open-unit.js';

interface Source {
  missed?: boolean;
  analysisId?: string | null;
  replacesId?: string;
  /** People's own photos, in the order of the findings. */
  photoHashes?: (string | null)[] | undefined;
  /** Null for the machine; whoever makes the change when absent. */
  createdBy?: string | null;
}

export async function addFindings(
  change: Change,
  { unit, spec }: OpenUnit,
  findings: Finding[],
  { photoHashes, ...origin }: Source = {},
): Promise<void> {
  if (findings.length === 0) return;
  const made = { unitId: unit.id, createdBy: change.actor.name, ...origin };
  const data = findings.map((finding, index) => ({
    ...made,
    photoHash: photoHashes?.[index],
    kind: finding.kind,
    ...centreOf(finding, spec.geometry),
    data: toJson(finding),
  }));
  await change.tx.finding.createMany({ data });
}

export async function standingFindings(tx: Tx, unitId: string): Promise<(FindingRow & { finding: Finding })[]> {
  const rows = await tx.finding.findMany({ where: { unitId, status: 'standing' }, orderBy: { id: 'asc' } });
  return rows.map((row) => ({ ...row, finding: findingSchema.parse(row.data) }));
}
