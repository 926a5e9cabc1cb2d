import type { ChamberReading, Sentence } from '@panelgate/contracts';
import { type LoggerRow, stampToIso } from '@panelgate/tables';
import { DateTime } from 'luxon';
import { HOUR_MS } from '../lab-change.js';

/** Each wall-clock time's instants in a zone: two where the clocks go back, and none in the hour that they skip. */
function instantsIn(zone: string): (wall: number) => number[] {
  // Asking the zone is slow, so each hour of the wall clock is asked about once.
  const hours = new Map<number, number[]>();
  return (wall) => {
    const hour = wall - (wall % HOUR_MS);
    if (!hours.has(hour)) {
      const asked = DateTime.fromMillis(hour, { zone: 'utc' });
      const times = asked.setZone(zone, { keepLocalTime: true }).getPossibleOffsets();
      hours.set(
        hour,
        times
          .filter((time) => time.hour === asked.hour)
          .map((time) => time.toMillis())
          .sort((a, b) => a - b),
      );
    }
    return hours.get(hour)!.map((start) => start + wall - hour);
  };
}

function usualStep(walls: readonly number[]): number {
  const steps = walls.map((wall, row) => wall - (walls[row - 1] ?? wall)).filter((step) => step > 0);
  return steps.sort((a, b) => a - b)[Math.floor(steps.length / 2)] ?? 0;
}

/** The instants by a clock that follows the zone's changes, or null where the times show that this one did not. */
function followZone(walls: readonly number[], zone: string): number[] | null {
  const instantsOf = instantsIn(zone);
  const usual = usualStep(walls);
  const instants: number[] = [];
  for (const [row, wall] of walls.entries()) {
    const previous = instants.at(-1) ?? -Infinity;
    const candidates = instantsOf(wall);
    // A time that repeats at once is another reading of that minute, unless the logger reads only hourly.
    const at = candidates.find((one) => one > previous || (one === previous && usual < HOUR_MS)) ?? candidates.at(-1);
    if (at === undefined) return null;
    const written = wall - (walls[row - 1] ?? wall);
    const isChange = row > 0 && at - previous !== written;
    // At a change, a clock that follows it leaps. One that keeps its pace has ignored it.
    if (isChange && usual <= HOUR_MS && written >= 0 && Math.abs(written - usual) <= usual / 2) return null;
    instants.push(at);
  }
  return instants;
}

/** Gives each row its instant, oldest first. No row is lost to a change of the clocks. */
export function placeInZone(
  rows: readonly LoggerRow[],
  zone: string,
): { readings: ChamberReading[]; warnings: Sentence[] } {
  const stamped = rows.map((row) => ({
    ...row,
    written: Date.parse(stampToIso({ ...row.stamp, offsetMinutes: row.stamp.offsetMinutes ?? 0 })),
  }));
  if (stamped[0]!.written > stamped.at(-1)!.written) stamped.reverse();
  const walls = stamped.filter(({ stamp }) => stamp.offsetMinutes === null).map(({ written }) => written);
  const followed = followZone(walls, zone);
  // Such a clock keeps the offset from before the change, even if the file starts in the hour that was skipped.
  const instantsOf = instantsIn(zone);
  const before = [walls[0] ?? 0, (walls[0] ?? 0) - HOUR_MS].flatMap(instantsOf)[0];
  const start = DateTime.fromMillis(before ?? 0, { zone });
  const instants = (followed ?? walls.map((wall) => wall - start.offset * 60_000)).values();
  const readings = stamped.map(({ stamp, written, temperatureC, humidityPercent }) => ({
    at: stamp.offsetMinutes === null ? instants.next().value! : written,
    temperatureC,
    humidityPercent,
  }));
  if (followed) return { readings, warnings: [] };
  const offset = `UTC${start.toFormat('ZZ')}`;
  const message = `The logger's clock did not change with the clocks in ${zone}, so the whole file is read in ${offset}. Give that offset for its later files.`;
  return { readings, warnings: [{ code: 'log-clock-unchanged', message, params: { zone, offset } }] };
}
