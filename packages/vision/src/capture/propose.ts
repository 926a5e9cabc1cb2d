import type { PanelGeometry, Pattern, PhotoMapping } from '@panelgate/contracts';
import type { PhotoFile } from '../files/picture.js';
import { readPhoto } from '../files/read-photo.js';
import { mean } from '../maths/statistics.js';
import { registerBlack } from '../register/register-black.js';
import { registerFollower } from '../register/register-lit.js';
import type { Frame } from '../sampling/frame.js';
import { PRIMARIES, primarySeen } from './patterns.js';
import { surveyOf } from './survey.js';

interface Candidate {
  file: PhotoFile;
  primary: number | null;
  light: number;
  /** Light for each unit of exposure, where EXIF gives that. */
  radiance: number;
}

/** Of the brightest photo's light; gray stays above it at any usual exposure, and black below. */
const DARK = 0.14;

async function frameOf(file: PhotoFile, linear: boolean): Promise<Frame> {
  return { ...(await readPhoto(file)), linear };
}

/** Black leaks enough light to show the active area's edges; by sidelight the panel is off. */
async function blackAmong(
  dark: Candidate[],
  lit: Candidate | undefined,
  geometry: PanelGeometry,
  linear: boolean,
): Promise<Candidate | undefined> {
  const placed =
    lit &&
    registerFollower({ frame: await frameOf(lit.file, linear), geometry, primary: lit.primary }, undefined, false);
  const mapping: PhotoMapping | undefined = placed?.mapping;
  for (const candidate of mapping ? dark : []) {
    if (registerBlack({ frame: await frameOf(candidate.file, linear), geometry, primary: null }, mapping!).followed)
      return candidate;
  }
  return undefined;
}

/**
 * Proposes patterns for files whose names hold none, from their colour and brightness. `named` are the files that have
 * theirs. A mono camera's primaries look alike, so they get no proposal.
 */
export async function proposePatterns(
  unnamed: PhotoFile[],
  named: Map<Pattern, PhotoFile>,
  geometry: PanelGeometry,
  linear: boolean,
): Promise<Map<Pattern, PhotoFile>> {
  const candidates: Candidate[] = [];
  let mono = true;
  for (const file of [...unnamed, ...named.values()]) {
    const frame = await frameOf(file, linear);
    const survey = surveyOf(frame);
    const light = mean(survey.colour);
    candidates.push({ file, primary: primarySeen(survey.colour), light, radiance: light / (frame.exposure ?? 1) });
    mono &&= survey.mono;
  }
  const proposals = new Map<Pattern, PhotoFile>();
  const isOpen = (pattern: Pattern): boolean => !named.has(pattern);
  /** Proposes only where there are as many photos of a kind as there are patterns that lack one. */
  const deal = (patterns: Pattern[], photos: Candidate[]): void => {
    const open = patterns.filter(isOpen);
    if (open.length === photos.length) open.forEach((pattern, index) => proposals.set(pattern, photos[index]!.file));
  };

  const brightest = Math.max(...candidates.map(({ radiance }) => radiance));
  const isDark = ({ radiance, primary }: Candidate): boolean =>
    radiance < (primary === null ? DARK : DARK / 3) * brightest;
  const free = candidates.slice(0, unnamed.length).sort((a, b) => b.radiance - a.radiance);
  const lit = free.filter((candidate) => !isDark(candidate));
  PRIMARIES.forEach((pattern, index) =>
    deal(
      [pattern],
      lit.filter(({ primary }) => primary === index),
    ),
  );
  if (!mono || !PRIMARIES.some(isOpen))
    deal(
      ['white', 'gray'],
      lit.filter(({ primary }) => primary === null),
    );

  const dark = free.filter(isDark);
  const reference = candidates.find((candidate) => !isDark(candidate));
  const black = isOpen('black') ? await blackAmong(dark, reference, geometry, linear) : undefined;
  if (black) proposals.set('black', black.file);
  if (black || !isOpen('black'))
    deal(
      ['sidelight'],
      dark.filter((candidate) => candidate !== black),
    );
  return proposals;
}
