import { buffer } from 'node:stream/consumers';
import { strFromU8, unzipSync } from 'fflate';
import { readXlsx } from 'hucre';
import { expect, it } from 'vitest';
import { readTable, streamXlsx, writeCsv, writeXlsx } from '../src/index.js';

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
  const files = [await writeXlsx([sheet, sheet]), await buffer(streamXlsx(sheet))];
  expect((await readXlsx(files[0])).sheets.map(({ name }) => name)).toEqual(['Lots  2026 03', 'Lots  2026 03 2']);
  for (const file of files) {
    const [{ rows, cells, freezePane }] = (await readXlsx(file, { readStyles: true })).sheets;
    expect(rows.slice(0, 2)).toEqual([
      ['Supplier', 'Change', 'Received'],
      ['=1+1', -2.5, new Date('2026-03-04')],
    ]);
    expect([cells.get('1,0').style.numFmt, freezePane]).toEqual(['@', { rows: 1 }]);
    expect(strFromU8(unzipSync(file)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
  }
});

it('keeps text that looks like markup or an escape', async () => {
  const texts = ['<b>&amp;', '_x0041_', 'a\x01b', '00731', '#N/A'];
  const odd = { name: 'History', columns: [{ header: '_x0042_' }], rows: texts.map((text) => [text]) };
  for (const file of [await writeXlsx([odd]), await buffer(streamXlsx(odd))])
    expect((await readXlsx(file)).sheets[0].rows.flat()).toEqual(['_x0042_', ...texts]);
});

it('writes no character that XML forbids', async () => {
  const file = await writeXlsx([{ ...sheet, rows: [['a\uffff']] }]);
  expect((await readXlsx(file)).sheets[0].rows[1][0]).toBe('a\ufffd');
});

it('asks for rows only as the stream is read, and passes on an end or an error from either side', async () => {
  let [asked, isClosed] = [0, false];
  async function* rows(failAt = Infinity) {
    try {
      for (asked = 0; asked < 1e6; asked++) {
        if (asked === failAt) throw new Error('The database went away');
        yield [`Supplier ${Math.sin(asked)}`, asked, null];
      }
    } finally {
      isClosed = true;
    }
  }
  let bytes = 0;
  for await (const chunk of streamXlsx({ ...sheet, rows: rows() })) if ((bytes += chunk.length) > 50_000) break;
  await expect.poll(() => isClosed, { timeout: 20_000 }).toBe(true);
  expect(asked).toBeLessThan(30_000);
  for (const failAt of [3, 2000])
    await expect(buffer(streamXlsx({ ...sheet, rows: rows(failAt) }))).rejects.toThrow('went away');
});

it('reads back what it wrote', async () => {
  for (const file of [writeCsv(sheet), await writeXlsx([sheet])]) {
    const { rows } = await readTable(file, { source: 'f', columns: { supplier: { names: ['Supplier'] } } });
    expect(rows.map(({ cells }) => cells.supplier.text)).toEqual(['=1+1', '示例; "A"']);
  }
});
