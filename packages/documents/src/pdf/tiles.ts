import { drawChart } from '../charts/draw-chart.js';
import type { BlockOf } from './blocks.js';
import { type Flow, GAP, inRows } from './flow.js';
import { drawLines, lineHeight, type TextStyle, wrapText } from './text.js';
import { RULE_COLOUR } from './theme.js';

const PAD = 7;
const SMALL: TextStyle = { size: 7.5, tone: 'muted' };

type Card = [text: string | undefined, style: TextStyle][];

/** A row of framed boxes, all as tall as the fullest. */
function drawCards(flow: Flow, cards: Card[], columns: number): void {
  const inner = flow.column(0, columns).width - 2 * PAD;
  const set = cards.map((card) =>
    card.map(([text, style]) => ({ style, lines: text ? wrapText(flow.pdf, text, inner, style) : [] })),
  );
  const heights = set.map((card) => card.reduce((sum, { lines, style }) => sum + lines.length * lineHeight(style), 0));
  const height = Math.max(0, ...heights) + 2 * PAD;
  flow.need(height);
  set.forEach((card, index) => {
    const { x, width } = flow.column(index, columns);
    flow.pdf.roundedRect(x, flow.y, width, height, 3).lineWidth(0.75).stroke(RULE_COLOUR);
    let y = flow.y + PAD;
    for (const { lines, style } of card) y += drawLines(flow.pdf, lines, { x: x + PAD, y, width: inner }, style);
  });
  flow.y += height + GAP;
}

/** A figure of more characters is set smaller, so that it stays on one line of a quarter page. */
const LONG_FIGURE = 14;

export function drawFigures(flow: Flow, { items }: BlockOf<'figures'>): void {
  const cards = items.map(({ label, value, note, tone }): Card => {
    return [
      [label, SMALL],
      [value, { size: value.length > LONG_FIGURE ? 10 : 14, bold: true, tone }],
      [note, SMALL],
    ];
  });
  drawCards(flow, cards, items.length);
}

export function drawSignatures(flow: Flow, { items }: BlockOf<'signatures'>): void {
  const cards = items.map(({ meaning, name, signedAt, note }): Card => {
    return [
      [meaning, SMALL],
      [name, { size: 11, bold: true }],
      [signedAt, { size: 8 }],
      [note, SMALL],
    ];
  });
  for (const row of inRows(cards, 2)) drawCards(flow, row, 2);
}

export function drawPictures(flow: Flow, { items, columns = 3, height = 120 }: BlockOf<'pictures'>): void {
  const { width } = flow.column(0, columns);
  for (const row of inRows(items, columns)) {
    const captions = row.map(({ caption }) => wrapText(flow.pdf, caption, width, SMALL));
    const total = height + 3 + Math.max(...captions.map((lines) => lines.length)) * lineHeight(SMALL);
    flow.need(total);
    row.forEach(({ bytes }, index) => {
      const { x } = flow.column(index, columns);
      flow.pdf.image(bytes, x, flow.y, { fit: [width, height], valign: 'bottom' });
      drawLines(flow.pdf, captions[index] ?? [], { x, y: flow.y + height + 3, width }, SMALL);
    });
    flow.y += total + GAP;
  }
}

export function drawCharts(flow: Flow, { items, columns = 1, height = 190 }: BlockOf<'charts'>): void {
  for (const row of inRows(items, columns)) {
    flow.need(height);
    row.forEach((chart, index) => drawChart(flow.pdf, chart, { ...flow.column(index, columns), y: flow.y, height }));
    flow.y += height + GAP;
  }
}
