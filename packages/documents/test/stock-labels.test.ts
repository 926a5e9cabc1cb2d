import { expect, it } from 'vitest';
import { renderStockLabels, STOCK_STATES } from '../src/index.js';
import { canReadPdfs, pdfPages } from './pdf-text.js';

it.skipIf(!canReadPdfs)('prints a page for each label, with a long lot number whole', async () => {
  const lotNumber = 'B2611.A-0000000000-1111111111-2222222222';
  const lot = { lotNumber, link: 'http://plant.example/lot?id=7', simulated: true };
  const labels = STOCK_STATES.map((state) => ({ ...lot, state, facts: [['Supplier', '示例光电 <b>']] }));
  const pages = pdfPages(await renderStockLabels({ title: 'Labels', createdAt: new Date(0), labels }));
  expect(pages.map((page) => /HOLD|ACCEPTED|REJECTED/.exec(page)?.[0])).toEqual(['HOLD', 'ACCEPTED', 'REJECTED']);
  for (const text of [lotNumber, '示例光电 <b>', 'SIMULATED']) expect(pages[2]).toContain(text);
});
