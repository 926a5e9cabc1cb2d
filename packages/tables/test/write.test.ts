import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { readTable, writeCsv, writeXlsx } from '../src/index.js';

const sheet = {
  name: 'Lots: 2026/03',
  columns: [
    { header: 'Supplier', type: 'text' },
    { header: 'Change', type: 'number' },
    { header: 'Received', type: 'date' },
  ],
  rows: [
    ['=1+1', -2.5, '2026-03-04'],
    ['示例; "A"', NaN, null],
  ],
};

it('writes CSV that Excel opens as text and numbers', () => {
  expect(writeCsv(sheet).toString()).toBe(
    '\ufeffSupplier,Change,Received\r\n\'=1+1,-2.5,2026-03-04\r\n"示例; ""A""",,\r\n',
  );
});

it('writes typed cells, and never a formula', async () => {
  const book = await new ExcelJS.Workbook().xlsx.load(await writeXlsx([sheet, sheet]));
  expect(book.worksheets.map(({ name }) => name)).toEqual(['Lots  2026 03', 'Lots  2026 03 2']);
  expect(book.worksheets[0].getRow(2).values.slice(1)).toEqual(['=1+1', -2.5, new Date('2026-03-04')]);
});

it('reads back what it wrote', async () => {
  for (const file of [writeCsv(sheet), await writeXlsx([sheet])]) {
    const { rows } = await readTable(file, { source: 'f', columns: { supplier: { names: ['Supplier'] } } });
    expect(rows.map(({ cells }) => cells.supplier.text)).toEqual(['=1+1', '示例; "A"']);
  }
});
