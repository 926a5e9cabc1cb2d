import { UnstyledButton } from '@mantine/core';
import type { PanelGeometry, PointMm } from '@panelgate/contracts';
import type { MouseEvent, ReactNode } from 'react';
import { middleOf } from './finding-fields';
import { FindingMarks, type MarkedFinding } from './finding-marks';

const WIDTH = 600;
const GRID_MM = 10;

interface PanelOutlineProps {
  geometry: PanelGeometry;
  marks: MarkedFinding[];
  label: string;
  /** Makes it a button. The keyboard picks the middle. */
  onPick?: ((point: PointMm) => void) | undefined;
}

/** The active area to scale, with a 10 mm grid. */
export function PanelOutline({ geometry, marks, label, onPick }: PanelOutlineProps): ReactNode {
  const scale = WIDTH / (geometry.columns * geometry.pitchXMm);
  const height = geometry.rows * geometry.pitchYMm * scale;
  const lines = (extent: number): number[] =>
    Array.from({ length: Math.floor(extent / scale / GRID_MM) }, (_, index) => (index + 1) * GRID_MM * scale);
  const grid = [...lines(WIDTH).map((x) => `M${x} 0V${height}`), ...lines(height).map((y) => `M0 ${y}H${WIDTH}`)].join(
    '',
  );
  const drawing = (
    <svg
      viewBox={`0 0 ${WIDTH} ${height}`}
      aria-label={label}
      aria-hidden={onPick && true}
      style={{ display: 'block', background: '#2b3036', borderRadius: 4 }}
    >
      <path d={grid} stroke="#464d55" />
      <FindingMarks
        marks={marks}
        geometry={geometry}
        project={({ xMm, yMm }) => ({ x: xMm * scale, y: yMm * scale })}
      />
    </svg>
  );
  if (!onPick) return drawing;

  const pick = (event: MouseEvent): void => {
    const box = event.currentTarget.getBoundingClientRect();
    const mmPerPixel = WIDTH / scale / box.width;
    const byKeyboard = event.detail === 0;
    onPick(
      byKeyboard
        ? middleOf(geometry)
        : { xMm: (event.clientX - box.left) * mmPerPixel, yMm: (event.clientY - box.top) * mmPerPixel },
    );
  };
  return (
    <UnstyledButton aria-label={label} w="100%" style={{ cursor: 'crosshair' }} onClick={pick}>
      {drawing}
    </UnstyledButton>
  );
}
