import {
  type Analysis,
  displayToPhoto,
  type FindingKind,
  type PanelGeometry,
  type PhotoPoint,
  type PointMm,
} from '@panelgate/contracts';
import type { Sharp } from 'sharp';
import type { PhotoFile } from '../files/picture.js';
import { pictureToSharp, readPhoto } from '../files/read-photo.js';
import { outlineOf, rectangle } from './outline.js';

const MOST_LABELS = 60;
const COLOURS: Partial<Record<FindingKind, string>> = { mura: '#ffd400', dust: '#35d0ff', 'bright-dot': '#ff35d0' };
const FAULT = '#ff3b30';
const ACTIVE_AREA = '#30e070';

/** The photo that shows most with the findings ringed and numbered from 1, or null where the unit has no photo. */
export async function drawFindings(
  analysis: Analysis,
  files: PhotoFile[],
  geometry: PanelGeometry,
): Promise<Sharp | null> {
  // Gray shows bright faults and dark ones alike.
  const wanted = analysis.retake[0]?.pattern ?? 'gray';
  const photo = analysis.photos.find(({ pattern }) => pattern === wanted) ?? analysis.photos[0];
  const file = files.find(({ name }) => name === photo?.name);
  if (!photo || !file) return null;
  const image = pictureToSharp(await readPhoto(file)).toColourspace('srgb');
  const { mapping, width, height } = photo;
  if (!mapping) return image;

  const stroke = Math.max(1, width / 1200);
  const inPhoto = (points: PointMm[]): PhotoPoint[] =>
    points.map(({ xMm, yMm }) => displayToPhoto(mapping, xMm / geometry.pitchXMm, yMm / geometry.pitchYMm));
  const ring = (points: PhotoPoint[], colour: string): string =>
    `<polygon points="${points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}" fill="none" stroke="${colour}"/>`;
  const activeArea = rectangle(0, 0, geometry.columns * geometry.pitchXMm, geometry.rows * geometry.pitchYMm);
  const labelled: PhotoPoint[] = [];
  const shapes = analysis.findings.map((finding, index) => {
    const points = inPhoto(outlineOf(finding, geometry));
    const colour = COLOURS[finding.kind] ?? FAULT;
    const [rightmost] = points.toSorted((a, b) => b.x - a.x);
    if (!rightmost || index >= MOST_LABELS) return ring(points, colour);
    // Adjacent dots would print their labels over each other.
    const above = labelled.filter(({ x, y }) => Math.hypot(x - rightmost.x, y - rightmost.y) < 13 * stroke).length;
    labelled.push(rightmost);
    const place = `x="${rightmost.x + 3 * stroke}" y="${rightmost.y + 14 * stroke * above}"`;
    return `${ring(points, colour)}<text ${place} fill="${colour}" stroke="#000" paint-order="stroke">${index + 1} ${finding.kind}</text>`;
  });
  const style = `stroke-width="${stroke}" font-family="sans-serif" font-size="${13 * stroke}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ${style}>${ring(inPhoto(activeArea), ACTIVE_AREA)}${shapes.join('')}</svg>`;
  return image.composite([{ input: Buffer.from(svg), limitInputPixels: false }]);
}
