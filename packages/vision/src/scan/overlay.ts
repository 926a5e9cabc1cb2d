import type { Sharp } from 'sharp';
import type { Picture } from '../files/picture.js';
import { pictureToSharp } from '../files/read-photo.js';
import type { Box, ScanMarkKind } from './marks.js';
import type { Scan } from './scan-photo.js';

const COLOURS: Record<ScanMarkKind | 'dust', string> = {
  bright: '#ffd400',
  dark: '#ff3b30',
  line: '#ff5ce1',
  mura: '#00c8ff',
  scratch: '#ff9500',
  dust: '#9a9aa0',
};

/** The photo at its own size, with the searched area outlined and a box around each mark. */
export function drawScan(picture: Picture, { marks, dust, display }: Scan): Sharp {
  const { width, height } = picture;
  const stroke = Math.ceil(Math.max(width, height) / 1200);
  const gap = 4 * stroke;
  const frame = ([x, y, w, h]: Box, colour: string): string =>
    `<rect x="${x - gap}" y="${y - gap}" width="${w + 2 * gap}" height="${h + 2 * gap}" stroke="${colour}"/>`;
  const boxes = [
    ...dust.map((box) => frame(box, COLOURS.dust)),
    ...marks.map(({ kind, box }) => frame(box, COLOURS[kind])),
  ];
  const searched = `<polygon points="${display.join(' ')}" stroke="#34c759" stroke-dasharray="${gap}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <g fill="none" stroke-width="${stroke}">${searched}${boxes.join('')}</g></svg>`;
  return pictureToSharp(picture).composite([{ input: Buffer.from(svg), limitInputPixels: false }]);
}
