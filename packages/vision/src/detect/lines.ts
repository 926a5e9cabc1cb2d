import type { LineFinding, PanelGeometry } from '@panelgate/contracts';
import type { Plane } from '../maths/plane.js';
import { clamp, median, robustSigma } from '../maths/statistics.js';
import type { Relief } from './relief.js';

export interface Line {
  orientation: LineFinding['orientation'];
  index: number;
  from: number;
  to: number;
  /** Its median height in the plane it was found in. Negative for a trough. */
  level: number;
}

/** Below `least` nothing is a line; above `strong` it is one even in a wide block. */
export interface LineLevels {
  least: number;
  strong: number;
}

const STRETCH = 12;
const STRETCH_SIGMAS = 4;
const LEAST_PIXELS = 2 * STRETCH;
/** Anything shorter is a fibre or a chain of dots. */
const LEAST_MM = 10;
/** A neighbour that only catches a line's blur stays below this share of it. */
const OWN_SHARE = 0.75;
/** More faint lines than this side by side are a band of mura; more that reach no edge are a blemish. */
const WIDEST_GROUP = 4;
const FAINT = 0.25;
/** A broken source or gate line runs out to an edge. A short stretch that reaches none must stand out this much more. */
const ADRIFT_FACTOR = 2.5;

export function valuesAlong(
  { width, height, data }: Plane,
  orientation: Line['orientation'],
  index: number,
): Float32Array {
  if (orientation === 'horizontal') return data.slice(index * width, (index + 1) * width);
  const values = new Float32Array(height);
  for (let row = 0; row < height; row++) values[row] = data[row * width + index]!;
  return values;
}

/** The sum over each stretch of each column and each row, in one pass. A line's stretches lie together. */
function stretchSums({ width, height, data }: Plane): Record<Line['orientation'], Plane> {
  const [down, across] = [Math.floor(height / STRETCH), Math.floor(width / STRETCH)];
  const vertical = new Float32Array(width * down);
  const horizontal = new Float32Array(height * across);
  const columns = new Float32Array(width);
  for (let y = 0; y < height; y++) {
    const start = y * width;
    for (let x = 0; x < width; x++) columns[x]! += data[start + x]!;
    for (let stretch = 0; stretch < across; stretch++) {
      let total = 0;
      for (let at = start + stretch * STRETCH, end = at + STRETCH; at < end; at++) total += data[at]!;
      horizontal[y * across + stretch] = total;
    }
    if ((y + 1) % STRETCH !== 0) continue;
    for (let x = 0; x < width; x++) vertical[x * down + (y + 1) / STRETCH - 1] = columns[x]!;
    columns.fill(0);
  }
  return {
    vertical: { width: down, height: width, data: vertical },
    horizontal: { width: across, height, data: horizontal },
  };
}

/** Walks out from `start` for as long as the line, on balance, goes on. */
function endOf(values: Float32Array, start: number, direction: number, level: number): number {
  let [end, best, balance] = [start, 0, 0];
  for (let at = start + direction; at >= 0 && at < values.length && balance > best - STRETCH; at += direction) {
    balance += clamp(values[at]! / level, 0, 1) - 0.5;
    if (balance >= best) [end, best] = [at, balance];
  }
  return end;
}

/** A faint line ends within two pixels on at least one side. A wave of moiré or a leak of light does not. */
function isSharp(plane: Plane, { orientation, index, from, to, level }: Line): boolean {
  const count = orientation === 'vertical' ? plane.width : plane.height;
  const flanks = [index - 2, index + 2].filter((beside) => beside > 0 && beside < count - 1);
  const shares = flanks.map((beside) => median(valuesAlong(plane, orientation, beside).subarray(from, to + 1)) / level);
  return Math.min(...shares) < 0.4;
}

