import { withConnection } from '@panelgate/backbone';
import { describe, expect, it } from 'vitest';
import { createToken } from '../src/identity/tokens.js';
import { systemActor } from '../src/platform/actor.js';
import { ALWAYS_OPEN, CHAMBER, HOUR, hoursAgo, inDays, prepare, refusalOf, requestTests } from './support/lab.js';
import { apiClient, startPlant } from './support/plant.js';

const plant = await startPlant();
const [inspector, lab] = [await plant.as('inspector'), await plant.as('lab')];
await lab.put('/lab/working-hours', ALWAYS_OPEN);
const chamber = await lab.post('/lab/equipment', { name: 'Chamber A', capability: CHAMBER });

const testOf = (id: string) => lab.get(`/lab/tests/${id}`);
const first = await requestTests(inspector, lab, ['hot-storage', 'cold-storage', 'damp-heat']);
const [hot, cold, damp] = first.tests;
const applyBestPlan = async () => lab.put('/lab/plan', await lab.get('/lab/plan/proposal'));

describe('the plan', () => {
  it('books a request at once, and says what cannot be placed', () => {
    expect([hot.equipment, damp.equipment]).toEqual(['Chamber A', 'Chamber A']);
    expect(cold.unplaced.message).toBe('no chamber reaches −30 °C');
  });

  it('lets a later test with the same conditions share, and moves nothing for it', async () => {
    const { tests } = await requestTests(inspector, lab, ['hot-storage']);
    expect(tests[0].loadAt).toBe((await testOf(hot.id)).loadAt);
    await lab.post(`/lab/tests/${tests[0].id}/cancellation`, { reason: 'Not needed' });
  });

  it('holds an urgent request until its plan is previewed and applied', async () => {
    const {
      tests: [urgent],
    } = await requestTests(inspector, lab, ['cold-operation'], { priority: 'urgent', dueOn: inDays(6) });
    expect(urgent.unplaced.code).toBe('awaits-plan');
    const proposal = await lab.get('/lab/plan/proposal');
    expect(proposal.after).toMatchObject({ placed: 3, late: 0 });
    expect(proposal.moves.map(({ test }) => test.id)).toContain(hot.id);
    expect((await testOf(urgent.id)).loadAt).toBeNull();

    const { bookings } = await lab.put('/lab/plan', proposal);
    expect(bookings[0].tests[0].id).toBe(urgent.id);
    await lab.post(`/lab/tests/${urgent.id}/cancellation`, { reason: 'Not needed' });
    expect(await refusalOf(lab, 'PUT', '/lab/plan', proposal)).toBe('plan-outdated');
  });

  it('keeps a pin through a new plan, and refuses another on top of it', async () => {
    const pin = { testIds: [damp.id], equipmentId: chamber.id, loadAt: `${inDays(3)}T09:00:00.000Z` };
    await lab.post('/lab/pins', pin);
    await applyBestPlan();
    expect(await testOf(damp.id)).toMatchObject({ pinned: true, loadAt: pin.loadAt });
    expect(
      await refusalOf(lab, 'POST', '/lab/pins', { ...pin, testIds: [hot.id], loadAt: `${inDays(4)}T09:00:00Z` }),
    ).toBe('pin-clash');
    expect(
      await refusalOf(lab, 'POST', '/lab/pins', { ...pin, testIds: [hot.id], loadAt: `${inDays(2)}T09:00:00Z` }),
    ).toBe('pin-in-the-way');
    await lab.delete(`/lab/tests/${damp.id}/pin`);
  });

  it('takes work off equipment that breaks down, and previews where it can go', async () => {
    const spare = await lab.post('/lab/equipment', { name: 'Spare', capability: { ...CHAMBER, humidity: null } });
    const { downtime } = await lab.post(`/lab/equipment/${chamber.id}/downtime`, { kind: 'breakdown' });
    expect((await lab.get('/lab/plan')).bookings).toEqual([]);
    const { moves, unplaced } = await lab.get('/lab/plan/proposal');
    expect(moves).toMatchObject([{ test: { id: hot.id }, to: { equipment: 'Spare' } }]);
    expect(unplaced.map(({ reason }) => reason.code)).toEqual(['out-of-reach', 'no-room']);
    await lab.delete(`/lab/downtime/${downtime[0].id}`);
    await lab.put(`/lab/equipment/${spare.id}`, { ...spare, retired: true });
    expect((await applyBestPlan()).bookings).toHaveLength(2);
  });

  it('is guarded by the database itself', async () => {
    await lab.post(`/lab/equipment/${chamber.id}/downtime`, {
      kind: 'calibration',
      from: hoursAgo(-2400),
      to: hoursAgo(-2424),
    });
    await plant.database.labDowntime.deleteMany({ where: { kind: 'breakdown' } });
    const change = (set: string) =>
      withConnection(plant.services.databaseUrl, (client) =>
        client.query(`UPDATE "LabBooking" SET ${set} WHERE '${hot.id}' = ANY("testIds")`),
      );
    await expect(change(`"loadAt" = now() - interval '1 day', "freeAt" = now() + interval '50 days'`)).rejects.toThrow(
      'LabBooking_no_overlap',
    );
    await expect(change(`"freeAt" = now() + interval '101 days'`)).rejects.toThrow('meets downtime');
    await expect(change('"poweredSamples" = 6')).rejects.toThrow('more slots');
  });

  it('feeds a calendar at a secret address, until that is renewed', async () => {
    const { path } = await lab.post('/lab/feeds');
    const feed = String(await plant.anonymous.get(path));
    expect(feed).toContain('SUMMARY:Load: RT-0001 Damp heat');
    expect(feed).toContain('SUMMARY:Chamber A: calibration');
    await lab.post('/lab/feeds');
    expect((await plant.anonymous.send('GET', path)).status).toBe(404);
  });

  it('has a clock that a real plant cannot fast-forward', async () => {
    expect(await refusalOf(lab, 'POST', '/lab/clock/skips')).toBe('real-clock');
  });
});

