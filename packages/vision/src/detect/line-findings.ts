import type { DotFinding, LineFinding, PanelGeometry } from '@panelgate/contracts';
import type { Box, Plane } from '../maths/plane.js';
import { clamp, quantile } from '../maths/statistics.js';
import { THRESHOLDS } from '../settings.js';
import { areBeside, findLines, type Line, valuesAlong } from './lines.js';
import type { Relief } from './relief.js';

/** Blur, and on black the doubt about its place, spread a line over this many pixels each side. */
const SPREAD = 3;
/** Where a dot lies near a bright line, up to this much of the line's light is put down to the pixels beside it. */
const SPILT_LEVEL = 0.7;
const WHEN_LIT = { least: THRESHOLDS.leastLine, strong: 0.3 };
const BLACK_NOISE_SIGMAS = 3;

export interface PanelLine extends Line {
  polarity: 'bright' | 'dark';
}

/**
 * One line for each row or column, from the pattern that shows it best: dark ones from the primaries, bright ones from
 * gray, and from gray and black those that no better pattern shows.
 */
export function gatherLines(
  primaries: Relief[],
  gray: Relief,
  black: Relief,
  leastOnBlack: number,
  geometry: PanelGeometry,
): PanelLine[] {
  const lines: PanelLine[] = [];
  const add = (found: Line[], polarity: PanelLine['polarity'], reach: number): void => {
    const known = lines.filter((line) => line.polarity === polarity || reach > 0);
    const fresh = found.filter((line) => !known.some((other) => areBeside(line, other, reach)));
    for (const line of fresh) lines.push({ ...line, polarity });
  };
  const raised = (found: Line[]): Line[] => found.filter(({ level }) => level > 0);
  for (const loss of primaries) add(raised(findLines(loss, WHEN_LIT, geometry)), 'dark', 0);
  const onGray = findLines(gray, WHEN_LIT, geometry);
  add(
    onGray.filter(({ level }) => level < 0),
    'bright',
    0,
  );
  add(raised(onGray), 'dark', 1);
  const least = Math.max(leastOnBlack, BLACK_NOISE_SIGMAS * black.noise);
  const onBlack = raised(findLines(black, { least, strong: Infinity }, geometry));
  // On black the bezel is often brighter than the panel.
  const inside = ({ orientation, index }: Line): boolean =>
    index > 1 && index < (orientation === 'vertical' ? geometry.columns : geometry.rows) - 2;
  add(onBlack.filter(inside), 'bright', SPREAD);
  return lines;
}

export function findingOfLine({ orientation, index, from, to, polarity }: PanelLine): LineFinding {
  return { kind: 'line-defect', orientation, index, from, to, polarity };
}

/** Whether a dot is only a piece of a line of its own kind. */
export function isOnLine({ kind, col, row, level = 1 }: DotFinding, lines: PanelLine[]): boolean {
  const reach = level < SPILT_LEVEL ? 1 : 0;
  return lines.some(({ orientation, index, from, to, polarity }) => {
    const [across, along] = orientation === 'vertical' ? [col, row] : [row, col];
    return kind === `${polarity}-dot` && Math.abs(across - index) <= reach && along >= from - 1 && along <= to + 1;
  });
}

export function boxOfLine({ orientation, index, from, to }: Line): Box {
  return orientation === 'vertical'
    ? { left: index, right: index, top: from, bottom: to }
    : { left: from, right: to, top: index, bottom: index };
}

/** Takes out of a plane what a line explains, so that a fault beside or across it is still seen. */
export function eraseLine(plane: Plane, { orientation, index, from, to }: Omit<Line, 'level'>): void {
  const vertical = orientation === 'vertical';
  const [lines, length] = vertical ? [plane.width, plane.height] : [plane.height, plane.width];
  for (let beside = Math.max(0, index - SPREAD); beside <= Math.min(lines - 1, index + SPREAD); beside++) {
    const values = valuesAlong(plane, orientation, beside);
    const along = values.subarray(from, to + 1);
    const [usual, high] = [quantile(along, 0.5), quantile(along, 0.9)];
    const explained = Math.max(0, 1.15 * usual + 2 * (high - usual));
    // Where the line adds nothing, the spread is only noise.
    if (usual < 0.3 * (high - usual)) continue;
    for (let at = Math.max(0, from - SPREAD); at <= Math.min(length - 1, to + SPREAD); at++) {
      const cell = vertical ? at * plane.width + beside : beside * plane.width + at;
      const rest = values[at]! - clamp(values[at]!, 0, explained);
      plane.data[cell] = rest > 0 ? values[at]! - usual : rest;
    }
  }
}

/** The same for the four edges of a dark photo, where the bezel may shine in. */
export function eraseRim(plane: Plane): void {
  const { width, height } = plane;
  for (const index of [0, width - 1]) eraseLine(plane, { orientation: 'vertical', index, from: 0, to: height - 1 });
  for (const index of [0, height - 1]) eraseLine(plane, { orientation: 'horizontal', index, from: 0, to: width - 1 });
}
