import type { Pdf } from './pdf.js';

export const MARGINS = { top: 58, bottom: 50, side: 42 };
export const GAP = 8;

/** The place on the page where the next block goes. */
export class Flow {
  y = MARGINS.top;
  readonly left = MARGINS.side;
  /** Headings wait here until the block below them knows which page it starts on. */
  private held: { height: number; draw: () => void }[] = [];

  constructor(readonly pdf: Pdf) {
    pdf.addPage();
  }

  get width(): number {
    return this.pdf.page.width - 2 * MARGINS.side;
  }

  get room(): number {
    return this.pdf.page.height - MARGINS.bottom - this.y;
  }

  get atTop(): boolean {
    return this.y === MARGINS.top;
  }

  newPage(): void {
    if (this.atTop) return;
    this.pdf.addPage();
    this.y = MARGINS.top;
  }

  keepWithNext(height: number, draw: () => void): void {
    this.held.push({ height, draw });
  }

  /** Turns the page unless `height` fits below any waiting headings, and draws those. */
  need(height: number): void {
    const held = this.held.splice(0);
    if (held.reduce((sum, heading) => sum + heading.height, height) > this.room) this.newPage();
    for (const heading of held) heading.draw();
  }

  /** The left edge and width of each of `count` equal columns. */
  column(index: number, count: number): { x: number; width: number } {
    const width = (this.width - (count - 1) * GAP) / count;
    return { x: this.left + index * (width + GAP), width };
  }
}

export function inRows<Item>(items: readonly Item[], perRow: number): Item[][] {
  const rowCount = Math.ceil(items.length / perRow);
  return Array.from({ length: rowCount }, (_, row) => items.slice(row * perRow, (row + 1) * perRow));
}
