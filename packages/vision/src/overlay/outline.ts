import { centreOf, type Finding, type PanelGeometry, type PointMm } from '@panelgate/contracts';
import { indexes } from '../maths/statistics.js';

const POINTS = 40;
/** Rings stand clear of what they mark, so that it can still be seen. In display pixels. */
const CLEARANCE = 4;

function ellipse({ xMm, yMm }: PointMm, lengthMm: number, widthMm: number, angleDeg: number): PointMm[] {
  const angle = (angleDeg * Math.PI) / 180;
  return indexes(POINTS).map((index) => {
    const turn = (2 * Math.PI * index) / POINTS;
    const [along, across] = [(lengthMm / 2) * Math.cos(turn), (widthMm / 2) * Math.sin(turn)];
    return {
      xMm: xMm + along * Math.cos(angle) - across * Math.sin(angle),
      yMm: yMm + along * Math.sin(angle) + across * Math.cos(angle),
    };
  });
}

/** With points along each side, since a lens bends it. */
export function rectangle(left: number, top: number, right: number, bottom: number): PointMm[] {
  const shares = indexes(POINTS).map((index) => index / POINTS);
  return [
    ...shares.map((share) => ({ xMm: left + share * (right - left), yMm: top })),
    ...shares.map((share) => ({ xMm: right, yMm: top + share * (bottom - top) })),
    ...shares.map((share) => ({ xMm: right - share * (right - left), yMm: bottom })),
    ...shares.map((share) => ({ xMm: left, yMm: bottom - share * (bottom - top) })),
  ];
}

/** A closed outline around a finding, on the panel. */
export function outlineOf(finding: Finding, geometry: PanelGeometry): PointMm[] {
  const { columns, rows, pitchXMm, pitchYMm } = geometry;
  const centre = centreOf(finding, geometry);
  const room = 2 * CLEARANCE * pitchXMm;
  if (!centre || finding.kind === 'no-display' || finding.kind === 'other') return [];
  if ('col' in finding) return ellipse(centre, room, room, 0);
  if ('lengthMm' in finding)
    return ellipse(centre, finding.lengthMm + room, finding.widthMm + room, finding.angleDeg ?? 0);
  if (finding.kind === 'mura') {
    const { lengthMm = room, widthMm = room, angleDeg = 0 } = finding.extent ?? {};
    return ellipse(centre, lengthMm, widthMm, angleDeg);
  }
  const vertical = finding.orientation === 'vertical';
  const pixels = (finding.to ?? (vertical ? rows : columns) - 1) - (finding.from ?? 0) + 1;
  const [halfX, halfY] = vertical ? [room / 2, (pixels * pitchYMm) / 2] : [(pixels * pitchXMm) / 2, room / 2];
  return rectangle(centre.xMm - halfX, centre.yMm - halfY, centre.xMm + halfX, centre.yMm + halfY);
}
