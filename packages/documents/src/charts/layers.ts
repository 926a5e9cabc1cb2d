import type { Pdf } from '../pdf/pdf.js';
import { drawLine, textWidth } from '../pdf/text.js';
import { type Box, TONES } from '../pdf/theme.js';
import type { Layer, Marker, Point } from './chart.js';

/** From the data's units to the page. */
export type Place = (point: Point) => Point;

type LayerOf<Type extends Layer['type']> = Extract<Layer, { type: Type }>;

function colourOf(layer: Layer): string {
  return TONES[layer.tone ?? (layer.type === 'rule' ? 'bad' : 'accent')];
}

function placed(points: Point[], place: Place): Point[] {
  return points.map(place).filter((point) => point.every(Number.isFinite));
}

function trace(pdf: Pdf, points: Point[]): Pdf {
  points.forEach(([x, y], index) => (index === 0 ? pdf.moveTo(x, y) : pdf.lineTo(x, y)));
  return pdf;
}

function strokeLine(pdf: Pdf, points: Point[], colour: string, dashed = false): void {
  if (points.length < 2) return;
  if (dashed) pdf.dash(3, { space: 2 });
  pdf.lineWidth(dashed ? 0.7 : 1).lineJoin('round');
  trace(pdf, points).stroke(colour).undash();
}

function drawMarker(pdf: Pdf, [x, y]: Point, marker: Marker, radius: number, colour: string): void {
  const [left, right, top, bottom] = [x - radius, x + radius, y - radius, y + radius];
  if (marker === 'circle') pdf.circle(x, y, radius).fill(colour);
  if (marker === 'square') pdf.rect(left, top, 2 * radius, 2 * radius).fill(colour);
  if (marker === 'triangle') pdf.polygon([x, top], [right, bottom], [left, bottom]).fill(colour);
  if (marker === 'cross') {
    pdf.moveTo(left, top).lineTo(right, bottom).moveTo(left, bottom).lineTo(right, top).lineWidth(1).stroke(colour);
  }
}

function fillBetween(pdf: Pdf, corners: Point[], colour: string, opacity: number): void {
  const [from, to] = corners;
  if (!from || !to) return;
  pdf.save().fillOpacity(opacity);
  pdf.rect(from[0], from[1], to[0] - from[0], to[1] - from[1]).fill(colour);
  pdf.restore();
}

function drawCells(pdf: Pdf, layer: LayerOf<'cells'>, place: Place): void {
  for (const { from, to, shade, label } of layer.cells) {
    fillBetween(pdf, placed([from, to], place), colourOf(layer), 0.1 + 0.9 * shade);
    if (!label) continue;
    const [x, y] = place([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2]);
    drawLine(pdf, label, x, y - 4.2, { size: 6, align: 'center', colour: shade > 0.6 ? '#ffffff' : TONES.ink });
  }
}

function drawRule(pdf: Pdf, layer: LayerOf<'rule'>, place: Place, area: Box): void {
  const [x, y] = place([layer.x ?? NaN, layer.y ?? NaN]);
  const upright = layer.x !== undefined;
  const start: Point = upright ? [x, area.y] : [area.x, y];
  const end: Point = upright ? [x, area.y + area.height] : [area.x + area.width, y];
  if (!start.every(Number.isFinite)) return;
  strokeLine(pdf, [start, end], colourOf(layer), true);
  if (!layer.label) return;
  const style = { size: 6.5, colour: colourOf(layer) };
  const width = textWidth(pdf, layer.label, style);
  const left = upright && x + width + 4 < area.x + area.width ? x + 2 : end[0] - width - 2;
  drawLine(pdf, layer.label, left, upright ? area.y + 1 : y + (y - 10 < area.y ? 1 : -10), style);
}

export function drawLayer(pdf: Pdf, layer: Layer, place: Place, area: Box): void {
  const colour = colourOf(layer);
  switch (layer.type) {
    case 'line':
      return strokeLine(pdf, placed(layer.points, place), colour, layer.dashed);
    case 'points':
      for (const point of placed(layer.points, place)) {
        drawMarker(pdf, point, layer.marker ?? 'circle', layer.radius ?? 2, colour);
      }
      return;
    case 'bars':
      for (const { from, to, value } of layer.bars) {
        const inset = (to - from) * 0.04;
        const foot: Point = [from + inset, 0];
        fillBetween(pdf, placed([foot, [to - inset, value]], place), colour, 0.8);
      }
      return;
    case 'cells':
      return drawCells(pdf, layer, place);
    case 'area':
      trace(pdf.save().fillOpacity(0.15), placed(layer.points, place)).fill(colour).restore();
      return;
    case 'rule':
      return drawRule(pdf, layer, place, area);
  }
}

/** A layer's sample in the legend, 12 points wide. */
export function drawKey(pdf: Pdf, layer: Layer, [x, y]: Point): void {
  const colour = colourOf(layer);
  const end: Point = [x + 12, y];
  if (layer.type === 'line' || layer.type === 'rule') {
    strokeLine(pdf, [[x, y], end], colour, layer.type === 'rule' || layer.dashed);
  } else if (layer.type === 'points') {
    drawMarker(pdf, [x + 6, y], layer.marker ?? 'circle', 2.5, colour);
  } else {
    const corner: Point = [x + 2, y - 3];
    fillBetween(pdf, [corner, [x + 10, y + 3]], colour, layer.type === 'area' ? 0.15 : 0.8);
  }
}
