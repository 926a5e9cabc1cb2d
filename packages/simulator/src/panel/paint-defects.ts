import { setImmediate } from 'node:timers/promises';
import { CHANNELS, type DotFinding, type MarkFinding } from '@panelgate/contracts';
import { Brush } from './brush.js';
import type { Triple } from './camera.js';
import type { PlantedLine, PlantedMark } from './defects.js';
import { APERTURE, BLACK_LEVEL, type Scene } from './scene.js';

/** The share of the panel's light that each kind stops, and its own light in the sidelight photo. */
const MARKS: Record<MarkFinding['kind'], { opacity: number; shine: number }> = {
  'foreign-material': { opacity: 0.92, shine: 0 },
  dust: { opacity: 0.7, shine: 0.09 },
  scratch: { opacity: 0.12, shine: 0.07 },
  bubble: { opacity: 0.3, shine: 0.02 },
  dent: { opacity: 0.2, shine: 0.04 },
};

/** Fine enough to follow the black matrix under a mark. */
const MARK_SAMPLES_PER_PIXEL = 14;
const MAX_MARK_SAMPLES_PER_SIDE = 400;

function onStripe(stripe: number, light: number): Triple {
  return [stripe === 0 ? light : 0, stripe === 1 ? light : 0, stripe === 2 ? light : 0];
}

function paintSubPixel(brush: Brush, col: number, row: number, stripe: number, change: number, share = 1): void {
  if (change === 0) return;
  const left = col + (stripe + (1 - APERTURE.across) / 2) / 3;
  const top = row + (1 - APERTURE.down) / 2;
  brush.fill(left, top, APERTURE.across / 3, APERTURE.down * share, onStripe(stripe, change));
}

function paintDot(brush: Brush, { drive }: Scene, dot: DotFinding): void {
  const stripe = CHANNELS.indexOf(dot.channel);
  const healthy = drive[stripe]!;
  const faulty = dot.kind === 'dark-dot' ? BLACK_LEVEL : Math.max(healthy, dot.level ?? (dot.weak ? 0.05 : 1));
  paintSubPixel(brush, dot.col, dot.row, stripe, faulty - healthy, dot.areaFraction);
}

function paintLine(brush: Brush, { drive, geometry }: Scene, line: PlantedLine): void {
  const vertical = line.orientation === 'vertical';
  const { from = 0, to = (vertical ? geometry.rows : geometry.columns) - 1 } = line;
  const stuckAt = line.polarity === 'bright' ? 1 : BLACK_LEVEL;
  for (const [stripe, channel] of CHANNELS.entries()) {
    if ((line.look?.channel ?? channel) !== channel) continue;
    const change = (stuckAt - drive[stripe]!) * (line.look?.strength ?? 1);
    for (let along = from; along <= to; along++) {
      paintSubPixel(brush, vertical ? line.index : along, vertical ? along : line.index, stripe, change);
    }
  }
}

/** What a mark takes from the light at a point of the panel: nothing over the black matrix. */
function shadowAt({ drive, geometry }: Scene, column: number, row: number, opacity: number): Triple | null {
  if (column < 0 || row < 0 || column >= geometry.columns || row >= geometry.rows) return null;
  if (Math.abs((row % 1) - 0.5) > APERTURE.down / 2) return null;
  if (Math.abs(((column * 3) % 1) - 0.5) > APERTURE.across / 2) return null;
  const stripe = Math.floor(column * 3) % 3;
  return onStripe(stripe, -opacity * drive[stripe]!);
}

/** A spot is an ellipse; anything longer is a ribbon of even width, which may bend. */
function paintMark(brush: Brush, scene: Scene, mark: PlantedMark): void {
  const { pitchXMm, pitchYMm } = scene.geometry;
  const { lengthMm, widthMm } = mark;
  const { shine, opacity } = { ...MARKS[mark.kind], ...mark.look };
  const sidelit = scene.shown === 'sidelight';
  if (sidelit && shine === 0) return;
  const samplesOver = (mm: number): number =>
    Math.min(MAX_MARK_SAMPLES_PER_SIDE, Math.ceil((mm / pitchXMm) * MARK_SAMPLES_PER_PIXEL));
  const [along, across] = [samplesOver(lengthMm), samplesOver(widthMm)];
  const area = (lengthMm * widthMm) / (along * across * pitchXMm * pitchYMm);
  const angle = ((mark.angleDeg ?? 0) * Math.PI) / 180;
  const sag = (((mark.look?.bendDeg ?? 0) * Math.PI) / 180) * (lengthMm / 2);
  for (let i = 0.5; i < along; i++) {
    for (let j = 0.5; j < across; j++) {
      const [s, t] = [i / along - 0.5, j / across - 0.5];
      if (widthMm >= lengthMm / 4 && Math.hypot(s, t) > 0.5) continue;
      // Less the mean of s squared, so that bending leaves the centroid in place.
      const aside = t * widthMm + sag * (s * s - 1 / 12);
      const column = (mark.xMm + s * lengthMm * Math.cos(angle) - aside * Math.sin(angle)) / pitchXMm;
      const row = (mark.yMm + s * lengthMm * Math.sin(angle) + aside * Math.cos(angle)) / pitchYMm;
      const change = sidelit ? ([shine, shine, shine] as const) : shadowAt(scene, column, row, opacity);
      if (change) brush.dab(column, row, area, change);
    }
  }
}

/** Paints all that has an edge. Mura is smooth, and belongs to the shading. */
export async function paintDefects(scene: Scene, light: Float32Array): Promise<void> {
  const brush = new Brush(scene, light);
  for (const defect of scene.defects) {
    if ('lengthMm' in defect) paintMark(brush, scene, defect);
    else if (scene.shown === 'sidelight') continue;
    else if ('col' in defect) paintDot(brush, scene, defect);
    else if (defect.kind === 'line-defect') paintLine(brush, scene, defect);
    await setImmediate();
  }
}