function traceLines(
  plane: Plane,
  sums: Plane,
  orientation: Line['orientation'],
  { least, strong }: LineLevels,
  shortest: number,
): Line[] {
  const lines: Line[] = [];
  const leastRun = Math.max(2, Math.floor(shortest / STRETCH) - 1);
  const bar = least * STRETCH;
  for (let index = 0; index < sums.height; index++) {
    let [run, sign, reached] = [0, 0, -1];
    for (let stretch = 0; stretch <= sums.width; stretch++) {
      const total = stretch < sums.width ? sums.data[index * sums.width + stretch]! : 0;
      const now = total > bar ? 1 : total < -bar ? -1 : 0;
      if (now !== sign && sign !== 0 && run >= leastRun) {
        const values = valuesAlong(plane, orientation, index);
        const level = median(values.subarray((stretch - run) * STRETCH, stretch * STRETCH));
        const middle = Math.floor((stretch - run / 2) * STRETCH);
        // Near an edge the background is known from one side only.
        const doubt = Math.min(index, sums.height - 1 - index) < STRETCH / 2 ? 2 : 1;
        if (sign * level > doubt * least && middle > reached) {
          const [from, to] = [endOf(values, middle, -1, level), endOf(values, middle, 1, level)];
          const line = { orientation, index, from, to, level };
          const adrift = from > STRETCH && to < values.length - STRETCH && to - from < values.length / 2;
          const credible = sign * level > (adrift ? ADRIFT_FACTOR : 1) * least && isSharp(plane, line);
          if (to - from + 1 >= shortest && (sign * level > strong || credible)) lines.push(line);
          reached = to;
        }
      }
      run = now === sign ? run + 1 : 1;
      sign = now;
    }
  }
  return lines;
}

export function areBeside(a: Line, b: Line, reach: number): boolean {
  return a.orientation === b.orientation && Math.abs(a.index - b.index) <= reach && a.from <= b.to && b.from <= a.to;
}

/** Drops blur beside a line, the background's overshoot near a strong one, and what is too wide to be lines. */
function ownLines(lines: Line[], length: number): Line[] {
  const byIndex = new Map<number, Line[]>();
  for (const line of lines) byIndex.set(line.index, [...(byIndex.get(line.index) ?? []), line]);
  const near = (line: Line, reach: number): Line[] =>
    Array.from({ length: 2 * reach + 1 }, (_, offset) => byIndex.get(line.index + offset - reach) ?? [])
      .flat()
      .filter((other) => areBeside(line, other, reach));
  return lines.filter((line) => {
    const size = Math.abs(line.level);
    const alike = near(line, WIDEST_GROUP).filter((other) => other.level * line.level > 0);
    if (alike.some((other) => areBeside(line, other, 1) && size < OWN_SHARE * Math.abs(other.level))) return false;
    if (near(line, STRETCH).some((other) => size < 0.12 * Math.abs(other.level))) return false;
    const wide = alike.filter((other) => other.level / line.level > 0.5).length > WIDEST_GROUP;
    return !wide || (size > FAINT && (line.from < 2 || line.to > length - 3));
  });
}

/** A block of dead columns also makes every row look partly dead. The longer reading is the true one. */
function withoutCrossings(lines: Line[], others: Line[], length: number, otherLength: number): Line[] {
  return lines.filter((line) => {
    const share = (line.to - line.from + 1) / length;
    const crossing = others.filter(
      (other) =>
        other.index >= line.from &&
        other.index <= line.to &&
        line.index >= other.from &&
        line.index <= other.to &&
        (other.to - other.from + 1) / otherLength > share,
    );
    return crossing.length < 0.7 * (line.to - line.from);
  });
}

/** Rows and columns that stand at least `least` above or below the rest, over all or part of their length. */
export function findLines(relief: Relief, { least, strong }: LineLevels, geometry: PanelGeometry): Line[] {
  const { width, height } = relief;
  const sums = stretchSums(relief);

  const find = (orientation: Line['orientation'], length: number, pitchMm: number): Line[] => {
    const shortest = Math.max(LEAST_PIXELS, Math.min(LEAST_MM / pitchMm, length / 2));
    // On a panel that lies square to the sensor, what is left of the moiré runs along the lines.
    const bar = Math.max(least, relief.noise, (STRETCH_SIGMAS * robustSigma(sums[orientation].data)) / STRETCH);
    return ownLines(
      traceLines(relief, sums[orientation], orientation, { least: Math.min(bar, strong), strong }, shortest),
      length,
    );
  };
  const vertical = find('vertical', height, geometry.pitchYMm);
  const horizontal = find('horizontal', width, geometry.pitchXMm);
  return [
    ...withoutCrossings(vertical, horizontal, height, width),
    ...withoutCrossings(horizontal, vertical, width, height),
  ];
}
