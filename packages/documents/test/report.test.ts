import { describe, expect, it } from 'vitest';
import { type Block, createPdf, renderReport, textWidth, wrapText } from '../src/index.js';
import { scaleOf } from '../src/charts/scale.js';
import { canReadPdfs, pdfPages } from './pdf-text.js';

const info = { title: 'Report', createdAt: new Date('2026-01-01T00:00:00Z') };
const pagesOf = async (blocks: Block[], simulated = false) =>
  pdfPages(await renderReport({ ...info, simulated, blocks }));

describe.skipIf(!canReadPdfs)('renderReport', () => {
  it('prints Chinese, accented and formula-like names as they are', async () => {
    const names = ['深圳市顯示科技', 'Łódź Čech İş Nguyễn', 'Завод', '=1+1', 'D ≤ 0.2 mm', '(a\\b)'];
    const [page] = await pagesOf(names.map((text) => ({ type: 'paragraph', text })));
    for (const name of names) expect(page).toContain(name);
  });

  it('keeps a letter searchable after another document used only its accented form', async () => {
    await pagesOf([{ type: 'paragraph', text: 'Ž', bold: true }]);
    expect((await pagesOf([{ type: 'paragraph', text: 'Zone', bold: true }]))[0]).toContain('Zone');
  });

  it('names a character that no font has', async () => {
    expect((await pagesOf([{ type: 'paragraph', text: 'A한' }]))[0]).toContain('A[U+D55C]');
  });

  it('carries a table over pages with its header, every row, page numbers and the simulated mark', async () => {
    const rows = Array.from({ length: 100 }, (_, index) => [`unit-${index};`]);
    const pages = await pagesOf([{ type: 'table', columns: [{ header: 'Serial' }], rows }], true);
    expect(pages).toHaveLength(3);
    pages.forEach((page, index) => {
      for (const text of ['Serial', 'SIMULATED DATA', `Page ${index + 1} of 3`]) expect(page).toContain(text);
    });
    expect(pages.join().match(/unit-\d+;/g)).toEqual(rows.flat());
  });

  it('loses no line of a cell that is taller than a page', async () => {
    const lines = Array.from({ length: 150 }, (_, index) => `line-${index};`);
    const pages = await pagesOf([{ type: 'facts', columns: 1, items: [['Cause', lines.join('\n')]] }]);
    expect(pages.join().match(/line-\d+;/g)).toEqual(lines);
  });

  it('keeps a heading on the page of what follows it', async () => {
    const chart: Block = { type: 'charts', height: 400, items: [{ type: 'plot', x: {}, y: {}, layers: [] }] };
    const pages = await pagesOf([chart, { type: 'heading', text: 'Second chart' }, chart]);
    expect(pages.map((page) => page.includes('Second chart'))).toEqual([false, true]);
  });
});

it('wraps Chinese, long words and prose within the width, and drops nothing', () => {
  const pdf = createPdf(info);
  const text = `${'亮点超出规格，'.repeat(8)} ${'f'.repeat(64)} and some ordinary words`;
  const lines = wrapText(pdf, text, 90);
  expect(Math.max(...lines.map((line) => textWidth(pdf, line)))).toBeLessThan(90.5);
  expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
});

it('places values on a log axis, and leaves out what has no place there', () => {
  const points = [0, 12, 800].map((x) => [x, 1] as const);
  const scale = scaleOf({ scale: 'log' }, [{ type: 'points', points }], 0);
  expect(scale.share(100)).toBeCloseTo(0.5, 12);
  expect(scale.ticks.map(({ label }) => label)).toEqual(['10', '20', '50', '100', '200', '500', '1,000']);
});
