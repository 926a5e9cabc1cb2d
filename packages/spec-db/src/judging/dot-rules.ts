import { CHANNELS, type PanelGeometry } from '@panelgate/contracts';
import type { RuleOf } from '../schema/criteria.js';
import { type Breach, overLimit } from './breach.js';
import type { Member } from './sorter.js';
import { CELLS_PER_ROW } from './subjects.js';

const SHARING_AN_EDGE = [-1, 1, -CELLS_PER_ROW, CELLS_PER_ROW];
const DIAGONAL = [-CELLS_PER_ROW - 1, -CELLS_PER_ROW + 1, CELLS_PER_ROW - 1, CELLS_PER_ROW + 1];

/** The runs of touching sub-pixels among the dots. */
export function runsOf(members: readonly Member[], diagonals: boolean): Member[][] {
  const steps = diagonals ? [...SHARING_AN_EDGE, ...DIAGONAL] : SHARING_AN_EDGE;
  const unvisited = new Map<number, Member>();
  for (const member of members) if (member.subject.dot) unvisited.set(member.subject.dot.cell, member);
  const runs: Member[][] = [];
  for (const [start, first] of unvisited) {
    const [run, cells] = [[first], [start]];
    unvisited.delete(start);
    for (const cell of cells) {
      for (const step of steps) {
        const neighbour = unvisited.get(cell + step);
        if (!neighbour) continue;
        unvisited.delete(cell + step);
        run.push(neighbour);
        cells.push(cell + step);
      }
    }
    runs.push(run);
  }
  return runs;
}

/** A run counts once for each whole group in it, so that a dot which joins two pairs never makes them fewer. */
export function adjacentBreaches(rule: RuleOf<'adjacent'>, members: Member[], diagonals: boolean): Breach[] {
  const runs = runsOf(members, diagonals).filter((run) => run.length >= rule.groupSize);
  const groups = runs.reduce((sum, run) => sum + Math.floor(run.length / rule.groupSize), 0);
  const params = { size: rule.groupSize };
  return overLimit({ rule, code: 'too-many-adjacent', limit: rule.max, members: runs.flat(), params }, groups);
}

function byPixel(members: readonly Member[]): Map<number, Member[]> {
  const pixels = new Map<number, Member[]>();
  for (const member of members) {
    const { dot } = member.subject;
    if (!dot) continue;
    const pixel = dot.row * CELLS_PER_ROW + Math.floor(dot.stripe / CHANNELS.length);
    pixels.set(pixel, [...(pixels.get(pixel) ?? []), member]);
  }
  return pixels;
}

/** Any window can slide right until a faulty pixel is in its first column, so only those are tried. */
export function clusterBreaches(rule: RuleOf<'cluster'>, members: Member[]): Breach[] {
  const pixels = byPixel(members);
  const window = rule.windowPixels;
  for (const pixel of pixels.keys()) {
    const rows: Member[][] = [];
    for (let down = 1 - window; down < window; down++) {
      const row: Member[] = [];
      for (let across = 0; across < window; across++)
        row.push(...(pixels.get(pixel + down * CELLS_PER_ROW + across) ?? []));
      rows.push(row);
      if (rows.length > window) rows.shift();
      if (down < 0 || rows.reduce((sum, each) => sum + each.length, 0) <= rule.max) continue;
      return overLimit({ rule, code: 'cluster', limit: rule.max, members: rows.flat(), params: { window } });
    }
  }
  return [];
}

/** Per million pixels: bright pixels, dark pixels, and twice the bright sub-pixels plus the dark ones. */
const ISO_ALLOWANCES = {
  '0': [0, 0, 0],
  I: [1, 1, 5],
  II: [2, 2, 10],
  III: [5, 15, 100],
  IV: [50, 150, 1000],
} as const;

export function isoBreaches(
  rule: RuleOf<'iso-9241-307'>,
  members: Member[],
  { columns, rows }: PanelGeometry,
): Breach[] {
  const bright: Member[] = [];
  const dark: Member[] = [];
  const subPixels: Member[] = [];
  const isBright = ({ subject }: Member): boolean => subject.kind === 'bright-dot';
  for (const dots of byPixel(members).values()) {
    const whole = dots.length === CHANNELS.length;
    if (whole && dots.every(isBright)) bright.push(...dots);
    else if (whole && !dots.some(isBright)) dark.push(...dots);
    else subPixels.push(...dots);
  }
  const [brightMax, darkMax, scoreMax] = ISO_ALLOWANCES[rule.pixelClass];
  const over = (code: Breach['code'], perMillion: number, dots: Member[], count: number): Breach[] => {
    const limit = Math.floor((perMillion * columns * rows) / 1e6);
    return overLimit({ rule, part: code, code, limit, members: dots, params: { pixelClass: rule.pixelClass } }, count);
  };
  return [
    ...over('iso-bright-pixels', brightMax, bright, bright.length / CHANNELS.length),
    ...over('iso-dark-pixels', darkMax, dark, dark.length / CHANNELS.length),
    ...over('iso-sub-pixels', scoreMax, subPixels, subPixels.length + subPixels.filter(isBright).length),
  ];
}
