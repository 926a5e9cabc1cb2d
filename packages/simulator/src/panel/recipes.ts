import { CHANNELS, type DotFinding, type MarkFinding, type PanelGeometry, type Random } from '@panelgate/contracts';
import { between, oneOf } from './chance.js';
import type { MuraLook, PlantedDefect, PlantedLine, PlantedMark } from './defects.js';
import { measureMura } from './mura.js';

interface Site {
  geometry: PanelGeometry;
  random: Random;
}

type Range = readonly [number, number];

function sizeOf({ columns, rows, pitchXMm, pitchYMm }: PanelGeometry): { widthMm: number; heightMm: number } {
  return { widthMm: columns * pitchXMm, heightMm: rows * pitchYMm };
}

function dot({ geometry, random }: Site, kind: DotFinding['kind']): DotFinding {
  const col = Math.floor(random() * geometry.columns);
  const row = Math.floor(random() * geometry.rows);
  return { kind, col, row, channel: oneOf(random, CHANNELS) };
}

function adjacentDots(site: Site, kind: DotFinding['kind']): DotFinding[] {
  const first = dot(site, kind);
  if (site.geometry.rows === 1 || site.random() < 0.5) {
    return [first, { ...first, channel: first.channel === 'G' ? 'B' : 'G' }];
  }
  return [first, { ...first, row: first.row === 0 ? 1 : first.row - 1 }];
}

function line({ geometry, random }: Site, strength: number, partial: boolean): PlantedLine {
  const vertical = random() < 0.6;
  const [count, length] = vertical ? [geometry.columns, geometry.rows] : [geometry.rows, geometry.columns];
  const breakAt = Math.floor(between(random, 0.3, 0.7) * length);
  const span = random() < 0.5 ? { from: 0, to: breakAt } : { from: breakAt, to: length - 1 };
  return {
    kind: 'line-defect',
    orientation: vertical ? 'vertical' : 'horizontal',
    index: Math.floor(random() * count),
    polarity: oneOf(random, ['bright', 'dark'] as const),
    ...(partial && span),
    // A source line feeds one stripe of a column; a gate line feeds a whole row.
    look: { strength, ...(vertical && { channel: oneOf(random, CHANNELS) }) },
  };
}

function mark({ geometry, random }: Site, kind: MarkFinding['kind'], length: Range, width?: Range): PlantedMark {
  const { widthMm, heightMm } = sizeOf(geometry);
  const lengthMm = Math.min(between(random, ...length), widthMm / 3, heightMm / 3);
  return {
    kind,
    xMm: between(random, lengthMm, widthMm - lengthMm),
    yMm: between(random, lengthMm, heightMm - lengthMm),
    lengthMm,
    widthMm: width ? between(random, ...width) : lengthMm * between(random, 0.7, 1),
    angleDeg: between(random, 0, 180),
  };
}

function blotch({ geometry, random }: Site): MuraLook {
  const { widthMm, heightMm } = sizeOf(geometry);
  const sigma = between(random, 0.04, 0.09) * Math.min(widthMm, heightMm);
  return {
    xMm: between(random, 0.15, 0.85) * widthMm,
    yMm: between(random, 0.15, 0.85) * heightMm,
    sigmaXMm: sigma * between(random, 0.8, 1.25),
    sigmaYMm: sigma * between(random, 0.8, 1.25),
    peak: between(random, 0.09, 0.16) * oneOf(random, [-1, 1]),
  };
}

function band(site: Site): MuraLook {
  const look = blotch(site);
  const endless = 1e6;
  return site.random() < 0.5
    ? { ...look, sigmaXMm: look.sigmaXMm * 0.6, sigmaYMm: endless }
    : { ...look, sigmaXMm: endless, sigmaYMm: look.sigmaYMm * 0.6 };
}

function atEdge(site: Site): MuraLook {
  const look = blotch(site);
  const { widthMm, heightMm } = sizeOf(site.geometry);
  return site.random() < 0.5
    ? { ...look, xMm: oneOf(site.random, [0, widthMm]), sigmaYMm: look.sigmaYMm * 2 }
    : { ...look, yMm: oneOf(site.random, [0, heightMm]), sigmaXMm: look.sigmaXMm * 2 };
}

/** Each fault that can be planted, drawn at a random place and size. */
export const RECIPES = {
  'bright-dot': (site) => [dot(site, 'bright-dot')],
  'dark-dot': (site) => [dot(site, 'dark-dot')],
  'partial-bright-dot': (site) => [{ ...dot(site, 'bright-dot'), areaFraction: between(site.random, 0.25, 0.75) }],
  'partial-dark-dot': (site) => [{ ...dot(site, 'dark-dot'), areaFraction: between(site.random, 0.4, 0.75) }],
  'weak-dot': (site) => [{ ...dot(site, 'bright-dot'), level: between(site.random, 0.03, 0.08), weak: true }],
  'adjacent-bright-dots': (site) => adjacentDots(site, 'bright-dot'),
  'adjacent-dark-dots': (site) => adjacentDots(site, 'dark-dot'),
  line: (site) => [line(site, 1, false)],
  'partial-line': (site) => [line(site, 1, true)],
  'weak-line': (site) => [line(site, between(site.random, 0.12, 0.25), false)],
  'mura-spot': (site) => [measureMura(blotch(site), site.geometry)],
  'mura-band': (site) => [measureMura(band(site), site.geometry)],
  'mura-edge': (site) => [measureMura(atEdge(site), site.geometry)],
  'light-leak': (site) => [
    measureMura({ ...atEdge(site), peak: between(site.random, 2, 5), onBlack: true }, site.geometry),
  ],
  'colour-blotch': (site) => {
    const look = blotch(site);
    return [measureMura({ ...look, peak: look.peak * 1.5, channel: oneOf(site.random, CHANNELS) }, site.geometry)];
  },
  particle: (site) => [mark(site, 'foreign-material', [0.2, 0.7])],
  fibre: (site) => [
    {
      ...mark(site, 'foreign-material', [1, 4], [0.04, 0.1]),
      look: { opacity: 0.9, bendDeg: between(site.random, -35, 35) },
    },
  ],
  dust: (site) => [mark(site, 'dust', [0.1, 0.35])],
  scratch: (site) => [mark(site, 'scratch', [2, 9], [0.03, 0.09])],
  'dead-panel': () => [{ kind: 'no-display' }],
} satisfies Record<string, (site: Site) => PlantedDefect[]>;

export type DefectRecipe = keyof typeof RECIPES;
export const DEFECT_RECIPES = Object.keys(RECIPES) as DefectRecipe[];
