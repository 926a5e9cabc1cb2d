import { Refusal, type Sentence } from '@panelgate/contracts';
import type { Encoding } from '../read/encoding.js';
import { soundTable } from '../read/faults.js';
import { surveyTable } from '../read/read-table.js';
import { cellRefusal, withColumns } from '../read/table.js';
import { type DateOrder, dateReader, type Stamp } from '../values/dates.js';
import { type DecimalMark, numberReader } from '../values/numbers.js';
import { chooseLoggerColumns, LOGGER_COLUMNS, type LoggerTable } from './logger-columns.js';
import { findLoggerHeader } from './logger-header.js';
import { loggerWarnings } from './logger-warnings.js';

export interface LoggerOptions {
  source: string;
  /** A person's answers, for a file that could be read in more than one way. */
  temperatureColumn?: string | undefined;
  humidityColumn?: string | undefined;
  unit?: 'C' | 'F' | undefined;
  dateOrder?: DateOrder | undefined;
  decimalMark?: DecimalMark | undefined;
  encoding?: Encoding | undefined;
  sheet?: string | undefined;
  /** The caller refuses readings from the wrong month, so 04.08.26 can be taken as August 4 without asking. */
  checksDates?: boolean | undefined;
}

export interface LoggerRow {
  stamp: Stamp;
  temperatureC: number;
  humidityPercent: number | null;
}

export interface LoggerFile {
  /** In the file's order, those that repeat a time or are hidden in a workbook included. */
  rows: LoggerRow[];
  /** Rows with no temperature, such as an open sensor's. They become gaps in the log. */
  blankRows: number;
  warnings: Sentence[];
}

const FAHRENHEIT = /fahrenheit|[°º˚]\s*f|\bdeg(?:rees?|\.)?\s*f|[([]\s*f\s*[)\]]|(?:^|[ _\d])f$/i;
const CELSIUS = /celsius|[°º˚]\s*c|\bdeg(?:rees?|\.)?\s*c|[([]\s*c\s*[)\]]|(?:^|[ _\d])c$/i;
const KELVIN = /kelvin|[([]\s*k\s*[)\]]/i;
const UNITS = ['°c', '°f', 'c', 'f', '%', '%rh', '% rh', '%rf'];
const OFFSET = /\b(?:GMT|UTC)\s*(?:([-+−])\s*(\d{1,2}):?(\d\d)?)?/i;

function unitIn(written = ''): 'C' | 'F' | 'K' | undefined {
  const text = written.normalize('NFKC');
  return FAHRENHEIT.test(text) ? 'F' : CELSIUS.test(text) ? 'C' : KELVIN.test(text) ? 'K' : undefined;
}

function toCelsius(degrees: number, unit: 'C' | 'F' | 'K'): number {
  return unit === 'C' ? degrees : Math.round((unit === 'F' ? (degrees - 32) / 1.8 : degrees - 273.15) * 100) / 100;
}

/** An offset in the heading of the date or the time, such as "Time, GMT+08:00", or in a line of its own above them. */
function headedOffset({ headers, columns, titles }: LoggerTable): number | null {
  // A zone that is named after its offset, as in "(UTC+01:00) Berlin", has another in summer.
  const stated = titles.filter((title) => /^time ?zone\W+(?:GMT|UTC)[-+−\d: ]*$/i.test(title));
  const texts = [headers[columns.date ?? -1], headers[columns.time ?? -1], ...stated];
  const [zone, sign = '+', hours = 0, minutes = 0] = texts.map((text) => OFFSET.exec(text ?? '')).find(Boolean) ?? [];
  const size = Number(hours) * 60 + Number(minutes);
  return zone ? (sign === '+' ? size : 0 - size) : null;
}

async function tableOf(bytes: Uint8Array, options: LoggerOptions): Promise<LoggerTable> {
  const { source, encoding, sheet } = options;
  const survey = await surveyTable(bytes, {
    source,
    encoding,
    sheet,
    columns: LOGGER_COLUMNS,
    headerless: ['date', 'temperature', 'humidity'],
    findHeader: findLoggerHeader,
  });
  if (survey.rows.length === 0)
    throw new Refusal('invalid', 'no-rows', `${source} has no rows below its header.`, { source });
  const table = withColumns(survey, chooseLoggerColumns(survey, options));
  return soundTable({ ...table, contested: [] }, LOGGER_COLUMNS);
}

/** American loggers write 04.08.26 for April 8, between commas or tabs and with a short year or a 12-hour clock. */
function mayBeMonthFirst({ separator, rows }: LoggerTable): boolean {
  const { date, time, temperature } = rows[0]!.cells;
  const isAmerican = /^\d\d?\.\d\d?\.\d\d\b/.test(date.text) || /[AP]M$/i.test(date.text + time.text);
  return isAmerican && separator !== ';' && !temperature.text.includes(',');
}

/** Reads a temperature logger's export. */
export async function readLoggerFile(bytes: Uint8Array, options: LoggerOptions): Promise<LoggerFile> {
  const table = await tableOf(bytes, options);
  const readStamp = dateReader(table, 'date', {
    order: options.dateOrder,
    timeKey: 'time',
    isSeries: true,
    doubtsDots: !options.checksDates && mayBeMonthFirst(table),
  });
  const readNumber = numberReader(table, ['temperature', 'humidity'], {
    decimalMark: options.decimalMark,
    units: UNITS,
  });
  const column = table.columns.temperature ?? -1;
  const headedUnit =
    unitIn(table.headers[column]) ??
    unitIn(table.titles.find((title) => /\bunits?\b|einheit|单位/i.test(title) && title.length < 40));
  const hasUnitColumn = /^(?:units?|uom|einheit|单位|)$/i.test(table.headers[column + 1] ?? '-');
  const offsetMinutes = headedOffset(table);

  const rows = table.rows.flatMap((row): LoggerRow[] => {
    // Loggers write words or dashes where a sensor gave nothing, and a spreadsheet then writes #DIV/0!.
    const measured = (key: 'temperature' | 'humidity'): number | null =>
      /^(?!#).*\d/.test(row.cells[key].text.normalize('NFKC')) ? readNumber(row, key) : null;
    const degrees = measured('temperature');
    if (degrees === null) return [];
    const stamp = readStamp(row);
    if (!stamp) throw cellRefusal(table, row, 'date', 'empty-cell', 'is empty.');
    const unit =
      options.unit ??
      unitIn(row.cells.temperature.text) ??
      unitIn(hasUnitColumn ? row.all[column + 1]?.text : '') ??
      headedUnit;
    const temperatureC = toCelsius(degrees, unit ?? 'C');
    // So do they write figures such as -999.9.
    if (temperatureC < -273 || temperatureC > 500) return [];
    const humidity = measured('humidity');
    const humidityPercent = humidity !== null && humidity >= 0 && humidity <= 110 ? humidity : null;
    return [
      { stamp: { ...stamp, offsetMinutes: stamp.offsetMinutes ?? offsetMinutes }, temperatureC, humidityPercent },
    ];
  });
  if (!rows.some(({ stamp }) => stamp.time !== null)) {
    const message = `${table.source} has no row with a date, a time of day and a temperature.`;
    throw new Refusal('invalid', 'no-readings', message, { source: table.source });
  }
  return { rows, blankRows: table.rows.length - rows.length, warnings: loggerWarnings(table, rows) };
}
