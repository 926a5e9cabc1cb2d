import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readLoggerFile, readReceipts, readTable, stampToIso, surveyTable } from '../src/index.js';
import { xlsOf, xlsxOf, zipOf } from './workbook-files.js';

const columns = {
  supplier: { names: ['Supplier'] },
  lot: { names: ['Lot'] },
  other: { names: ['Other'], optional: true },
};
const HEADER = ['Supplier', 'Lot', 'Other'];
const read = (file, options = {}) => readTable(Buffer.from(file), { source: 'f', columns, ...options });
const texts = (table) =>
  table.rows.map(({ cells, hidden }) => [
    cells.supplier.text,
    cells.lot.text,
    cells.other.text,
    ...(hidden ? ['hidden'] : []),
  ]);
const as = (value: number, format: string | number) => ({ value, format });

describe.each([
  ['XLSX', xlsxOf],
  ['XLS', xlsOf],
])('%s', (_, fileOf) => {
  const oneSheet = (rows, more = {}, options = {}) => fileOf([{ name: 'S', rows, ...more }], options);

  it('shows numbers as their formats do', async () => {
    const rows = [
      HEADER,
      ['京东', as(731, '00000'), as(0.855, 10)],
      ['A', as(2611.1, 2), as(46085.4375, 22)],
      ['A', as(12034, '"L"000\\-000'), 0.1 + 0.2],
      ['A', 7, as(46085, 31)],
    ];
    expect(texts(await read(oneSheet(rows)))).toEqual([
      ['京东', '00731', '85.5%'],
      ['A', '2611.10', '2026-03-04T10:30:00'],
      ['A', 'L012-034', '0.3'],
      ['A', '7', '2026-03-04'],
    ]);
  });

  it.each([false, true])('reads dates and times of day, the 1904 calendar being %s', async (is1904) => {
    const day = is1904 ? 44623 : 46085;
    const rows = [
      ['Date', 'Time', 'Temp'],
      [as(day, 14), as(0, 21), 60],
      [as(day, 31), as(0.75, 'hh:mm'), 95],
    ];
    const log = await readLoggerFile(oneSheet(rows, { hiddenRows: [3] }, { is1904 }), { source: 'f' });
    expect(log.rows.map(({ stamp }) => stampToIso(stamp))).toEqual(['2026-03-04T00:00:00', '2026-03-04T18:00:00']);
  });

  it('finds the visible sheet that fits, and asks where two do', async () => {
    const lots = (name, more = {}) => ({ name, rows: [HEADER, ['A', name]], ...more });
    const notes = { name: 'Notes', rows: [['Read me'], ['x']] };
    expect((await read(fileOf([notes, lots('Old', { isHidden: true }), lots('March')]))).sheet).toBe('March');
    const two = fileOf([lots('March'), lots('April')]);
    await expect(read(two)).rejects.toMatchObject({ code: 'ambiguous-sheet' });
    expect(texts(await read(two, { sheet: 'april' }))).toEqual([['A', 'April', '']]);
  });

  it('skips hidden receipts, unless they are asked for', async () => {
    const file = oneSheet(
      [
        ['Supplier', 'Part', 'Lot', 'Qty'],
        ['A', 'M', 'L1', 5],
        ['A', 'M', 'L2', 6],
      ],
      { hiddenRows: [2] },
    );
    const options = { source: 'f', resolveModule: (name) => name };
    const { table, rows } = await readReceipts(file, options);
    expect([rows.map(({ number }) => number), table.skipped]).toMatchObject([
      [3],
      [{ number: 2, reason: { code: 'row-hidden' } }],
    ]);
    expect((await readReceipts(file, { ...options, keepRows: [2] })).rows).toHaveLength(2);
  });

  it('keeps to its limits', async () => {
    const file = oneSheet([HEADER, ...Array.from({ length: 70 }, () => ['A', 1, 2])]);
    await expect(read(file, { limits: { rows: 3 } })).rejects.toMatchObject({ code: 'table-too-long' });
    await expect(read(file, { limits: { columns: 2 } })).rejects.toMatchObject({ code: 'table-too-wide' });
  });

  it('answers a damaged file with a table or a refusal', async () => {
    const whole = oneSheet([HEADER, ['A', 1, as(46085, 14)]]);
    const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), fc.boolean(), async (at, byte, isCut) => {
      const file = isCut ? whole.subarray(0, at) : Buffer.from(whole).fill(byte, at, at + 1);
      await surveyTable(file, { source: 'f', columns }).catch((error) => expect(error.name).toBe('Refusal'));
    });
    await fc.assert(property, { seed: 97, numRuns: 200 });
  });
});

