import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readTable, surveyTable } from '../src/index.js';

const columns = {
  supplier: { names: ['Supplier', 'Vendor', '供应商'] },
  lot: { names: ['Lot', 'Lot no', '批号'] },
  quantity: { names: ['Qty'], optional: true },
};
const read = (file, options = {}) => readTable(Buffer.from(file), { source: 'f', columns, ...options });
const texts = (table) => table.rows.map(({ cells }) => [cells.supplier.text, cells.lot.text, cells.quantity.text]);

describe('CSV', () => {
  const expected = [
    ['Acme, Ltd', '00731', '400'],
    ['Borealis', 'B7', '5'],
  ];
  it.each(
    Object.entries({
      plain: 'Supplier,Lot,Qty\n"Acme, Ltd",00731,400\nBorealis,B7,5',
      semicolons: 'VENDOR ;lot_no.;Qty (pcs)\r\nAcme, Ltd;00731;400\r\n;;\r\nBorealis;B7;5\r\n',
      'tabs and an empty first column': '\tSupplier\tLot\tQty\r\tAcme, Ltd\t00731\t400\r\tBorealis\tB7\t5',
      'a separator hint': '\ufeffsep=|\nSupplier|Lot|Qty\nAcme, Ltd|="00731"|400\nBorealis|B7|5',
      'titles, units and a total':
        'Goods in, March\nSupplier:,all\n\nQty, Lot, Supplier\npcs,-,-\n400, 00731, "Acme,\u00a0Ltd"\n5,B7,Borealis\nTotal,405\n',
      'bilingual headings, repeated':
        '供应商 Supplier;批号/Lot;Qty\nAcme, Ltd;00731;400\n供应商 Supplier;批号/Lot;Qty\nBorealis;B7;5',
    }),
  )('reads %s', async (_, file) => {
    expect(texts(await read(file))).toEqual(expected);
  });

  it('numbers rows as a spreadsheet does', async () => {
    const table = await read('Title\n\nSupplier,Lot\n"two\nlines",1\n,\n\nB,2');
    expect([table.headerRow, ...table.rows.map((row) => row.number)]).toEqual([3, 4, 7]);
  });

  it.each([
    ['utf-16le', '京东方'],
    ['utf-16be', 'Müller'],
    ['windows-1252', 'Müller Écrans – Süd'],
    ['windows-1252', 'Oven 85 °C'],
    ['windows-1250', 'Łódź Ekrany'],
    ['windows-1251', 'Экран Сервис'],
    ['gb18030', '京东方'],
    ['gb18030', '深圳市示例光电有限公司'],
    ['big5', '範例光電股份有限公司'],
    ['shift_jis', '表示ディスプレイ'],
  ])('detects %s from %s', async (encoding, name) => {
    const table = await read(iconv.encode(`Supplier,Lot\n${name},1`, encoding));
    expect([table.encoding, table.rows[0].cells.supplier.text]).toEqual([encoding, name]);
  });

  it('asks where two code pages both give words', async () => {
    const file = iconv.encode('Supplier,Lot\n대한 디스플레이,1', 'euc-kr');
    await expect(read(file)).rejects.toMatchObject({
      code: 'ambiguous-encoding',
      readings: expect.arrayContaining([{ encoding: 'euc-kr', sample: '대한 디스플레이' }]),
    });
    expect(texts(await read(file, { encoding: 'euc-kr' }))[0][0]).toBe('대한 디스플레이');
  });

  it.each([
    ['', 'empty-table'],
    ['Supplier,Lot\n', 'no-rows'],
    ['Supplier,Colour\nA,red', 'missing-column'],
    ['Supplier,Lot,LOT\nA,1,2', 'repeated-column'],
    ['Supplier,Lot,Qty\nA,1,1,200', 'too-many-cells'],
    ['Supplier,Lot\n"A,1\nB,2', 'unclosed-quote'],
    [Buffer.from(`Supplier,Lot\n${'\xe0'.repeat(38)}\xc0,1`, 'latin1'), 'ambiguous-encoding'],
    ['%PDF-1.7', 'not-a-table'],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old-workbook'],
    ['PK\x03\x04 cut short', 'damaged-workbook'],
  ])('refuses %j as %s', async (file, code) => {
    await expect(read(file)).rejects.toMatchObject({ code });
  });

  it('takes a mapping, and a file with no header', async () => {
    expect(texts(await read('Who,What\nA,1', { mapping: { supplier: 0, lot: 1 } }))).toEqual([['A', '1', '']]);
    expect(texts(await read('1,5;2\n3;4', { headerless: ['supplier', 'lot'] }))[0]).toEqual(['1,5', '2', '']);
  });

  it('keeps to its limits', async () => {
    const file = `Supplier,Lot\n${'A,1\n'.repeat(4)}`;
    expect((await read(file, { limits: { rows: 4 } })).rows).toHaveLength(4);
    await expect(read(file, { limits: { rows: 3 } })).rejects.toMatchObject({ code: 'table-too-long' });
    await expect(read(file, { limits: { bytes: 9 } })).rejects.toMatchObject({ code: 'table-too-large' });
    await expect(read(file, { limits: { columns: 1 } })).rejects.toMatchObject({ code: 'table-too-wide' });
    await expect(read(`${','.repeat(100_000)}x`)).rejects.toMatchObject({ code: 'table-line-too-long' });
  });

  it('answers any bytes with a table or a refusal', async () => {
    const piece = fc.oneof(fc.constantFrom('Lot', ',', ';', '"', '\n', ' ', 'sep=', 'PK\x03\x04'), fc.uint8Array());
    const property = fc.asyncProperty(fc.array(piece), async (pieces) => {
      const file = Buffer.concat(pieces.map((part) => Buffer.from(part)));
      await surveyTable(file, { source: 'f', columns }).catch((error) => expect(error.name).toBe('Refusal'));
    });
    await fc.assert(property, { seed: 6, numRuns: 300 });
  });
});
