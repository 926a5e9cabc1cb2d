import { Refusal } from '@panelgate/contracts';
import { columnLetter } from '../read/header.js';
import type { Table } from '../read/table.js';
import { DATE } from './logger-header.js';

export const LOGGER_COLUMNS = {
  temperature: {
    names: ['temperature', 'temp', 'celsius', 'fahrenheit', 'temperature c', 'temp c', 'temp pv', '温度'],
  },
  humidity: { names: ['humidity', 'rh', 'relative humidity', 'humi', 'hum', '湿度'], optional: true },
  date: { names: ['timestamp', 'date time', 'date', 'datum', '日期时间', '日期'], optional: true },
  time: { names: ['time', 'zeit', 'uhrzeit', '时间'], optional: true },
};
export type LoggerField = keyof typeof LOGGER_COLUMNS;
export type LoggerTable = Table<LoggerField>;

const NOT_MEASURED =
  /(?<!on)set|\b(sp|sv)\b|target|soll|consigne|alarm|limit|\b(min|max|high|low)\b|dew|taupunkt|\b(td|dp)\b|wet|设定|报警|露点/i;
const DEGREES = /celsius|fahrenheit|[°º˚]\s*[cf]\b|\bdeg(?:rees?|\.)?\s*[cf]\b|[([]\s*[cf]\s*[)\]]/i;
const RELATIVE = /%\s*(?:r\.?\s?[hf]|h\.?r|u\.?r|r\.?v)\b|\b(?:r\.?[hf]|hr|ur)\.?\s*[([]?%/i;
const MEASURES = {
  temperature: /temp|温度|溫度|온도/i,
  humidity: /humi|humed|umid|\bhum\b|\brh\d?\b|feucht|vocht|湿度|濕度|습도/i,
};
const NOT_RELATIVE = /g\/(?:m|kg)|absol/i;
const TIME_OF_DAY = /^(上午|下午)?\s*\d{1,2}:\d\d/;

function plain(heading: string): string {
  return heading.normalize('NFKC').replaceAll('_', ' ');
}

/** A unit says more than a word, since a channel may be named "Humidity chamber" or "Temp/RH probe". */
function measureOf(heading: string): keyof typeof MEASURES | null {
  const text = plain(heading);
  if (NOT_MEASURED.test(text) || NOT_RELATIVE.test(text)) return null;
  if (RELATIVE.test(text)) return 'humidity';
  if (DEGREES.test(text)) return 'temperature';
  return MEASURES.humidity.test(text) ? 'humidity' : MEASURES.temperature.test(text) ? 'temperature' : null;
}

function columnsWhere({ headers }: LoggerTable, fits: (heading: string, column: number) => boolean): number[] {
  return headers.flatMap((heading, column) => (fits(heading, column) ? column : []));
}

/** Columns in per cent that may be a humidity, though their headings do not say so. */
export function unreadPercentages(table: LoggerTable): number[] {
  return columnsWhere(
    table,
    (heading) => /%/.test(plain(heading)) && !NOT_MEASURED.test(heading) && !/batt|output|power/i.test(heading),
  );
}

/** The column that a person named by heading or letter, or else the only one whose heading says that it measures this. */
function measuredColumn(table: LoggerTable, field: keyof typeof MEASURES, asked: string | undefined): number | null {
  const { source, headers } = table;
  if (headers.length === 0) return table.columns[field];
  const wanted = asked?.trim().toLowerCase();
  let found = columnsWhere(table, (heading) =>
    asked === undefined ? measureOf(heading) === field : heading.toLowerCase() === wanted,
  );
  if (found.length === 0) found = columnsWhere(table, (_, column) => columnLetter(column).toLowerCase() === wanted);
  if (found.length === 1) return found[0]!;
  if (found.length === 0 && field === 'humidity' && asked === undefined) return null;
  const offered = found.length > 0 ? found : columnsWhere(table, Boolean).slice(0, 30);
  const choices = offered.map((column) => `${columnLetter(column)} ${JSON.stringify(headers[column])}`).join(', ');
  const message = `${source}: say which column holds the measured ${field}, by its letter or heading: ${choices}.`;
  throw new Refusal('invalid', `which-${field}`, message, { source, choices });
}

/** "Date" and "Time" over one cell that holds both would put each value under the heading before its own. */
function refuseIfShifted({ source, headers, rows }: LoggerTable, date: number): void {
  const isFigure = /^[-+]? ?\d+(?:[.,]\d+)?$/.test(rows[0]?.all[date + 1]?.text ?? '');
  const isTime = /^(?:time|zeit|uhrzeit|时间)$/i.test(headers[date + 1] ?? '');
  if (!isTime || !isFigure || rows.some(({ all }) => all.length >= headers.length)) return;
  const message = `${source}: the rows have fewer cells than the header, so the headings do not line up with the values. Correct the header.`;
  throw new Refusal('invalid', 'header-out-of-line', message, { source });
}

/** Loggers head their time columns in every way, so what the cells hold decides where the heading does not. */
function timeColumns(table: LoggerTable): { date: number; time: number | null } {
  const cells = table.rows[0]?.all ?? [];
  const isTimeOfDay = (column: number): boolean =>
    TIME_OF_DAY.test(cells[column]?.text ?? '') && !DATE.test(cells[column]!.text);
  const isHeaded = (heading: string, column: number): boolean =>
    /date|time|datum|zeit|日期|时间/i.test(heading) && !/elapsed|run|duration/i.test(heading) && !isTimeOfDay(column);
  const written = cells.findIndex((cell) => DATE.test(cell.text));
  const date = written >= 0 ? written : table.headers.findIndex(isHeaded);
  if (date < 0) {
    const message = `${table.source} has no column with the date and time of each reading.`;
    throw new Refusal('invalid', 'no-time-column', message, { source: table.source });
  }
  refuseIfShifted(table, date);
  const hasTime = /\d:\d\d/.test(cells[date]?.text ?? '') && !/[T ]00:00(:00)?$/.test(cells[date]!.text);
  const time = hasTime
    ? -1
    : cells.findIndex((_, column) => isTimeOfDay(column) && !/elapsed/i.test(table.headers[column] ?? ''));
  return { date, time: time < 0 ? null : time };
}

export function chooseLoggerColumns(
  table: LoggerTable,
  asked: { temperatureColumn?: string | undefined; humidityColumn?: string | undefined },
): Record<LoggerField, number | null> {
  return {
    temperature: measuredColumn(table, 'temperature', asked.temperatureColumn),
    humidity: measuredColumn(table, 'humidity', asked.humidityColumn),
    ...timeColumns(table),
  };
}
