import { DateTime } from 'luxon';
import { describe, expect, it } from 'vitest';
import { placeInZone } from '../src/lab/runs/logger-clock.js';
import { ALWAYS_OPEN, CHAMBER, HOUR, hoursAgo, prepare, requestTests } from './support/lab.js';
import { formOf, startPlant } from './support/plant.js';

const MINUTE = 60_000;
const plant = await startPlant();
const [inspector, lab] = [await plant.as('inspector'), await plant.as('lab')];
await lab.put('/lab/working-hours', { ...ALWAYS_OPEN, timeZone: 'UTC' });

/** What a clock shows at even steps from its first time, if it knows nothing of zones. */
const ticks = (first: string, minutes: number, count: number) =>
  Array.from({ length: count }, (_, step) =>
    new Date(Date.parse(`${first}Z`) + step * minutes * MINUTE).toISOString().slice(0, 16),
  );

it('stores and flags every reading of a file that has two to a minute, once', async () => {
  const chamber = await lab.post('/lab/equipment', { name: 'Chamber', capability: CHAMBER });
  const [test] = (await requestTests(inspector, lab, ['damp-heat'])).tests;
  await prepare(lab, test.id);
  const run = await lab.post('/lab/runs', { equipmentId: chamber.id, testIds: [test.id], loadedAt: hoursAgo(3) });
  const { temperatureC, humidity } = run.stress;
  const rows = ticks(hoursAgo(2).slice(0, 16), 1, 10).flatMap((time, minute) =>
    [temperatureC, minute === 4 ? 95 : temperatureC].map((degrees) => `${time},${degrees},${humidity.percent}`),
  );
  const upload = (some: string[], query = '') =>
    lab.post(
      `/lab/runs/${run.id}/log-files${query}`,
      formOf([{ name: 'log.csv', bytes: Buffer.from(['Time,Temp,RH', ...some].join('\n')) }]),
    );

  // The first export ends between the two readings of a minute, and the second starts there.
  expect(await upload(rows.slice(0, 9))).toMatchObject({ added: 9, exposure: { flags: [] } });
  expect(await upload(rows.slice(9))).toMatchObject({
    added: 11,
    exposure: { flags: [{ kind: 'excursion', worst: { temperatureC: 95 } }] },
  });
  expect(await upload(rows, '?timeZone=UTC%2B00:00')).toMatchObject({
    added: 0,
    known: 20,
    exposure: { flagCount: 1 },
  });
  expect((await lab.get(`/lab/runs/${run.id}/log`)).count).toBe(20);
});

describe('a change of the clocks', () => {
  function place(times: string[], zone: string) {
    const rows = times.map((time) => ({
      stamp: { date: time.slice(0, 10), time: `${time.slice(11)}:00`, offsetMinutes: null },
      temperatureC: 60,
      humidityPercent: null,
    }));
    const { readings, warnings } = placeInZone(rows, zone);
    const steps = readings.slice(1).map(({ at }, row) => (at - readings[row].at) / MINUTE);
    return {
      first: new Date(readings[0].at).toISOString(),
      steps: [...new Set(steps)],
      warnings: warnings.map(({ code }) => code),
    };
  }

  it.each([
    ['Pacific/Auckland', '2026-09-27T00:00', '2026-09-26T12:00:00.000Z'],
    ['Pacific/Auckland', '2026-09-27T02:20', '2026-09-26T14:20:00.000Z'],
    ['Europe/Berlin', '2026-10-25T00:00', '2026-10-24T22:00:00.000Z'],
  ])('loses no hour of a logger in %s that ignores it, from %s', (zone, start, first) => {
    expect(place(ticks(start, 10, 31), zone)).toEqual({ first, steps: [10], warnings: ['log-clock-unchanged'] });
  });

  it.each([
    ['2026-03-28T22:00:00.000Z', 10],
    ['2026-10-24T22:00:00.000Z', 10],
    ['2026-10-24T22:00:00.000Z', 60],
  ])('follows a logger that follows it, from %s each %i minutes', (first, minutes) => {
    const times = ticks(first.slice(0, 16), minutes, (6 * HOUR) / MINUTE / minutes).map((time) =>
      DateTime.fromISO(`${time}Z`, { zone: 'Europe/Berlin' }).toFormat("yyyy-MM-dd'T'HH:mm"),
    );
    expect(place(times, 'Europe/Berlin')).toEqual({ first, steps: [minutes], warnings: [] });
    if (minutes < 60)
      expect(
        place(
          times.flatMap((time) => [time, time]),
          'Europe/Berlin',
        ).steps,
      ).toEqual([0, minutes]);
  });
});
