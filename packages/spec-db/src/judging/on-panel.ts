import { type Finding, type MarkFinding, Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '../schema/module-spec.js';

type Geometry = ModuleSpec['geometry'];

/** The active area may sit anywhere in the outline, so the whole border is allowed on either side. */
function onModule(positionMm: number, activeMm: number, outlineMm: number): boolean {
  return positionMm >= Math.min(0, activeMm - outlineMm) && positionMm <= Math.max(activeMm, outlineMm);
}

function fieldOffPanel(finding: Finding, geometry: Geometry): [field: string, value: number] | undefined {
  const { columns, rows } = geometry;
  if ('col' in finding) {
    if (finding.col >= columns) return ['col', finding.col];
    if (finding.row >= rows) return ['row', finding.row];
  } else if ('xMm' in finding) {
    if (!onModule(finding.xMm, geometry.activeWidthMm, geometry.outlineWidthMm)) return ['xMm', finding.xMm];
    if (!onModule(finding.yMm, geometry.activeHeightMm, geometry.outlineHeightMm)) return ['yMm', finding.yMm];
  } else if (finding.kind === 'line-defect') {
    const [across, along] = finding.orientation === 'vertical' ? [columns, rows] : [rows, columns];
    const { index, from = 0, to = 0 } = finding;
    if (index >= across) return ['index', index];
    if (from >= along) return ['from', from];
    if (to >= along) return ['to', to];
  }
  return undefined;
}

/** A finding that is not on the panel was taken from another module, or mistyped: judging it would hide that. */
export function refuseOffPanel(spec: ModuleSpec, findings: readonly Finding[]): void {
  const { columns, rows, activeWidthMm, activeHeightMm } = spec.geometry;
  findings.forEach((finding, position) => {
    const off = fieldOffPanel(finding, spec.geometry);
    if (!off) return;
    const [field, value] = [`findings.${position}.${off[0]}`, off[1]];
    const panel = `${columns} × ${rows} pixels, counted from 0, on ${activeWidthMm} × ${activeHeightMm} mm`;
    const message = `${field}: ${value} is outside ${spec.id}, which has ${panel}.`;
    throw new Refusal('invalid', 'finding-off-panel', message, { field, value, module: spec.id, columns, rows });
  });
}

/** A mark on the border counts as soon as it reaches in. With no angle, only its width is sure to. */
export function reachesActiveArea(mark: MarkFinding, { activeWidthMm, activeHeightMm }: Geometry): boolean {
  const radius = Math.min(mark.lengthMm, mark.widthMm) / 2;
  const arm = mark.angleDeg === undefined ? 0 : Math.abs(mark.lengthMm - mark.widthMm) / 2;
  const angle = ((mark.angleDeg ?? 0) * Math.PI) / 180;
  const reachX = radius + arm * Math.abs(Math.cos(angle));
  const reachY = radius + arm * Math.abs(Math.sin(angle));
  return (
    mark.xMm >= -reachX &&
    mark.xMm <= activeWidthMm + reachX &&
    mark.yMm >= -reachY &&
    mark.yMm <= activeHeightMm + reachY
  );
}
