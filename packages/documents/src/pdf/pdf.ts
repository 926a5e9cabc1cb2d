import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';

export type Pdf = PDFKit.PDFDocument;

export interface PdfInfo {
  title: string;
  /** Given by the caller, so that the same record always gives the same bytes. */
  createdAt: Date;
  /** A paper name such as `A4`, or width and height in points. */
  size?: string | [number, number];
  landscape?: boolean;
}

/** A document with no page yet, for those who place everything themselves. */
export function createPdf({ title, createdAt, size = 'A4', landscape = false }: PdfInfo): Pdf {
  return new PDFDocument({
    size,
    layout: landscape ? 'landscape' : 'portrait',
    margin: 0,
    autoFirstPage: false,
    bufferPages: true,
    displayTitle: true,
    info: { Title: title, Creator: 'PanelGate', CreationDate: createdAt },
  });
}

export function finishPdf(pdf: Pdf): Promise<Buffer> {
  pdf.end();
  return buffer(pdf);
}
