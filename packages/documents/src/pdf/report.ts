import { setImmediate as breathe } from 'node:timers/promises';
import type { Block, BlockOf } from './blocks.js';
import { Flow, GAP, MARGINS } from './flow.js';
import { createPdf, finishPdf, type Pdf, type PdfInfo } from './pdf.js';
import { drawFacts, drawTable } from './table.js';
import { drawLine, drawLines, drawText, fitText, lineHeight, type TextStyle, wrapText } from './text.js';
import { RULE_COLOUR } from './theme.js';
import { drawCharts, drawFigures, drawPictures, drawSignatures } from './tiles.js';

export interface Report extends PdfInfo {
  subtitle?: string;
  /** At the foot of each page, beside its number: when it was made, and from which record. */
  footer?: string;
  /** Marks every page. `partly` is for a report that mixes real and simulated records. */
  simulated?: boolean | 'partly';
  blocks: Block[];
}

function drawHeading(flow: Flow, { text, level = 1 }: BlockOf<'heading'>): void {
  const style = { size: level === 1 ? 12 : 9.5, bold: true };
  const lines = wrapText(flow.pdf, text, flow.width, style);
  const above = level === 1 ? 8 : 2;
  flow.keepWithNext(above + lines.length * lineHeight(style) + 3, () => {
    if (!flow.atTop) flow.y += above;
    flow.y += drawLines(flow.pdf, lines, { x: flow.left, y: flow.y, width: flow.width }, style) + 3;
  });
}

function drawParagraph(flow: Flow, { text, tone, bold, small }: BlockOf<'paragraph'>): void {
  const style = { size: small ? 7.5 : 9, tone: tone ?? (small ? 'muted' : 'ink'), bold };
  for (const line of wrapText(flow.pdf, text, flow.width, style)) {
    flow.need(lineHeight(style));
    drawLine(flow.pdf, line, flow.left, flow.y, style);
    flow.y += lineHeight(style);
  }
  flow.y += GAP / 2;
}

function drawBlock(flow: Flow, block: Block): void {
  switch (block.type) {
    case 'heading':
      return drawHeading(flow, block);
    case 'paragraph':
      return drawParagraph(flow, block);
    case 'facts':
      return drawFacts(flow, block);
    case 'figures':
      return drawFigures(flow, block);
    case 'table':
      return drawTable(flow, block);
    case 'pictures':
      return drawPictures(flow, block);
    case 'charts':
      return drawCharts(flow, block);
    case 'signatures':
      return drawSignatures(flow, block);
    case 'page-break':
      return flow.newPage();
  }
}

function drawFrame(pdf: Pdf, report: Report, page: number, pages: number): void {
  const style: TextStyle = { size: 7.5, tone: 'muted' };
  const left = MARGINS.side;
  const right = pdf.page.width - MARGINS.side;
  const foot = pdf.page.height - MARGINS.bottom + 12;
  const running = page === 1 ? 'PanelGate' : [report.title, report.subtitle].filter(Boolean).join(' · ');

  drawLine(pdf, fitText(pdf, running, right - left - 150, style), left, 30, style);
  if (report.simulated) {
    const mark = report.simulated === 'partly' ? 'INCLUDES SIMULATED DATA' : 'SIMULATED DATA';
    drawLine(pdf, mark, right, 29, { size: 9, bold: true, tone: 'warning', align: 'right' });
  }
  pdf.moveTo(left, 45).lineTo(right, 45).moveTo(left, foot).lineTo(right, foot).lineWidth(0.5).stroke(RULE_COLOUR);
  drawLine(pdf, fitText(pdf, report.footer ?? '', right - left - 70, style), left, foot + 4, style);
  drawLine(pdf, `Page ${page} of ${pages}`, right, foot + 4, { ...style, align: 'right' });
}

export async function renderReport(report: Report): Promise<Buffer> {
  const pdf = createPdf(report);
  const flow = new Flow(pdf);
  const area = { x: flow.left, width: flow.width };
  flow.y += drawText(pdf, report.title, { ...area, y: flow.y }, { size: 18, bold: true });
  if (report.subtitle) flow.y += drawText(pdf, report.subtitle, { ...area, y: flow.y }, { size: 10.5, tone: 'muted' });
  flow.y += GAP;

  for (const block of report.blocks) {
    drawBlock(flow, block);
    // A long report must not hold up the server's other requests.
    await breathe();
  }
  flow.need(0);

  const pages = pdf.bufferedPageRange().count;
  for (let page = 1; page <= pages; page++) {
    pdf.switchToPage(page - 1);
    drawFrame(pdf, report, page, pages);
  }
  return finishPdf(pdf);
}
