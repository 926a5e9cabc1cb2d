import { centreOf, type Finding } from '@panelgate/contracts';
import { type Change, toJson } from '../../../platform/index.js';
import type { OpenUnit } from '../open-unit.js';

interface Origin {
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
  { photoHashes, ...origin }: Origin = {},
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
