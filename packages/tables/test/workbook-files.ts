// Workbooks put together from their formats' own parts, so that no test reads only what the same library wrote.
import CFB from 'cfb';
import { strToU8, zipSync } from 'fflate';

/** A number with a format, which is a code or the number of a built-in one. */
export interface Formatted {
  value: number;
  format: string | number;
}
export interface TestSheet {
  name: string;
  rows: (string | number | Formatted | null)[][];
  hiddenRows?: number[];
  isHidden?: boolean;
  /** XLSX only: more of the sheet's XML. */
  after?: string;
  isChart?: boolean;
}

export function zipOf(parts: Record<string, string>) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)]))));
}

function formatsIn(sheets: TestSheet[]) {
  const formats = [0, ...new Set(sheets.flatMap(({ rows }) => rows.flat()).flatMap((cell) => cell?.format ?? []))];
  return formats.map((format, style) => ({ format, id: typeof format === 'number' ? format : 200 + style }));
}

export function xlsxOf(sheets: TestSheet[], { is1904 = false, book = 'workbook', prefix = '' } = {}) {
  const formats = formatsIn(sheets);
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const links = (...targets: string[][]) =>
    `<Relationships>${targets.map(([type, to], id) => `<Relationship Id="r${id}" Type="${kind}/${type}" Target="${to}"/>`).join('')}</Relationships>`;
  const prefixed = (xml: string) => xml.replace(/<(\/?)/g, `<$1${prefix}`);
  const cellXml = (cell) => {
    if (cell === null) return '<c/>';
    if (typeof cell === 'string') return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    return `<c s="${formats.findIndex(({ format }) => format === (cell.format ?? 0))}"><v>${cell.value ?? cell}</v></c>`;
  };
  const sheetXml = ({ rows, hiddenRows = [], after = '' }: TestSheet) =>
    `<worksheet><sheetData>${rows.map((row, at) => `<row r="${at + 1}" hidden="${Number(hiddenRows.includes(at + 1))}">${row.map(cellXml).join('')}</row>`).join('')}</sheetData>${after}</worksheet>`;
  const custom = formats.filter(({ id }) => id >= 200);
  return zipOf({
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': links(['officeDocument', `xl/${book}.xml`]),
    [`xl/${book}.xml`]: prefixed(
      `<workbook><workbookPr date1904="${Number(is1904)}"/><sheets>${sheets.map(({ name, isHidden }, id) => `<sheet name="${name}" sheetId="${id + 1}" state="${isHidden ? 'hidden' : 'visible'}" r:id="r${id}"/>`).join('')}</sheets><extLst><ext><workbookPr/></ext></extLst></workbook>`,
    ),
    [`xl/_rels/${book}.xml.rels`]: links(
      ...sheets.map(({ isChart }, id) => [isChart ? 'chartsheet' : 'worksheet', `/xl/worksheets/s${id}.xml`]),
      ['styles', 'styles.xml'],
    ),
    'xl/styles.xml': `<styleSheet><numFmts>${custom.map(({ id, format }) => `<numFmt numFmtId="${id}" formatCode='${format}'/>`).join('')}</numFmts><cellXfs>${formats.map(({ id }) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((sheet, id) => [`xl/worksheets/s${id}.xml`, prefixed(sheetXml(sheet))])),
  });
}

export function xlsOf(sheets: TestSheet[], { is1904 = false } = {}) {
  const formats = formatsIn(sheets);
  const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  const record = (type: number, ...parts: Buffer[]) =>
    Buffer.concat([words(type, Buffer.concat(parts).length), ...parts]);
  const wide = (text: string) => Buffer.concat([Buffer.of(1), Buffer.from(text, 'utf16le')]);
  const cellRecord = (cell, row: number, column: number) => {
    if (typeof cell === 'string') return record(0x204, words(row, column, 0, cell.length), wide(cell));
    const style = formats.findIndex(({ format }) => format === (cell.format ?? 0));
    return record(0x203, words(row, column, style), Buffer.from(Float64Array.of(cell.value ?? cell).buffer));
  };
  const bodies = sheets.map(({ rows, hiddenRows = [] }) =>
    Buffer.concat([
      record(0x809, words(0x600, 0x10)),
      ...hiddenRows.map((row) => record(0x208, words(row - 1, 0, 0, 255, 0, 0, 0x120, 0))),
      ...rows.flatMap((cells, row) =>
        cells.flatMap((cell, column) => (cell === null ? [] : [cellRecord(cell, row, column)])),
      ),
      record(0x0a),
    ]),
  );
  const globals = (start: number) =>
    Buffer.concat([
      record(0x809, words(0x600, 5)),
      record(0x22, words(Number(is1904))),
      ...formats.flatMap(({ id, format }) =>
        typeof format === 'string' ? [record(0x41e, words(id, format.length), wide(format))] : [],
      ),
      ...formats.map(({ id }) => record(0xe0, words(0, id))),
      ...sheets.map(({ name, isHidden = false }, at) =>
        record(
          0x85,
          words(start + Buffer.concat(bodies.slice(0, at)).length, 0, Number(isHidden)),
          Buffer.of(name.length),
          wide(name),
        ),
      ),
      record(0x0a),
    ]);
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, 'Workbook', Buffer.concat([globals(globals(0).length), ...bodies]));
  return CFB.write(container, { type: 'buffer' }) as Buffer;
}
