import { Refusal } from '@panelgate/contracts';
import type { TableLimits } from './limits.js';
import type { Cell, Sheet } from './sheet.js';
import { builtInFormat, numberCellMaker } from './xlsx-formats.js';
import { unzipParts, walkXml } from './xlsx-parts.js';
import { readWorksheet, stringCell } from './xlsx-sheet.js';

function readStrings(part: Buffer | undefined): Cell[] {
  const strings: Cell[] = [];
  let runs = '';
  let phonetic = false;
  walkXml(part, {
    open(name) {
      if (name === 'si') runs = '';
      if (name === 'rPh') phonetic = true;
    },
    close(name, text) {
      if (name === 't' && !phonetic) runs += text;
      if (name === 'rPh') phonetic = false;
      if (name === 'si') strings.push(stringCell(runs));
    },
  });
  return strings;
}

/** Each cell style's number format. */
function readFormats(part: Buffer | undefined): string[] {
  const custom = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  let inCellStyles = false;
  walkXml(part, {
    open(name, { numFmtId, formatCode }) {
      if (name === 'numFmt') custom.set(numFmtId, formatCode?.slice(0, 255));
      if (name === 'cellXfs') inCellStyles = true;
      if (name === 'xf' && inCellStyles) formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
    close(name) {
      if (name === 'cellXfs') inCellStyles = false;
    },
  });
  return formats;
}

function readContents(parts: Map<string, Buffer>): { sheets: Map<string, string>; is1904: boolean } {
  const paths = new Map<string | undefined, string>();
  walkXml(parts.get('xl/_rels/workbook.xml.rels'), {
    open: (_, { Id, Target = '' }) => paths.set(Id, `xl/${Target.toLowerCase().replace(/^\/?xl\//, '')}`),
  });
  const sheets = new Map<string, string>();
  let is1904 = false;
  walkXml(parts.get('xl/workbook.xml'), {
    open(name, attributes) {
      if (name === 'workbookPr') is1904 = attributes.date1904 === '1' || attributes.date1904 === 'true';
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      const link = Object.keys(attributes).find((key) => key.endsWith(':id')) ?? '';
      sheets.set(paths.get(attributes[link]) ?? '', attributes.name ?? '');
    },
  });
  return { sheets, is1904 };
}

/** The visible sheets. A formula gives the value that was saved with it; nothing is evaluated. */
export function readXlsx(bytes: Buffer, source: string, limits: TableLimits): Sheet[] {
  const message = `${source} is damaged or is not an XLSX workbook. Save it again as XLSX or CSV.`;
  const damaged = new Refusal('invalid', 'damaged-workbook', message, { source });
  try {
    const parts = unzipParts(bytes, source, limits);
    const { sheets, is1904 } = readContents(parts);
    const hasDirectory = bytes.includes('PK\x05\x06', 0, 'latin1');
    if (sheets.size === 0 || !hasDirectory) throw damaged;
    const strings = readStrings(parts.get('xl/sharedstrings.xml'));
    const numberCells = readFormats(parts.get('xl/styles.xml')).map((format) => numberCellMaker(format, is1904));
    const book = { source, limits, strings, numberCells };
    return [...sheets].map(([path, name]) => ({ name, rows: readWorksheet(parts.get(path), book) }));
  } catch (error) {
    throw error instanceof Refusal ? error : damaged;
  }
}
