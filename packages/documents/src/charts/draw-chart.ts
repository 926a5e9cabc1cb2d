import type { Pdf } from '../pdf/pdf.js';
import { drawLine, fitText, type TextStyle, textWidth } from '../pdf/text.js';
import { type Box, RULE_COLOUR, TONES } from '../pdf/theme.js';
import type { Chart, Layer, Plot, Point, Ranking } from './chart.js';
import { drawKey, drawLayer, type Place } from './layers.js';
import { type Scale, scaleOf } from './scale.js';

const SMALL: TextStyle = { size: 7, tone: 'muted' };
const ROW = 11;

/** Draws the legend along the foot of the box, and returns its height. */
function drawLegend(pdf: Pdf, layers: Layer[], box: Box): number {
  const entries: { layer: Layer; name: string; left: number; row: number }[] = [];
  let left = 0;
  let row = 0;
  for (const layer of layers) {
    if (!layer.name) continue;
    const name = fitText(pdf, layer.name, box.width - 26, SMALL);
    const width = textWidth(pdf, name, SMALL) + 26;
    if (left > 0 && left + width > box.width) [left, row] = [0, row + 1];
    entries.push({ layer, name, left, row });
    left += width;
  }
  const height = entries.length === 0 ? 0 : (row + 1) * ROW;
  for (const entry of entries) {
    const top = box.y + box.height - height + entry.row * ROW;
    drawKey(pdf, entry.layer, [box.x + entry.left, top + 5]);
    drawLine(pdf, entry.name, box.x + entry.left + 15, top, SMALL);
  }
  return height;
}

function drawGrid(pdf: Pdf, area: Box, x: Scale, y: Scale): void {
  const bottom = area.y + area.height;
  let taken = -Infinity;
  for (const { value, label } of x.ticks) {
    const at = area.x + x.share(value) * area.width;
    const half = textWidth(pdf, label, SMALL) / 2;
    if (at - half < taken + 5) continue;
    taken = at + half;
    pdf.moveTo(at, area.y).lineTo(at, bottom).lineWidth(0.3).stroke(RULE_COLOUR);
    drawLine(pdf, label, at, bottom + 2, { ...SMALL, align: 'center' });
  }
  taken = Infinity;
  for (const { value, label } of y.ticks) {
    const at = bottom - y.share(value) * area.height;
    if (Math.abs(at - taken) < 8) continue;
    taken = at;
    pdf.moveTo(area.x, at).lineTo(area.x + area.width, at);
    pdf.lineWidth(0.3).stroke(RULE_COLOUR);
    drawLine(pdf, label, area.x - 3, at - 5, { ...SMALL, align: 'right' });
  }
  pdf.rect(area.x, area.y, area.width, area.height).lineWidth(0.5).stroke(TONES.faint);
}

function drawPlot(pdf: Pdf, plot: Plot, box: Box): void {
  const x = scaleOf(plot.x, plot.layers, 0);
  const y = scaleOf(plot.y, plot.layers, 1);
  const left = Math.max(0, ...y.ticks.map(({ label }) => textWidth(pdf, label, SMALL))) + 5 + (plot.y.label ? ROW : 0);
  const below = drawLegend(pdf, plot.layers, box) + ROW + 3 + (plot.x.label ? ROW : 0);
  const area = { x: box.x + left, y: box.y + 4, width: box.width - left - 12, height: box.height - below - 4 };
  if (plot.equalScales) {
    const pointsPerUnit = Math.min(area.width / x.span, area.height / y.span);
    area.width = x.span * pointsPerUnit;
    area.height = y.span * pointsPerUnit;
  }

  drawGrid(pdf, area, x, y);
  const centred: TextStyle = { ...SMALL, align: 'center' };
  if (plot.x.label) drawLine(pdf, plot.x.label, area.x + area.width / 2, area.y + area.height + ROW + 1, centred);
  if (plot.y.label) {
    pdf.save().translate(box.x, area.y + area.height / 2);
    drawLine(pdf.rotate(-90), plot.y.label, 0, 0, centred);
    pdf.restore();
  }

  const place: Place = (point): Point => [
    area.x + x.share(point[0]) * area.width,
    area.y + (1 - y.share(point[1])) * area.height,
  ];
  for (const layer of plot.layers) {
    // A marker on the plot's edge is drawn whole.
    const spill = layer.type === 'points' ? 4 : 0.5;
    pdf.save().rect(area.x - spill, area.y - spill, area.width + 2 * spill, area.height + 2 * spill);
    drawLayer(pdf.clip(), layer, place, area);
    pdf.restore();
  }
}

function drawRanking(pdf: Pdf, { bars, max }: Ranking, box: Box): void {
  const style = { size: 7.5 };
  const widest = (texts: string[]): number => Math.max(0, ...texts.map((text) => textWidth(pdf, text, style)));
  const labelWidth = Math.min(box.width * 0.45, widest(bars.map((bar) => bar.label)) + 1);
  const room = box.width - labelWidth - widest(bars.map((bar) => bar.text)) - 10;
  const most = Math.max(max ?? 0, ...bars.map((bar) => bar.value)) || 1;
  const pitch = Math.min(16, box.height / bars.length);
  bars.forEach(({ label, value, text, tone = 'accent' }, index) => {
    const middle = box.y + (index + 0.5) * pitch;
    const start = box.x + labelWidth + 5;
    const length = (value / most) * room;
    drawLine(pdf, fitText(pdf, label, labelWidth, style), start - 5, middle - 5.3, { ...style, align: 'right' });
    pdf.rect(start, middle - pitch * 0.33, length, pitch * 0.66).fill(TONES[tone]);
    drawLine(pdf, text, start + length + 4, middle - 5.3, style);
  });
}

export function drawChart(pdf: Pdf, chart: Chart, box: Box): void {
  const style = { size: 8.5, bold: true };
  if (chart.title) drawLine(pdf, fitText(pdf, chart.title, box.width, style), box.x, box.y, style);
  const above = chart.title ? 14 : 0;
  const body = { ...box, y: box.y + above, height: box.height - above };
  if (chart.type === 'plot') drawPlot(pdf, chart, body);
  else drawRanking(pdf, chart, body);
}
