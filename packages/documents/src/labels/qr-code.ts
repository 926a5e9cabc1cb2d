import type { Pdf } from '../pdf/pdf.js';

export interface QrModules {
  side: number;
  /** Row by row from the top; 1 is dark. */
  modules: number[];
}

export async function qrModules(text: string): Promise<QrModules> {
  // The encoder is megabytes of code that reports have no use for.
  const { default: bwip } = await import('bwip-js');
  const [symbol] = bwip.raw('qrcode', text, 'eclevel=M');
  if (!symbol || !('pixs' in symbol)) throw new Error('The encoder gave no QR symbol.');
  return { side: symbol.pixx, modules: symbol.pixs };
}

/** As one vector path, so that it stays sharp and seamless at any printer's resolution. */
export function drawQrCode(pdf: Pdf, { side, modules }: QrModules, x: number, y: number, size: number): void {
  pdf
    .save()
    .translate(x, y)
    .scale(size / side);
  modules.forEach((dark, index) => {
    if (dark) pdf.rect(index % side, Math.floor(index / side), 1, 1);
  });
  pdf.fill('#000000').restore();
}
