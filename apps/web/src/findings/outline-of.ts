import { centreOf, CHANNELS, type Finding, type PanelGeometry, type PointMm } from '@panelgate/contracts';

/** Enough points for a long line to follow the lens's distortion. */
const LINE_STEPS = 16;
const ELLIPSE_STEPS = 24;
const UNMEASURED_MURA_MM = 6;

function ellipse({ xMm, yMm }: PointMm, lengthMm: number, widthMm: number, angleDeg: number): PointMm[] {
  const [cos, sin] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
  return Array.from({ length: ELLIPSE_STEPS }, (_, step) => {
    const turn = (2 * Math.PI * step) / ELLIPSE_STEPS;
    const [along, across] = [(Math.cos(turn) * lengthMm) / 2, (Math.sin(turn) * widthMm) / 2];
    return { xMm: xMm + along * cos - across * sin, yMm: yMm + along * sin + across * cos };
  });
}

/** The finding's true extent on the panel, as a closed polygon. */
export function outlineOf(finding: Finding, geometry: PanelGeometry): PointMm[] {
  const { pitchXMm, pitchYMm } = geometry;
  const centre = centreOf(finding, geometry);
  if (!centre || finding.kind === 'no-display' || finding.kind === 'other') return [];
  if ('col' in finding) {
    const [dx, dy] = [pitchXMm / CHANNELS.length / 2, pitchYMm / 2];
    return [
      [-dx, -dy],
      [dx, -dy],
      [dx, dy],
      [-dx, dy],
    ].map(([x = 0, y = 0]) => ({ xMm: centre.xMm + x, yMm: centre.yMm + y }));
  }
  if (finding.kind === 'mura') {
    if (finding.extent)
      return ellipse(centre, finding.extent.lengthMm, finding.extent.widthMm, finding.extent.angleDeg);
    const diameter = finding.areaMm2 ? 2 * Math.sqrt(finding.areaMm2 / Math.PI) : UNMEASURED_MURA_MM;
    return ellipse(centre, diameter, diameter, 0);
  }
  if (finding.kind !== 'line-defect') return ellipse(centre, finding.lengthMm, finding.widthMm, finding.angleDeg ?? 0);

  const vertical = finding.orientation === 'vertical';
  const start = finding.from ?? 0;
  const end = finding.to === undefined ? (vertical ? geometry.rows : geometry.columns) : finding.to + 1;
  const side = (across: number): PointMm[] =>
    Array.from({ length: LINE_STEPS + 1 }, (_, step) => {
      const along = start + ((end - start) * step) / LINE_STEPS;
      return { xMm: (vertical ? across : along) * pitchXMm, yMm: (vertical ? along : across) * pitchYMm };
    });
  return [...side(finding.index), ...side(finding.index + 1).reverse()];
}