describe("an agent's log", async () => {
  const token = await plant.changes.run(systemActor('Test'), (change) =>
    createToken(change, { name: 'Agent', role: 'rig' }),
  );
  const agent = apiClient(plant.url, { authorization: `Bearer ${token.secret}` });
  const report = (readings: object[]) =>
    agent.post('/agent/chamber-reports', {
      chamber: 'chamber a',
      simulated: false,
      current: null,
      problem: null,
      readings,
    });

  it('extends the run by an excursion, moves the plan, and counts a repeat once', async () => {
    await prepare(lab, hot.id);
    const loadedAt = hoursAgo(20);
    const run = await lab.post('/lab/runs', { equipmentId: chamber.id, testIds: [hot.id], loadedAt });
    const waiting = await testOf(damp.id);
    expect((await report([])).order).toMatchObject({ runId: run.id, stress: { temperatureC: 80 } });

    const readings = Array.from({ length: 81 }, (_, quarter) => ({
      runId: run.id,
      at: Date.parse(loadedAt) + (quarter * HOUR) / 4,
      temperatureC: quarter > 20 && quarter < 44 ? 70 : 80,
      humidityPercent: null,
    }));
    await report(readings.slice(0, 50));
    const { order } = await report(readings);
    expect(order.exposure).toMatchObject({
      countedMs: 14 * HOUR,
      flags: [{ kind: 'excursion', worst: { temperatureC: 70 } }],
    });
    expect((await lab.get(`/lab/runs/${run.id}/log`)).count).toBe(81);
    const delay = Date.parse((await testOf(damp.id)).loadAt) - Date.parse(waiting.loadAt);
    expect(delay / HOUR).toBeCloseTo(5.7, 0);
  });

  it('owes only the rest after an interruption', async () => {
    const [run] = (await testOf(hot.id)).runs;
    expect(await refusalOf(lab, 'POST', `/lab/runs/${run.id}/unloading`)).toBe('stress-incomplete');
    await lab.post(`/lab/runs/${run.id}/unloading`, { interruption: 'Heater failed' });
    expect((await report([])).order).toBeNull();
    await applyBestPlan();
    expect(await testOf(hot.id)).toMatchObject({
      status: 'waiting',
      stage: 'during',
      plannedBooking: { stress: { hours: 226 } },
    });
  });
});
