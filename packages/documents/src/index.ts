export type { Axis, Chart, Layer, Marker, Plot, Point, Ranking, Tick } from './charts/chart.js';
export { renderStockLabels, STOCK_STATES, type StockLabel, type StockState } from './labels/stock-labels.js';
export type { Block, Cell, Picture, SignatureEntry, TableColumn } from './pdf/blocks.js';
export { createPdf, finishPdf, type Pdf, type PdfInfo } from './pdf/pdf.js';
export { renderReport, type Report } from './pdf/report.js';
export { drawLine, drawText, fitText, lineHeight, type TextStyle, textWidth, wrapText } from './pdf/text.js';
export { POINTS_PER_MM, type Tone, TONES } from './pdf/theme.js';
