import type { Stress } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import { type Job, planLab, type Problem, type Resource, workingPeriods } from '../src/index.js';

const at = (time: string) => Date.parse(time);
const iso = (time: number) => new Date(time).toISOString().replace(':00.000', '');
const steady = (temperatureC: number, hours = 240): Stress => ({
  kind: 'steady',
  temperatureC,
  toleranceC: 2,
  humidity: null,
  hours,
});

const calendar = {
  timeZone: 'UTC',
  weekdays: [1, 2, 3, 4, 5],
  shifts: [{ from: '08:00', to: '17:00' }],
  holidays: [],
  extraWorkdays: [],
};
const MONDAY = at('2027-03-01T08:00Z');

function chamber(id: string, changes: Partial<Resource> = {}, capability = {}): Resource {
  return {
    id,
    name: id,
    handlingMinutes: 30,
    downtime: [],
    capability: {
      kind: 'chamber',
      slots: 10,
      poweredSlots: 5,
      minC: -20,
      maxC: 100,
      rampCPerMinute: 1,
      humidity: null,
      ...capability,
    },
    ...changes,
  };
}

function job(id: string, changes: Partial<Job> = {}): Job {
  return {
    id,
    stress: steady(85),
    samples: 5,
    powered: false,
    recovery: { minMinutes: 120, maxMinutes: 240 },
    inspectionMinutes: 30,
    releaseAt: 0,
    dueAt: at('2027-03-12T17:00Z'),
    weight: 1,
    ...changes,
  };
}

const plan = (changes: Partial<Problem>) =>
  planLab({ now: MONDAY, calendar, resources: [chamber('A')], jobs: [], running: [], ...changes });
const groups = (changes: Partial<Problem>) => plan(changes).bookings.map((it) => it.jobs.map(({ jobId }) => jobId));

describe('timing', () => {
  it('adds handling, both ramps and the recovery to the exposure', () => {
    const [booking] = plan({ jobs: [job('hot')] }).bookings;
    expect([booking.loadAt, booking.stressAt, booking.unloadAt, booking.jobs[0].inspectAt].map(iso)).toEqual([
      '2027-03-01T08:00Z',
      '2027-03-01T08:30Z',
      '2027-03-11T10:30Z',
      '2027-03-11T13:00Z',
    ]);
  });

  it('starts later rather than stress samples over a weekend', () => {
    const [booking] = plan({ jobs: [job('short', { stress: steady(85, 120) })] }).bookings;
    expect([booking.loadAt, booking.stressAt, booking.unloadAt].map(iso)).toEqual([
      '2027-03-02T16:30Z',
      '2027-03-03T06:00Z',
      '2027-03-08T08:00Z',
    ]);
  });

  it('does not unload so late that the inspection would miss its window', () => {
    const [booking] = plan({ now: at('2027-03-01T13:00Z'), jobs: [job('hot')] }).bookings;
    expect(iso(booking.unloadAt)).toBe('2027-03-12T08:00Z');
  });

  it('keeps wall-clock hours across daylight saving, and honours holidays and extra workdays', () => {
    const berlin = { ...calendar, timeZone: 'Europe/Berlin', holidays: ['2027-03-29'], extraWorkdays: ['2027-03-28'] };
    const periods = workingPeriods(berlin, at('2027-03-26T00:00Z'), at('2027-03-31T00:00Z'));
    expect(periods.map(({ from }) => iso(from))).toEqual([
      '2027-03-26T07:00Z',
      '2027-03-28T06:00Z',
      '2027-03-30T06:00Z',
    ]);
  });

  it("follows a second site's hours", () => {
    const resources = [chamber('A', { calendar: { ...calendar, timeZone: 'America/Los_Angeles' } })];
    expect(iso(plan({ resources, jobs: [job('hot')] }).bookings[0].loadAt)).toBe('2027-03-01T16:00Z');
  });
});

describe('choices', () => {
  it('lets equal conditions share a chamber even when another is free', () => {
    expect(groups({ resources: [chamber('A'), chamber('B')], jobs: [job('a'), job('b')] })).toEqual([['a', 'b']]);
  });

  it('shares no further than the powered slots go', () => {
    expect(groups({ jobs: [job('a', { powered: true }), job('b', { powered: true })] })).toHaveLength(2);
  });

  it('runs the weightier test first', () => {
    expect(groups({ jobs: [job('a'), job('urgent', { stress: steady(70), weight: 10 })] })).toEqual([
      ['urgent'],
      ['a'],
    ]);
  });

  it('keeps a pin even against urgent work, and lets an equal test join it', () => {
    const pin = { resourceId: 'A', loadAt: at('2027-03-02T09:00Z') };
    const jobs = [job('pinned', { pin }), job('urgent', { stress: steady(70), weight: 10 }), job('equal')];
    expect(plan({ jobs }).bookings[0]).toMatchObject({ ...pin, hold: 'pinned' });
    expect(groups({ jobs })).toEqual([['pinned', 'equal'], ['urgent']]);
  });

  it('keeps the plan in force when nothing is gained by changing it', () => {
    const jobs = [job('a', { previous: { resourceId: 'B', loadAt: MONDAY } })];
    expect(plan({ resources: [chamber('A'), chamber('B')], jobs }).bookings[0].resourceId).toBe('B');
  });
});

describe('what cannot be placed says why', () => {
  const humid: Stress = { ...steady(60), humidity: { percent: 90, tolerance: 5 } } as Stress;
  const broken = [chamber('A', { downtime: [{ from: MONDAY, to: null }] })];
  const gun: Resource = { ...chamber('G'), capability: { kind: 'esd-gun', maxKilovolts: 8 } };
  it.each<[Partial<Job>, Resource[] | undefined, string]>([
    [{ stress: steady(-30) }, undefined, 'no chamber reaches −30 °C'],
    [{ stress: humid }, undefined, 'no chamber reaches 60 °C, 90 %RH'],
    [{ samples: 11 }, undefined, 'no suitable chamber has 11 slots'],
    [{ samples: 6, powered: true }, undefined, 'no suitable chamber has 6 powered slots'],
    [{ stress: { kind: 'drop', minutes: 30, heightCm: 60 } }, undefined, 'the lab has no drop tester'],
    [{ stress: { kind: 'esd', minutes: 30, kilovolts: 12 } }, [gun], 'no ESD gun reaches 12 kV'],
    [{ stress: { kind: 'esd', minutes: 600, kilovolts: 2 } }, [gun], 'working hours never leave room'],
    [{}, broken, 'is down or fully booked'],
    [{ pin: { resourceId: 'A', loadAt: MONDAY } }, broken, 'down or in use'],
    [{ pin: { resourceId: 'A', loadAt: at('2027-03-06T09:00Z') } }, undefined, 'outside working hours'],
  ])('%j', (changes, resources = [chamber('A')], message) => {
    const { bookings, unplaced } = plan({ resources, jobs: [job('t', changes)] });
    expect(bookings).toEqual([]);
    expect(unplaced[0].reason.message).toContain(message);
  });
});
