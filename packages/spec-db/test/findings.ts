import { readFileSync } from 'node:fs';
import type { Channel, DotFinding, MarkFinding } from '@panelgate/contracts';
import { findModule, type ModuleSpec, readSpecFile } from '../src/index.js';

export const ASI = findModule('ASI-T-500MA8F6-W');
export const DEM = findModule('DEM480272F1-TMH-PW-N');
export const ATM = findModule('ATM0500M27K');
export const HDA = findModule('HDA570C-G');
export const AFV = findModule('AFV800480A02-7.0N12NTN');

export const EXAMPLE_YAML = readFileSync(new URL('../../../docs/examples/module.yaml', import.meta.url), 'utf8');
export const EXAMPLE = readSpecFile(EXAMPLE_YAML, 'module.yaml');

export function edited(spec: ModuleSpec, edit: (copy: ModuleSpec) => unknown): ModuleSpec {
  const copy: ModuleSpec = JSON.parse(JSON.stringify(spec));
  edit(copy);
  return copy;
}

export function bright(col: number, row: number, channel: Channel = 'G', more: Partial<DotFinding> = {}): DotFinding {
  return { kind: 'bright-dot', col, row, channel, ...more };
}

export function dark(col: number, row: number, channel: Channel = 'G', more: Partial<DotFinding> = {}): DotFinding {
  return { kind: 'dark-dot', col, row, channel, ...more };
}

export function mark(
  kind: MarkFinding['kind'],
  lengthMm: number,
  widthMm = lengthMm,
  more: Partial<MarkFinding> = {},
): MarkFinding {
  return { kind, xMm: 5, yMm: 5, lengthMm, widthMm, ...more };
}

export function spot(diameterMm: number, more: Partial<MarkFinding> = {}): MarkFinding {
  return mark('foreign-material', diameterMm, diameterMm, more);
}

export function times<Item>(count: number, item: Item): Item[] {
  return Array.from({ length: count }, () => item);
}

/** Lays marks out on a grid, far enough apart for the spacing rules. */
export function apart(marks: MarkFinding[], stepMm = 16): MarkFinding[] {
  return marks.map((each, at) => ({ ...each, xMm: 5 + (at % 5) * stepMm, yMm: 5 + Math.floor(at / 5) * stepMm }));
}

export function dotsApart(count: number, dot: typeof bright, row: number): DotFinding[] {
  return Array.from({ length: count }, (_, at) => dot(5 + 60 * at, row));
}
