import type { DefectClass } from '@panelgate/contracts';
import type { Spread } from '../schema/common.js';
import type { Band, Rule, Selector } from '../schema/criteria.js';
import type { Characteristic, PowerSequence } from '../schema/electrical.js';
import type { Check, Doubt } from '../schema/inspection.js';
import type { OpticalLimit, OpticalQuantity, PointSet } from '../schema/optical.js';
import type { ReliabilityTest } from '../schema/reliability.js';

/** A table's Min, Typ and Max cells, with null for an empty one. */
type Cells = [min: number | null, typ?: number | null, max?: number | null];

function spread([min, typ, max]: Cells): Spread {
  return { ...(min != null && { min }), ...(typ != null && { typ }), ...(max != null && { max }) };
}

export function figures(section: string, rows: [title: string, unit: string, ...Cells][]): Characteristic[] {
  return rows.map(([title, unit, ...cells]) => ({ section, title, ...spread(cells), unit }));
}

export function logicLevels(section: string): Characteristic[] {
  return figures(section, [
    ['Logic input, high', '× supply', 0.7, null, 1],
    ['Logic input, low', '× supply', 0, null, 0.3],
  ]);
}

export function setupAndHold(section: string, signals: string[], ns: number): Characteristic[] {
  return signals.map((signal) => ({ section, title: `${signal} set-up and hold times`, min: ns, unit: 'ns' }));
}

export function opticalLimits(
  common: Omit<OpticalLimit, 'quantity'>,
  rows: Partial<Record<OpticalQuantity, Cells>>,
): OpticalLimit[] {
  return Object.entries(rows).map(([quantity, cells]) => ({
    quantity: quantity as OpticalQuantity,
    ...common,
    ...spread(cells),
  }));
}

/** The centres of a three-by-three division of the active area. */
export function ninePoints(widthMm: number, heightMm: number): PointSet['points'] {
  const sixths = [1, 3, 5];
  const at = (sizeMm: number, sixth: number): number => Math.round((sizeMm * sixth * 1000) / 6) / 1000;
  return sixths.flatMap((down) => sixths.map((across) => ({ xMm: at(widthMm, across), yMm: at(heightMm, down) })));
}

/** For a datasheet with no sequence: logic before signals, and the backlight only over a valid picture. */
export function usualSequence(section: string, rail: string): PowerSequence {
  return {
    section,
    on: [
      { target: rail, waitAfterMs: 20, assumed: true },
      { target: 'data', waitAfterMs: 200, assumed: true },
      { target: 'backlight', assumed: true },
    ],
    off: [
      { target: 'backlight', waitAfterMs: 20, assumed: true },
      { target: 'data', waitAfterMs: 100, assumed: true },
      { target: rail, assumed: true },
    ],
  };
}

type CheckRow = [id: string, title: string, requirement: string, measure?: Check['measure']];

export function checks(section: string, defectClass: DefectClass, rows: CheckRow[]): Check[] {
  return rows.map(([id, title, requirement, measure]) => ({
    id,
    title,
    section,
    class: defectClass,
    requirement,
    ...(measure && { measure }),
  }));
}

export function doubt(id: string, kind: Doubt['kind'], section: string, text: string): Doubt {
  return { id, kind, section, text };
}

export function overlapDoubt(id: string, section: string, text: string): Doubt {
  const readings = [
    { id: 'lenient', text: 'Where rows overlap, the one that ignores the mark wins.' },
    { id: 'strict', text: 'Where rows overlap, the stricter one wins.' },
  ];
  return { ...doubt(id, 'contradiction', section, text), readings };
}

export const BRIGHT: Selector[] = [{ kinds: ['bright-dot'] }];
export const DARK: Selector[] = [{ kinds: ['dark-dot'] }];
export const DOTS: Selector[] = [{ kinds: ['bright-dot', 'dark-dot'] }];

/** The common table: ignored up to a diameter, so many allowed up to each further one, and none beyond. */
export function diameterBands(ignoredUpTo: number, ...allowed: [upTo: number, max: number][]): Band[] {
  const bands: Band[] = [{ diameterMm: { upTo: ignoredUpTo }, outcome: 'ignored' }];
  let above = ignoredUpTo;
  for (const [upTo, max] of allowed) {
    bands.push({ diameterMm: { above, upTo }, outcome: 'counted', max });
    above = upTo;
  }
  return [...bands, { diameterMm: { above }, outcome: 'forbidden' }];
}

/** What every datasheet forbids: a dead panel, a line, and mura that shows. */
export function displayRules(sections: { noDisplay: string; line: string; mura: string }): Rule[] {
  const none = { type: 'count', max: 0 } as const;
  return [
    {
      ...none,
      id: 'no-display',
      title: 'No display',
      section: sections.noDisplay,
      class: 'major',
      of: [{ kinds: ['no-display'] }],
    },
    {
      ...none,
      id: 'line-defects',
      title: 'Line defects',
      section: sections.line,
      class: 'major',
      of: [{ kinds: ['line-defect'] }],
    },
    { ...none, id: 'mura', title: 'Mura', section: sections.mura, class: 'minor', of: [{ kinds: ['mura'] }] },
  ];
}

/** Two bright and three dark dots, none of them adjacent. */
export function loneDotRules(section: string): Rule[] {
  const minor = { section, class: 'minor' } as const;
  const adjacent = { type: 'adjacent', ...minor, max: 0 } as const;
  return [
    { type: 'count', id: 'bright-dots', title: 'Bright dots', ...minor, of: BRIGHT, max: 2 },
    { ...adjacent, id: 'bright-pairs', title: 'Two adjacent bright dots', of: BRIGHT, groupSize: 2 },
    { ...adjacent, id: 'bright-triples', title: 'Three adjacent bright dots', of: BRIGHT, groupSize: 3 },
    { type: 'count', id: 'dark-dots', title: 'Dark dots', ...minor, of: DARK, max: 3 },
    { ...adjacent, id: 'dark-pairs', title: 'Two adjacent dark dots', of: DARK, groupSize: 2 },
    { ...adjacent, id: 'dark-triples', title: 'Three adjacent dark dots', of: DARK, groupSize: 3 },
  ];
}

type Climate = Extract<ReliabilityTest, { kind: 'climate' }>;

/** Storage at 80 and −30 °C, and operation at 70 and −20 °C. */
export function hotAndColdTests(
  common: Pick<Climate, 'section' | 'hours' | 'toleranceC' | 'recoveryHours'>,
  operating: Partial<Climate> = {},
): Climate[] {
  const stored = { kind: 'climate', ...common, powered: false } as const;
  const running = { ...stored, powered: true, ...operating };
  return [
    { ...stored, id: 'hot-storage', title: 'High-temperature storage', temperatureC: 80 },
    { ...stored, id: 'cold-storage', title: 'Low-temperature storage', temperatureC: -30 },
    { ...running, id: 'hot-operation', title: 'High-temperature operation', temperatureC: 70 },
    { ...running, id: 'cold-operation', title: 'Low-temperature operation', temperatureC: -20 },
  ];
}

export const USUAL_TEMPERATURES = { operatingC: { min: -20, max: 70 }, storageC: { min: -30, max: 80 } };
