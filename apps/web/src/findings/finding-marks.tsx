import { centreOf, type Finding, type PanelGeometry, type PointMm } from '@panelgate/contracts';
import type { ReactNode } from 'react';
import { outlineOf } from './outline-of';

export interface MarkedFinding {
  finding: Finding;
  /** As in the list beside the picture. */
  number: number;
  /** It breaks a criterion, raises a question, or is within the limits. */
  weight: 'violation' | 'question' | 'noted';
  selected?: boolean;
}

/** Fixed colours, since the marks lie on photos, which are dark or bright whatever the theme. */
const STROKES = {
  violation: { stroke: '#ff5c4d' },
  question: { stroke: '#ffc23d', strokeDasharray: '6 3' },
  noted: { stroke: '#7fd4ff', strokeDasharray: '3 1.5' },
};
const RING_PX = 13;
const MAX_DRAWN = 500;

interface FindingMarksProps {
  marks: MarkedFinding[];
  geometry: PanelGeometry;
  /** From the panel to the pixels of the enclosing SVG. */
  project: (point: PointMm) => { x: number; y: number };
}

/** Draws each finding at its true size, with a ring while it is too small to see. */
export function FindingMarks({ marks, geometry, project }: FindingMarksProps): ReactNode {
  return marks
    .filter((mark, index) => index < MAX_DRAWN || mark.selected)
    .map(({ finding, number, weight, selected }) => {
      const centre = centreOf(finding, geometry);
      if (!centre) return null;
      const { x, y } = project(centre);
      const points = outlineOf(finding, geometry).map(project);
      const reach = Math.max(...points.map((point) => Math.hypot(point.x - x, point.y - y)));
      const small = reach < RING_PX;
      const shape = small ? (
        <circle cx={x} cy={y} r={RING_PX} />
      ) : (
        <polygon points={points.map((point) => `${point.x},${point.y}`).join(' ')} />
      );
      const offset = finding.kind === 'line-defect' ? 6 : Math.max(reach, RING_PX) * 0.75 + 3;
      const width = selected ? 3.5 : 2;
      return (
        <g key={`${number}-${selected}`} fill="none">
          <g stroke="#000" strokeWidth={width + 2}>
            {shape}
          </g>
          <g {...STROKES[weight]} strokeWidth={width}>
            {shape}
          </g>
          <text
            x={x + offset}
            y={y - offset}
            fill={STROKES[weight].stroke}
            stroke="#000"
            strokeWidth={3}
            paintOrder="stroke"
            fontSize={selected ? 17 : 13}
            fontWeight={700}
          >
            {number}
          </text>
        </g>
      );
    });
}
