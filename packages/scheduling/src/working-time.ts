import type { WorkingCalendar } from '@panelgate/contracts';
import { DateTime, IANAZone } from 'luxon';

export const MINUTE_MS = 60_000;
const DAY = 1440;
const WEEK_DAYS = 7;

/** Nothing is planned further ahead than this. */
export const HORIZON_DAYS = 1500;

function minutesOf(timeOfDay: string): number {
  return Number(timeOfDay.slice(0, 2)) * 60 + Number(timeOfDay.slice(3));
}

/** A calendar's working periods in epoch minutes, laid out only as far ahead as they are asked for. */
export class WorkingTime {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly zone: IANAZone;
  private readonly shifts: { from: number; to: number }[];
  private readonly holidays: Set<string>;
  private readonly extraWorkdays: Set<string>;
  private nextDay: number;
  private readonly lastDay: number;

  constructor(
    private readonly calendar: WorkingCalendar,
    earliest: number,
    now: number,
  ) {
    this.zone = IANAZone.create(calendar.timeZone);
    this.shifts = calendar.shifts
      .map((shift) => ({ from: minutesOf(shift.from), to: minutesOf(shift.to) }))
      .map(({ from, to }) => ({ from, to: to > from ? to : to + DAY }))
      .sort((a, b) => a.from - b.from);
    this.holidays = new Set(calendar.holidays);
    this.extraWorkdays = new Set(calendar.extraWorkdays);
    this.nextDay = Math.floor(earliest / DAY) - 3;
    this.lastDay = Math.floor(now / DAY) + HORIZON_DAYS;
  }

  /** The first start, at or after `from`, of `length` unbroken working minutes. Infinity if there is none. */
  next(from: number, length: number): number {
    this.layOutTo(from + length);
    for (let index = this.firstEndingAfter(from); ; index++) {
      while (index >= this.starts.length) {
        if (!this.layOutWeek()) return Infinity;
      }
      const start = Math.max(from, this.starts[index]!);
      this.layOutTo(start + length);
      if (start + length <= this.ends[index]!) return start;
    }
  }

  /** The last start, at or before `until`, of `length` unbroken working minutes. */
  previous(until: number, length: number): number {
    this.layOutTo(until + length);
    for (let index = Math.min(this.firstEndingAfter(until), this.starts.length - 1); index >= 0; index--) {
      const start = Math.min(until, this.ends[index]! - length);
      if (start >= this.starts[index]!) return start;
    }
    return -Infinity;
  }

  /** The working periods that touch a span. */
  periods(from: number, to: number): { from: number; to: number }[] {
    this.layOutTo(to);
    return this.starts
      .map((start, index) => ({ from: start, to: this.ends[index]! }))
      .filter((period) => period.to > from && period.from < to);
  }

  private firstEndingAfter(time: number): number {
    let low = 0;
    let high = this.ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle]! > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  private layOutTo(time: number): void {
    // A day's shifts may begin up to 14 hours before that date does in UTC.
    while ((this.nextDay - 1) * DAY <= time) {
      if (!this.layOutWeek()) return;
    }
  }

  private layOutWeek(): boolean {
    if (this.nextDay > this.lastDay) return false;
    const first = this.nextDay;
    this.nextDay += WEEK_DAYS;
    // Asking the zone is slow, so only a week in which the clocks change asks it for every shift.
    const offset = this.zone.offset((first - 1) * DAY * MINUTE_MS);
    const steady = offset === this.zone.offset((this.nextDay + 2) * DAY * MINUTE_MS);
    const instantOf = (wall: number): number => (steady ? wall - offset : this.instantOf(wall));
    for (let day = first; day < this.nextDay; day++) {
      if (!this.isWorkday(day)) continue;
      for (const shift of this.shifts) this.add(instantOf(day * DAY + shift.from), instantOf(day * DAY + shift.to));
    }
    return true;
  }

  private instantOf(wallMinutes: number): number {
    const wall = DateTime.fromMillis(wallMinutes * MINUTE_MS, { zone: 'utc' });
    return wall.setZone(this.zone, { keepLocalTime: true }).toMillis() / MINUTE_MS;
  }

  private isWorkday(day: number): boolean {
    const midnight = new Date(day * DAY * MINUTE_MS);
    const date = midnight.toISOString().slice(0, 10);
    if (this.holidays.has(date)) return false;
    return this.extraWorkdays.has(date) || this.calendar.weekdays.includes(midnight.getUTCDay() || 7);
  }

  private add(start: number, end: number): void {
    if (end <= start) return;
    const last = this.ends.length - 1;
    if (last >= 0 && start <= this.ends[last]!) {
      this.ends[last] = Math.max(this.ends[last]!, end);
    } else {
      this.starts.push(start);
      this.ends.push(end);
    }
  }
}

/** The working periods that touch a span, in epoch milliseconds. */
export function workingPeriods(calendar: WorkingCalendar, from: number, to: number): { from: number; to: number }[] {
  const [first, last] = [Math.floor(from / MINUTE_MS), Math.ceil(to / MINUTE_MS)];
  return new WorkingTime(calendar, first, last)
    .periods(first, last)
    .map((period) => ({ from: period.from * MINUTE_MS, to: period.to * MINUTE_MS }));
}