describe('XLSX as exporters write it', () => {
  it('reads rich text, saved results, doubled values and merged cells, under any prefix and part name', async () => {
    const rich = '<c t="inlineStr"><is><r><t>Ac</t></r><r><t>me</t></r></is></c>';
    const rows = [
      HEADER,
      [rich, 'A', '<c><f>2*200</f><v>400</v></c>'],
      [null, '<c t="d"><v>2026-03-04T00:00:00</v></c>', '<c t="inlineStr"><v>25</v><is><t>25</t></is></c>'],
    ];
    const sheet = { name: 'S', rows, after: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' };
    const table = await read(xlsxOf([sheet], { book: 'main', prefix: 'x:' }));
    expect(texts(table)).toEqual([
      ['Acme', 'A', '400'],
      ['Acme', expect.stringMatching(/^2026-03-04/), '25'],
    ]);
  });

  it('leaves out the reading aids of Japanese text', async () => {
    const name = '<c t="inlineStr"><is><t>表示</t><rPh sb="0" eb="2"><t>ヒョウジ</t></rPh></is></c>';
    expect(texts(await read(xlsxOf([{ name: 'S', rows: [HEADER, [name, 'A']] }])))).toEqual([['表示', 'A', '']]);
  });

  it('passes over a chart on a sheet of its own', async () => {
    const file = xlsxOf([
      { name: 'Chart', rows: [], isChart: true },
      { name: 'S', rows: [HEADER, ['A', 'B']] },
    ]);
    expect(texts(await read(file))).toEqual([['A', 'B', '']]);
  });

  it('refuses sheets that reach into their far corners, before it lays them out', async () => {
    const far = (name) => ({ name, rows: [HEADER, ['<c r="E1000000"><v>1</v></c>']] });
    await expect(read(xlsxOf([far('A'), far('B')]))).rejects.toMatchObject({ code: 'table-too-long' });
  });

  it('stops unpacking at the limit, whatever size the ZIP states', async () => {
    const file = Buffer.from(zipSync({ 'xl/sharedStrings.xml': new Uint8Array(2 ** 21) }));
    const options = { limits: { unzippedBytes: 2 ** 20 } };
    await expect(read(file, options)).rejects.toMatchObject({ code: 'table-unpacks-too-large' });
    file.writeUInt32LE(100, 22);
    await expect(read(file, options)).rejects.toMatchObject({ code: 'table-unpacks-too-large' });
  });
});

it('reads an ODS with grouped, repeated and hidden rows, and numbers as they are shown', async () => {
  const cell = (shown, type = 'string', value = '') =>
    `<table:table-cell office:value-type="${type}" ${value}><text:p>${shown}</text:p></table:table-cell>`;
  const row = (cells, attributes = '') => `<table:table-row ${attributes}>${cells.join('')}</table:table-row>`;
  const header = row(HEADER.map((name) => cell(name)));
  const content = `<office:document-content><office:automatic-styles>
    <style:style style:name="ta2" style:family="table"><style:table-properties table:display="false"/></style:style>
    </office:automatic-styles><office:body><office:spreadsheet>
    <table:table table:name="Old" table:style-name="ta2">${header}${row([cell('X'), cell('X')])}</table:table>
    <table:table table:name="New"><table:table-header-rows>${header}</table:table-header-rows>
    ${row(['<table:table-cell/>'], 'table:number-rows-repeated="3"')}
    <table:table-row-group>${row([cell('A'), cell('00731', 'float', 'office:value="731"'), cell('03/04/26', 'date', 'office:date-value="2026-03-04"')])}</table:table-row-group>
    ${row([cell('B'), cell('1.200', 'float', 'office:value="1200"'), cell('85%', 'percentage', 'office:value="0.85"')], 'table:visibility="filter"')}
    ${row(['<table:table-cell table:number-columns-repeated="1024"/>'], 'table:number-rows-repeated="1048000"')}
    </table:table></office:spreadsheet></office:body></office:document-content>`;
  const table = await read(
    zipOf({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet', 'content.xml': content }),
  );
  expect([table.sheets, table.rows[0].number, texts(table)]).toEqual([
    ['New'],
    5,
    [
      ['A', '00731', '2026-03-04'],
      ['B', '1200', '85%', 'hidden'],
    ],
  ]);
});

describe('a web page saved as a workbook', () => {
  const TABLE = `<TABLE border=1><TR><TH>Supplier<TH>Lot<TH>Other
    <TR><TD rowspan=2>M&uuml;ller<br>&amp;&nbsp;Co</TD><TD x:str><b>00731</b></TD><TD>1 &lt; 2</TD></TR>
    <TR style="display:none"><TD>1E5</TD></TR></TABLE>`;

  it.each([
    `<!DOCTYPE html><style>td > b { mso-number-format: "\\@" }</style><h1>Goods in</h1>${TABLE}`,
    `<html><table><tr><td>${TABLE}</td></tr></table></html>`,
  ])('keeps its text as text, in case %#', async (page) => {
    expect(texts(await read(page))).toEqual([
      ['Müller & Co', '00731', '1 < 2'],
      ['Müller & Co', '1E5', '', 'hidden'],
    ]);
  });

  it('takes the encoding that the page names', async () => {
    const page = `<meta charset="euc-kr">${TABLE.replace('00731', '대한')}`;
    expect(texts(await read(iconv.encode(page, 'euc-kr')))[0][1]).toBe('대한');
  });

  it.each([
    [TABLE.slice(0, -20), 'no-html-table'],
    ['<html><body>Please sign in</body></html>', 'no-html-table'],
    ['<?xml version="1.0"?><Workbook><Table><Row/></Table></Workbook>', 'old-workbook'],
  ])('refuses case %#', async (page, code) => {
    await expect(read(page)).rejects.toMatchObject({ code });
  });
});
