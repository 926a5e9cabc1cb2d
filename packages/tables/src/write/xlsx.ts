import { isBlank, type OutputColumn, type OutputSheet, type OutputValue } from './output.js';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const LONGEST_TEXT = 32_767;
const LONGEST_SHEET_NAME = 31;

function formatOf({ type, decimals }: OutputColumn): string {
  const places = decimals ? `0.${'0'.repeat(decimals)}` : '0';
  if (type === 'text') return '@';
  if (type === 'integer') return '0';
  if (type === 'percent') return `${decimals === undefined ? '0.0' : places}%`;
  if (type === 'date') return 'yyyy-mm-dd';
  if (type === 'datetime') return 'yyyy-mm-dd hh:mm';
  return decimals === undefined ? 'General' : places;
}

function cellOf(value: OutputValue, column: OutputColumn | undefined): OutputValue | Date {
  if (isBlank(value)) return null;
  if (typeof value !== 'string') return value;
  if (column?.type === 'date' || column?.type === 'datetime') {
    // A workbook's dates have no zone: the library stores a Date's UTC fields as they are.
    const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?/.exec(value) ?? [];
    const date = new Date(`${day}T${time}Z`);
    if (day && !Number.isNaN(date.getTime())) return date;
  }
  // Excel would read _x0041_ as the escape for "A".
  return value.slice(0, LONGEST_TEXT).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
}

function widthOf({ columns, rows }: OutputSheet, column: number): number {
  const texts = [columns[column]?.header, ...rows.slice(0, 200).map((row) => row[column])];
  const widths = texts.map((text) => (typeof text === 'string' ? text.replace(/[\u2e80-\uffef]/g, '..').length : 8));
  return Math.min(60, Math.max(...widths) + 4);
}

function sheetName(wanted: string, taken: Set<string>): string {
  const legal = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || 'Sheet';
  let name = legal.slice(0, LONGEST_SHEET_NAME);
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${legal.slice(0, LONGEST_SHEET_NAME - 4)} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

/** Typed cells under a frozen, filterable header. Strings are always stored as text, never as formulas. */
export async function writeXlsx(sheets: readonly OutputSheet[]): Promise<Buffer> {
  const { default: ExcelJS } = await import('exceljs');
  const workbook = new ExcelJS.Workbook();
  workbook.creator = 'PanelGate';
  // Excel keeps the name "History" for itself.
  const taken = new Set(['history']);
  for (const sheet of sheets) {
    const worksheet = workbook.addWorksheet(sheetName(sheet.name, taken), { views: [{ state: 'frozen', ySplit: 1 }] });
    worksheet.columns = sheet.columns.map((column, index) => ({
      header: column.header,
      width: widthOf(sheet, index),
      style: { numFmt: formatOf(column) },
    }));
    worksheet.getRow(1).font = { bold: true };
    worksheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: sheet.columns.length } };
    for (const row of sheet.rows) worksheet.addRow(row.map((value, index) => cellOf(value, sheet.columns[index])));
  }
  return Buffer.from(await workbook.xlsx.writeBuffer());
}
