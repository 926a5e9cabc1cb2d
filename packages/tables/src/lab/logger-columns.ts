import { Refusal } from '@panelgate/contracts';
import type { Table } from '../read/table.js';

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

const NOT_MEASURED = /set|\b(sp|sv)\b|target|soll|alarm|limit|\b(min|max|high|low)\b|dew|wet|设定|报警|露点/i;
const MEASURES = {
  temperature: /temp|celsius|fahrenheit|°\s*[cf]|\bdeg\s*[cf]|温度|溫度/i,
  humidity: /humi|\bhum\b|\brh\b|feuchte|湿度|濕度/i,
};
const DATE = /\d{1,4}[-/.年 ](\d{1,2}|\p{L}{3,9})[-/.月, ]+\d|\p{L}{3,9}\.? \d{1,2},? \d{4}|^\d{8}(T|$)/u;
const TIME_OF_DAY = /^(上午|下午)?\s*\d{1,2}:\d\d/;

function plain(heading: string): string {
  return heading.normalize('NFKC').replaceAll('_', ' ');
}

/** The column that a person named, or else the only one whose heading says that it measures this. */
function measuredColumn(table: LoggerTable, field: keyof typeof MEASURES, asked: string | undefined): number | null {
  const { source, headers } = table;
  if (headers.length === 0) return table.columns[field];
  const fits = (heading: string): boolean => {
    if (asked !== undefined) return heading.toLowerCase() === asked.trim().toLowerCase();
    const text = plain(heading);
    const isDamp = field === 'temperature' && MEASURES.humidity.test(text);
    return MEASURES[field].test(text) && !isDamp && !NOT_MEASURED.test(text);
  };
  const found = headers.filter(fits);
  if (found.length === 1) return headers.findIndex(fits);
  if (found.length === 0 && field === 'humidity' && asked === undefined) return null;
  const choices = JSON.stringify(found.length > 0 ? found : headers.filter(Boolean).slice(0, 30));
  const message = `${source}: say which column holds the measured ${field}: ${choices.slice(1, -1)}.`;
  throw new Refusal('invalid', `which-${field}`, message, { source, choices });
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
