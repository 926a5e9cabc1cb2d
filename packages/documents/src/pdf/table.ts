import type { BlockOf, Cell, TableColumn } from './blocks.js';
import { type Flow, GAP, inRows } from './flow.js';
import { drawLines, lineHeight, type TextStyle, wrapText } from './text.js';
import { RULE_COLOUR, SHADE_COLOUR } from './theme.js';

const SIZE = 8;
const LINE = lineHeight({ size: SIZE });
const PAD_X = 4;
const PAD_Y = 2.5;
/** A row of more lines than this may break across pages. */
const KEPT_LINES = 12;

interface SetCell {
  x: number;
  width: number;
  lines: string[];
  style: TextStyle;
}

function setRow(flow: Flow, columns: Omit<TableColumn, 'header'>[], cells: Cell[]): SetCell[] {
  const share = flow.width / columns.reduce((sum, column) => sum + (column.width ?? 1), 0);
  let x = flow.left;
  return columns.map((column, index) => {
    const cell = cells[index] ?? '';
    const { text, ...look } = typeof cell === 'string' ? { text: cell } : cell;
    const style = { size: SIZE, align: column.align, ...look };
    const width = (column.width ?? 1) * share - 2 * PAD_X;
    const set = { x: x + PAD_X, width, style, lines: wrapText(flow.pdf, text, width, style) };
    x += width + 2 * PAD_X;
    return set;
  });
}

function lineCount(row: SetCell[]): number {
  return Math.max(...row.map((cell) => cell.lines.length));
}

function heightOf(lines: number): number {
  return lines * LINE + 2 * PAD_Y;
}

function keptHeight(row: SetCell[]): number {
  return heightOf(Math.min(lineCount(row), KEPT_LINES));
}

function drawSlice(flow: Flow, row: SetCell[], from: number, to: number): void {
  for (const { x, width, lines, style } of row) {
    drawLines(flow.pdf, lines.slice(from, to), { x, y: flow.y + PAD_Y, width }, style);
  }
  flow.y += heightOf(to - from);
  flow.pdf.moveTo(flow.left, flow.y).lineTo(flow.left + flow.width, flow.y);
  flow.pdf.lineWidth(0.5).stroke(RULE_COLOUR);
}

function drawRow(flow: Flow, row: SetCell[], onNewPage?: () => void): void {
  const total = lineCount(row);
  for (let from = 0; from < total;) {
    if (from > 0 || keptHeight(row) > flow.room) {
      flow.newPage();
      onNewPage?.();
    }
    const fitting = Math.max(1, Math.floor((flow.room - 2 * PAD_Y) / LINE + 1e-6));
    const to = Math.min(total, from + fitting);
    drawSlice(flow, row, from, to);
    from = to;
  }
}

export function drawTable(flow: Flow, { columns, rows, empty = 'None.' }: BlockOf<'table'>): void {
  const titles = columns.map(({ header }) => ({ text: header, bold: true }));
  const header = setRow(flow, columns, titles);
  const body = rows.map((cells) => setRow(flow, columns, cells));
  const first = body[0] ?? setRow(flow, [{}], [{ text: empty, tone: 'muted' }]);
  const drawHeader = (): void => {
    flow.pdf.rect(flow.left, flow.y, flow.width, heightOf(lineCount(header))).fill(SHADE_COLOUR);
    drawSlice(flow, header, 0, lineCount(header));
  };

  flow.need(heightOf(lineCount(header)) + keptHeight(first));
  drawHeader();
  for (const row of [first, ...body.slice(1)]) drawRow(flow, row, drawHeader);
  flow.y += GAP;
}

export function drawFacts(flow: Flow, { items, columns = 2 }: BlockOf<'facts'>): void {
  const pair = columns === 1 ? [{ width: 1 }, { width: 4 }] : [{ width: 2 }, { width: 3 }];
  const layout = Array.from({ length: columns }, () => pair).flat();
  for (const pairs of inRows(items, columns)) {
    const cells = pairs.flatMap(([label, value]): Cell[] => [{ text: label, tone: 'muted' }, value]);
    const row = setRow(flow, layout, cells);
    flow.need(keptHeight(row));
    drawRow(flow, row);
  }
  flow.y += GAP;
}
