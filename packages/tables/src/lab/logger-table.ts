import { Refusal } from '@panelgate/contracts';
import type { Encoding } from '../read/encoding.js';
import { readTable, surveyTable } from '../read/read-table.js';
import { cellRefusal } from '../read/table.js';
import { type DateOrder, dateReader, type Stamp } from '../values/dates.js';
import { type DecimalMark, numberReader } from '../values/numbers.js';
import { chooseLoggerColumns, LOGGER_COLUMNS, type LoggerTable } from './logger-columns.js';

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
}

export interface LoggerRow {
  stamp: Stamp;
  temperatureC: number;
  humidityPercent: number | null;
}

export interface LoggerFile {
  /** In the file's order. */
  rows: LoggerRow[];
  /** Rows with no temperature, such as an open sensor's. They become gaps in the log. */
  blankRows: number;
}

const FAHRENHEIT = /fahrenheit|°\s*f|\bdeg\s*f|[([]\s*f\s*[)\]]|[ _]f$/i;
const UNITS = ['°c', '°f', 'c', 'f', '%', '%rh', '% rh'];

/** An offset in the time column's heading, such as "Date Time, GMT+08:00". */
function headedOffset(table: LoggerTable): number | null {
  const heading = table.headers[table.columns.date ?? -1] ?? '';
  const [zone, sign, hours = 0, minutes = 0] = /(?:GMT|UTC)\s*(?:([-+])(\d{1,2}):?(\d\d)?)?/i.exec(heading) ?? [];
  return zone ? (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : null;
}

async function tableOf(bytes: Uint8Array, options: LoggerOptions): Promise<LoggerTable> {
  const { source, encoding, sheet } = options;
  const file = {
    source,
    encoding,
    sheet,
    columns: LOGGER_COLUMNS,
    headerless: ['date', 'temperature', 'humidity'] as const,
  };
  const survey = await surveyTable(bytes, file);
  if (survey.rows.length === 0)
    throw new Refusal('invalid', 'no-rows', `${source} has no rows below its header.`, { source });
  return readTable(bytes, { ...file, mapping: chooseLoggerColumns(survey, options) });
}

/** Reads a temperature logger's export. */
export async function readLoggerFile(bytes: Uint8Array, options: LoggerOptions): Promise<LoggerFile> {
  const table = await tableOf(bytes, options);
  const readStamp = dateReader(table, 'date', { order: options.dateOrder, timeKey: 'time' });
  const readNumber = numberReader(table, ['temperature', 'humidity'], {
    decimalMark: options.decimalMark,
    units: UNITS,
  });
  const isFahrenheit = (text = ''): boolean => FAHRENHEIT.test(text.normalize('NFKC'));
  const headedUnit = isFahrenheit(table.headers[table.columns.temperature ?? -1]) ? 'F' : 'C';
  const offsetMinutes = headedOffset(table);

  const rows = table.rows.flatMap((row): LoggerRow[] => {
    // Loggers write words or dashes where a sensor gave nothing.
    const measured = (key: 'temperature' | 'humidity'): number | null =>
      /\d/.test(row.cells[key].text.normalize('NFKC')) ? readNumber(row, key) : null;
    const degrees = measured('temperature');
    if (degrees === null) return [];
    const stamp = readStamp(row);
    if (!stamp) throw cellRefusal(table, row, 'date', 'empty-cell', 'is empty.');
    const unit = options.unit ?? (/f$/i.test(row.cells.temperature.text.normalize('NFKC')) ? 'F' : headedUnit);
    const temperatureC = unit === 'F' ? Math.round(((degrees - 32) / 1.8) * 100) / 100 : degrees;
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
  return { rows, blankRows: table.rows.length - rows.length };
}
