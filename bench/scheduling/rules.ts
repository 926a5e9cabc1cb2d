// The lab's rules, stated a second time with none of the planner's code, for the checker and the baselines.
import type { Capability, Stress, WorkingCalendar } from '@panelgate/contracts';
import type { Job, Problem, Resource } from '@panelgate/scheduling';

export const MINUTE = 60_000;
export const STEP = 5 * MINUTE;
const DAY = 1440 * MINUTE;
const HALF_HOUR = 30 * MINUTE;

const offsets = new Map<string, { format: Intl.DateTimeFormat; known: Map<number, number> }>();

/** What a wall clock in the zone shows at an instant, as if it were UTC. */
function wallClock(timeZone: string, instant: number): number {
  const zone = offsets.get(timeZone) ?? {
    format: new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' }),
    known: new Map<number, number>(),
  };
  offsets.set(timeZone, zone);
  const offsetAt = (time: number): number => {
    const offset = zone.known.get(time) ?? Date.parse(`${zone.format.format(time).replace(' ', 'T')}Z`) - time;
    zone.known.set(time, offset);
    return offset;
  };
  const midnight = instant - (instant % DAY);
  const changes = offsetAt(midnight) !== offsetAt(midnight + DAY);
  return instant + offsetAt(changes ? instant - (instant % HALF_HOUR) : midnight);
}

function isWorkingAt(calendar: WorkingCalendar, instant: number): boolean {
  const wall = wallClock(calendar.timeZone, instant);
  const time = new Date(wall).toISOString().slice(11, 16);
  const isWorkday = (day: Date): boolean => {
    const date = day.toISOString().slice(0, 10);
    const usual = calendar.weekdays.includes(((day.getUTCDay() + 6) % 7) + 1);
    return !calendar.holidays.includes(date) && (usual || calendar.extraWorkdays.includes(date));
  };
  return calendar.shifts.some(({ from, to }) => {
    if (from < to) return from <= time && time < to && isWorkday(new Date(wall));
    return (time >= from && isWorkday(new Date(wall))) || (time < to && isWorkday(new Date(wall - DAY)));
  });
}

const seen = new WeakMap<WorkingCalendar, Map<number, boolean>>();

export function isWorking(problem: Problem, resource: Resource, from: number, minutes: number): boolean {
  const calendar = resource.calendar ?? problem.calendar;
  const known = seen.get(calendar) ?? new Map<number, boolean>();
  seen.set(calendar, known);
  for (let step = Math.floor(from / STEP); step * STEP < from + minutes * MINUTE; step++) {
    if (!known.has(step)) known.set(step, isWorkingAt(calendar, step * STEP));
    if (!known.get(step)) return false;
  }
  return true;
}

function temperaturePath(stress: Stress): { temperatureC: number; minutes: number }[] {
  if (stress.kind === 'steady') return [{ temperatureC: stress.temperatureC, minutes: stress.hours * 60 }];
  return stress.kind === 'cycle' ? Array.from({ length: stress.cycles }, () => stress.steps).flat() : [];
}

export function neededMinutes(stress: Stress, capability: Capability): number {
  if ('minutes' in stress) return stress.minutes;
  const room = { temperatureC: 25, minutes: 0 };
  const path = [room, ...temperaturePath(stress), room];
  const degrees = path
    .slice(1)
    .reduce((sum, stop, at) => sum + Math.abs(stop.temperatureC - path[at]!.temperatureC), 0);
  const dwell = path.reduce((sum, stop) => sum + stop.minutes, 0);
  return dwell + degrees / ('rampCPerMinute' in capability ? capability.rampCPerMinute : NaN);
}

export function needsOperator(stress: Stress): boolean {
  return ['shock', 'drop', 'esd'].includes(stress.kind);
}

function canApply(stress: Stress, it: Capability): boolean {
  if (it.kind === 'drop-tester') return stress.kind === 'drop' && stress.heightCm <= it.maxHeightCm;
  if (it.kind === 'esd-gun') return stress.kind === 'esd' && stress.kilovolts <= it.maxKilovolts;
  if (it.kind === 'shaker') {
    return stress.kind === 'vibration' ? stress.maxHz <= it.maxHz : stress.kind === 'shock' && stress.peakG <= it.maxG;
  }
  if (temperaturePath(stress).some(({ temperatureC }) => temperatureC < it.minC || temperatureC > it.maxC))
    return false;
  if (stress.kind === 'cycle') return it.kind === 'shock-chamber' || !stress.shock;
  if (stress.kind !== 'steady' || it.kind !== 'chamber') return false;
  if (!stress.humidity) return true;
  return (
    it.humidity !== null && stress.humidity.percent >= it.humidity.min && stress.humidity.percent <= it.humidity.max
  );
}

/** Whether these tests may be in this equipment together. */
export function canHold(resource: Resource, jobs: readonly Job[]): boolean {
  const { capability } = resource;
  const count = (some: readonly Job[]): number => some.reduce((sum, job) => sum + job.samples, 0);
  if (new Set(jobs.map((job) => JSON.stringify(job.stress))).size > 1) return false;
  if (!canApply(jobs[0]!.stress, capability)) return false;
  if ('slots' in capability && count(jobs) > capability.slots) return false;
  if (!('poweredSlots' in capability)) return jobs.length === 1;
  return count(jobs.filter((job) => job.powered)) <= capability.poweredSlots;
}

export function isDown(resource: Resource, from: number, to: number): boolean {
  return resource.downtime.some((down) => down.from < to && from < (down.to ?? Infinity));
}

/** Whether an inspection that starts after this rest keeps to the recovery window. */
export function restsProperly(job: Job, restMinutes: number): boolean {
  const { minMinutes, maxMinutes } = job.recovery;
  if (restMinutes < minMinutes) return false;
  return maxMinutes === null || restMinutes === minMinutes || restMinutes + job.inspectionMinutes <= maxMinutes;
}
