import { DateTime } from 'luxon';

/** A calendar day as YYYY-MM-DD. */
export type Day = string;

/** The day that the plant's clocks show at `instant`. */
export function dayAt(instant: Date, timeZone: string): Day {
  return DateTime.fromJSDate(instant, { zone: timeZone }).toFormat('yyyy-MM-dd');
}

/** Prisma carries a date column as midnight UTC. */
export function dayToColumn(day: Day): Date {
  return new Date(`${day}T00:00:00Z`);
}

export function dayFromColumn(column: Date): Day {
  return column.toISOString().slice(0, 10);
}

export function addDays(day: Day, days: number): Day {
  return DateTime.fromISO(day, { zone: 'utc' }).plus({ days }).toFormat('yyyy-MM-dd');
}

/** Counts Monday to Friday. */
export function addWorkingDays(day: Day, days: number): Day {
  let reached = day;
  for (let left = days; left > 0;) {
    reached = addDays(reached, 1);
    if (DateTime.fromISO(reached).weekday <= 5) left -= 1;
  }
  return reached;
}
