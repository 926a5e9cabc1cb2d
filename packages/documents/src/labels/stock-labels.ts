import { createPdf, finishPdf, type Pdf } from '../pdf/pdf.js';
import { drawLine, fitText, textWidth } from '../pdf/text.js';
import { POINTS_PER_MM as MM } from '../pdf/theme.js';
import { drawQrCode, qrModules, type QrModules } from './qr-code.js';

export const STOCK_STATES = ['hold', 'accepted', 'rejected'] as const;
export type StockState = (typeof STOCK_STATES)[number];

export interface StockLabel {
  state: StockState;
  /** Under the state: "By concession". */
  note?: string | undefined;
  lotNumber: string;
  /** What the QR code holds. */
  link: string;
  simulated: boolean;
  /** Up to five short facts. */
  facts: [name: string, value: string][];
}

export interface StockLabels {
  title: string;
  createdAt: Date;
  labels: StockLabel[];
}

const WIDTH = 100 * MM;
const HEIGHT = 60 * MM;
const MARGIN = 3 * MM;
const BAND_HEIGHT = 14 * MM;
const QR_SIDE = 29 * MM;
const BLACK = '#000000';
const WHITE = '#ffffff';

/** Thermal printers have no colour, so each state has its own band and sign. Signs are drawn in a 10 × 10 box. */
const LOOKS: Record<StockState, { words: string; sign: string; band: 'dashed' | 'outline' | 'solid' }> = {
  hold: { words: 'HOLD 待检', sign: 'M3 1 V9 M7 1 V9', band: 'dashed' },
  accepted: { words: 'ACCEPTED 接收', sign: 'M1 5.5 L4 8.5 L9.5 1.5', band: 'outline' },
  rejected: { words: 'REJECTED 拒收', sign: 'M1 1 L9 9 M9 1 L1 9', band: 'solid' },
};

function drawBand(pdf: Pdf, state: StockState): void {
  const { words, sign, band } = LOOKS[state];
  const ink = band === 'solid' ? WHITE : BLACK;
  pdf
    .save()
    .lineWidth(2)
    .rect(MARGIN, MARGIN, WIDTH - 2 * MARGIN, BAND_HEIGHT);
  if (band === 'dashed') pdf.dash(7, { space: 4 });
  pdf.fillAndStroke(band === 'solid' ? BLACK : WHITE, BLACK).restore();
  pdf
    .save()
    .translate(MARGIN + 3 * MM, MARGIN + 2.5 * MM)
    .scale(0.9 * MM);
  pdf.lineWidth(1.8).path(sign).stroke(ink).restore();
  drawLine(pdf, words, MARGIN + 15 * MM, MARGIN + 1.2 * MM, { size: 24, bold: true, colour: ink });
}

/** Shrinks before it shortens: a lot number that is cut off may name another lot. */
function drawFitted(pdf: Pdf, text: string, x: number, y: number, width: number, largest: number): void {
  const natural = textWidth(pdf, text, { size: largest, bold: true });
  const style = { size: Math.max(5, Math.min(largest, (0.99 * largest * width) / natural)), bold: true, colour: BLACK };
  drawLine(pdf, fitText(pdf, text, width, style), x, y + largest - style.size, style);
}

function drawFacts(pdf: Pdf, { lotNumber, facts }: StockLabel): void {
  const top = MARGIN + BAND_HEIGHT + MM;
  const valueLeft = MARGIN + 14 * MM;
  drawLine(pdf, 'Lot', MARGIN, top + 9, { size: 7, colour: BLACK });
  drawFitted(pdf, lotNumber, valueLeft, top, WIDTH - MARGIN - valueLeft, 16);
  facts.forEach(([name, value], line) => {
    const y = top + 9 * MM + line * 5 * MM;
    drawLine(pdf, name, MARGIN, y + 2, { size: 7, colour: BLACK });
    drawFitted(pdf, value, valueLeft, y, WIDTH - MARGIN - QR_SIDE - 3 * MM - valueLeft, 9);
  });
}

/** A page of 100 × 60 mm for each label, in black alone. */
export async function renderStockLabels({ title, createdAt, labels }: StockLabels): Promise<Buffer> {
  const codes = new Map<string, QrModules>();
  const pdf = createPdf({ title, createdAt, size: [WIDTH, HEIGHT] });
  for (const label of labels) {
    const code = codes.get(label.link) ?? (await qrModules(label.link));
    codes.set(label.link, code);
    pdf.addPage();
    drawBand(pdf, label.state);
    drawFacts(pdf, label);
    drawQrCode(pdf, code, WIDTH - MARGIN - QR_SIDE, HEIGHT - MARGIN - QR_SIDE, QR_SIDE);
    const notes = [label.simulated && 'SIMULATED', label.note].filter(Boolean).join(' · ');
    if (notes) drawFitted(pdf, notes, MARGIN, HEIGHT - MARGIN - 4.5 * MM, WIDTH - 3 * MARGIN - QR_SIDE, 9);
  }
  return finishPdf(pdf);
}
