import {
  CHANNELS,
  type DotFinding,
  type Finding,
  type LineFinding,
  type MuraFinding,
  type Question,
} from '@panelgate/contracts';
import type { Criteria, JudgedKind, Zone } from '../schema/criteria.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { type Point, sweepPosition, ticks, type Ticks } from './exact.js';
import { reachesActiveArea } from './on-panel.js';

export type Ask = Question['ask'];

export interface Size {
  length: Ticks;
  width: Ticks;
}

/** A finding that may count, in exact units. */
export interface Subject extends Point {
  /** Its position in the list that was judged. */
  index: number;
  kind: JudgedKind;
  sweep: number;
  edge: 'clear' | 'unclear';
  /** Half its extent, for a line defect. */
  reach?: Point;
  /** A dot's place in the grid of sub-pixels; `cell` is the same as one number. */
  dot?: { stripe: number; row: number; cell: number };
  size?: Size;
  /** How far its length and width may be off. */
  slack: Ticks;
  /** What must be asked before it is known to count at all. */
  unconfirmed?: Ask;
}

/** Leaves a gap between rows, so that the last sub-pixel of one is no neighbour of the first of the next. */
export const CELLS_PER_ROW = 65_536;

type Parts = Point & Partial<Omit<Subject, 'index' | 'kind' | 'sweep'>>;
type Visibility = boolean | 'unknown';

function byThreshold(value: number | undefined, threshold: number | undefined): Visibility {
  return value === undefined || threshold === undefined ? 'unknown' : value >= threshold;
}

function dotVisibility(dot: DotFinding, criteria: Criteria): Visibility {
  if (dot.kind === 'dark-dot' || !criteria.brightDotsThroughNd) return true;
  return dot.visibleThroughNd ?? (dot.weak ? byThreshold(dot.level, criteria.weakDotVisibleFromLevel) : true);
}

function dotParts(dot: DotFinding, { criteria, geometry }: ModuleSpec): Parts | undefined {
  const fraction = dot.areaFraction ?? 1;
  const visible = dotVisibility(dot, criteria);
  if (visible === false || fraction <= (criteria.dotCountsAboveFraction ?? 0)) return undefined;
  const stripe = dot.col * CHANNELS.length + CHANNELS.indexOf(dot.channel);
  const scale = Math.sqrt(fraction);
  return {
    x: (2 * stripe + 1) * (ticks(geometry.pitchXMm) / 6),
    y: (2 * dot.row + 1) * (ticks(geometry.pitchYMm) / 2),
    dot: { stripe, row: dot.row, cell: dot.row * CELLS_PER_ROW + stripe },
    size: sizeOf(ticks(geometry.pitchYMm * scale), ticks((geometry.pitchXMm / CHANNELS.length) * scale)),
    ...(visible === 'unknown' && { unconfirmed: 'nd-filter' }),
  };
}

function muraParts(mura: MuraFinding, criteria: Criteria): Parts | undefined {
  const visible = mura.visibleThroughNd ?? byThreshold(mura.semu, criteria.muraVisibleFromSemu);
  if (visible === false) return undefined;
  return { x: ticks(mura.xMm), y: ticks(mura.yMm), ...(visible === 'unknown' && { unconfirmed: 'nd-filter' }) };
}

function lineParts(line: LineFinding, { geometry }: ModuleSpec): Parts {
  const vertical = line.orientation === 'vertical';
  const { from = 0, to = (vertical ? geometry.rows : geometry.columns) - 1 } = line;
  const [halfX, halfY] = [ticks(geometry.pitchXMm) / 2, ticks(geometry.pitchYMm) / 2];
  const [across, along, span] = [2 * line.index + 1, from + to + 1, Math.abs(to - from)];
  return vertical
    ? { x: across * halfX, y: along * halfY, reach: { x: 0, y: span * halfY } }
    : { x: along * halfX, y: across * halfY, reach: { x: span * halfX, y: 0 } };
}

/** The length is the longer side, whichever way round the two were entered. */
export function sizeOf(a: Ticks, b: Ticks): Size {
  return { length: Math.max(a, b), width: Math.min(a, b) };
}

function partsOf(finding: Exclude<Finding, { kind: 'other' }>, spec: ModuleSpec): Parts | undefined {
  if ('col' in finding) return dotParts(finding, spec);
  if (finding.kind === 'mura') return muraParts(finding, spec.criteria);
  if (finding.kind === 'line-defect') return lineParts(finding, spec);
  if (finding.kind === 'no-display') {
    const centre = { x: ticks(spec.geometry.activeWidthMm) / 2, y: ticks(spec.geometry.activeHeightMm) / 2 };
    return { ...centre, reach: centre };
  }
  if (!reachesActiveArea(finding, spec.geometry)) return undefined;
  return {
    x: ticks(finding.xMm),
    y: ticks(finding.yMm),
    size: sizeOf(ticks(finding.lengthMm), ticks(finding.widthMm)),
    slack: ticks(finding.uncertaintyMm ?? 0),
    edge: finding.edge,
    ...(finding.mightBeDust && { unconfirmed: 'wipe' }),
  };
}

/** Drops what can never count. The rest is sorted by place, so the order of the findings cannot matter. */
export function subjectsOf(spec: ModuleSpec, findings: readonly Finding[]): Subject[] {
  const subjects: Subject[] = [];
  findings.forEach((finding, index) => {
    if (finding.kind === 'dust' || finding.kind === 'other') return;
    const parts = partsOf(finding, spec);
    if (!parts) return;
    const { x, y, reach, dot, size, unconfirmed, edge = 'clear', slack = 0 } = parts;
    subjects.push({
      index,
      kind: finding.kind,
      x,
      y,
      sweep: sweepPosition(parts),
      edge,
      reach,
      dot,
      size,
      slack,
      unconfirmed,
    });
  });
  return subjects.sort((a, b) => a.sweep - b.sweep || a.x - b.x);
}

/** A line that crosses a zone's edge is both inside and outside it. */
export function relationTo(zone: Zone, { x, y, reach = { x: 0, y: 0 } }: Subject): 'inside' | 'outside' | 'both' {
  const [left, right] = [ticks(zone.leftMm), ticks(zone.rightMm)];
  const [top, bottom] = [ticks(zone.topMm), ticks(zone.bottomMm)];
  if (x + reach.x < left || x - reach.x > right || y + reach.y < top || y - reach.y > bottom) return 'outside';
  const whole = x - reach.x >= left && x + reach.x <= right && y - reach.y >= top && y + reach.y <= bottom;
  return whole ? 'inside' : 'both';
}
