import type { Pattern } from '@panelgate/contracts';
import type { Picture } from '../files/picture.js';
import { loadOpenCv } from '../opencv.js';
import { findDisplayInLitRoom, findLitDisplay, findUnlitDisplay } from './display.js';
import { findFaults } from './faults.js';
import { Filters } from './filters.js';
import type { Box, ScanMark } from './marks.js';
import { grayOf } from './plane.js';
import { Pyramid } from './pyramid.js';
import { findScratches } from './scratches.js';
import { isSolid } from './solid.js';
import { showsFineDetail } from './texture.js';
import {
  checkColour,
  isClipped,
  isLit,
  isOneColour,
  sampleColours,
  SMALLEST_SPAN,
  UNUSABLE,
  type UnusableCode,
} from './usability.js';

export interface Scan {
  usable: boolean;
  /** Why the photo is unusable and what to change, and the same as a stable code. */
  reason: string | null;
  code: UnusableCode | null;
  /** Strongest first. */
  marks: ScanMark[];
  /** How many fainter marks there are beyond those listed. */
  marksOmitted: number;
  /** Round specks that shine in the side light. They lie on the glass, and are no fault of the display. */
  dust: Box[];
  /** The corners of the part of the photo that was searched. */
  display: [number, number][];
}

const MOST_MARKS = 500;

function unusable(code: UnusableCode): Scan {
  return { usable: false, reason: UNUSABLE[code], code, marks: [], marksOmitted: 0, dust: [], display: [] };
}

function tidy({ kind, box: [x, y, width, height], contrast }: ScanMark, picture: Picture): ScanMark {
  const box: Box = [x, y, Math.min(width, picture.width - x), Math.min(height, picture.height - y)];
  return { kind, box, contrast: Number(contrast.toFixed(3)) };
}

/** Looks for marks in one photo of any display, whole or close up, with no knowledge of its module. */
export async function scanPhoto(picture: Picture, pattern: Pattern): Promise<Scan> {
  if (Math.min(picture.width, picture.height) < SMALLEST_SPAN) return unusable('too-small');
  const filters = new Filters(await loadOpenCv());
  const pyramid = new Pyramid(filters, grayOf(picture));
  // Switched off, a display shows no grid, and a blur would thicken its scratches into edges.
  const grain = pattern === 'sidelight' ? pyramid.scales[0]! : pyramid.findGrain();
  const even = pyramid.at(grain);
  const lit = isLit(pattern);
  let outline = lit ? findLitDisplay(filters, even) : findUnlitDisplay(filters, even);
  if (!outline) return unusable('no-display');
  if (outline.span < SMALLEST_SPAN) return unusable('too-small');
  // The side light shows the room's reflection too, so no evenness is asked of it.
  if (pattern !== 'sidelight' && !isSolid(filters, even, outline, lit)) {
    outline = lit ? findDisplayInLitRoom(filters, even) : null;
    if (!outline || !isSolid(filters, even, outline, lit)) return unusable('not-solid');
  }
  const colours = sampleColours(picture, outline);
  if (lit && (!isOneColour(colours) || showsFineDetail(pyramid, grain))) return unusable('not-solid');
  const wrongColour = checkColour(colours, pattern);
  if (wrongColour) return unusable(wrongColour);

  const { marks, dust } =
    pattern === 'sidelight'
      ? findScratches(pyramid, outline)
      : { marks: findFaults({ pyramid, grain, even, outline }, lit), dust: [] };
  // What shows through the clipping is real; it is a clean result that cannot be trusted.
  if (marks.length === 0 && isClipped(colours, pattern)) return unusable('clipped');
  marks.sort((one, other) => Math.abs(other.contrast) - Math.abs(one.contrast));
  return {
    usable: true,
    reason: null,
    code: null,
    marks: marks.slice(0, MOST_MARKS).map((mark) => tidy(mark, picture)),
    marksOmitted: Math.max(0, marks.length - MOST_MARKS),
    dust: dust.slice(0, MOST_MARKS),
    display: outline.corners.map(([x, y]) => [Math.floor(x), Math.floor(y)]),
  };
}
