import type { Sentence } from '@panelgate/contracts';
import { stampToIso } from '../values/dates.js';
import { type LoggerTable, unreadPercentages } from './logger-columns.js';
import type { LoggerRow } from './logger-table.js';

const HOUR_MS = 3_600_000;

/** Steps against the file's own direction, other than the hour that the clocks go back. */
function stepsBack(rows: readonly LoggerRow[]): number {
  const times = rows.map(({ stamp }) => Date.parse(stampToIso({ ...stamp, offsetMinutes: stamp.offsetMinutes ?? 0 })));
  const steps = times.slice(1).map((at, row) => at - times[row]!);
  const direction = Math.sign(steps.reduce((sum, step) => sum + Math.sign(step), 0)) || 1;
  return steps.filter((step) => step * direction < -HOUR_MS).length;
}

/** What a person should look at before relying on the readings. */
export function loggerWarnings(table: LoggerTable, rows: readonly LoggerRow[]): Sentence[] {
  const warnings: Sentence[] = [];
  const blank = table.rows.length - rows.length;
  if (blank > 0) {
    const message = `${blank} of the rows hold no temperature, and leave gaps in the log.`;
    warnings.push({ code: 'log-rows-blank', message, params: { count: blank } });
  }
  if (rows.every(({ humidityPercent }) => humidityPercent === null)) {
    const column = table.headers[table.columns.humidity ?? unreadPercentages(table)[0] ?? -1]?.slice(0, 80);
    const message = `No humidity was read from "${column}". If the file has one, say which column holds it.`;
    if (column) warnings.push({ code: 'log-humidity-unread', message, params: { column } });
  }
  const count = stepsBack(rows);
  if (count > 0) {
    const message = `The time goes back by more than an hour at ${count} of the rows. Check the logger's clock, and that AM and PM are given.`;
    warnings.push({ code: 'log-steps-back', message, params: { count } });
  }
  return warnings;
}
