import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { systemActor } from '../src/platform/actor.js';
import { decideLot, type Ruling } from '../src/inspection/decisions/decide-lot.js';
import { ASI, decide, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const signer = await plant.database.user.findFirstOrThrow();

/** Signs without the password check, which is slow by design. */
function signLot(lot: { id: string }, ruling: Ruling) {
  return plant.changes.run(systemActor('Test'), (change) => decideLot(change, lot.id, ruling, [signer]));
}

/** A new supplier's module. Its lots hold one unit unless told otherwise. */
async function supply(module = HDA) {
  const supplier = `Supplier ${randomUUID()}`;
  const { id } = await engineer.post('/sampling-schemes', { supplier, module });
  const path = `/sampling-schemes/${id}`;
  const lot = (fields: object = {}) => receive(engineer, { supplier, module, quantity: 1, ...fields });
  return {
    supplier,
    path,
    lot,
    run: async (verdict: 'pass' | 'major' | 'minor', fields: object = {}) => {
      const inspected = await inspect(engineer, await lot(fields), [verdict]);
      await signLot(inspected, { outcome: inspected.recommendation });
      return inspected;
    },
    act: (action: string, fields: object = {}) =>
      engineer.send('POST', `${path}/actions`, { action, reason: 'As agreed', password: PASSWORD, ...fields }),
    /** The stored state, which must always equal a replay of the history. */
    states: async () => {
      const [stored] = (await engineer.get(`/sampling-schemes?search=${encodeURIComponent(supplier)}`)).items;
      expect(await engineer.get(path)).toMatchObject(stored);
      return stored.classes.map(({ state }: { state: string }) => state).join(' ');
    },
  };
}

describe('switching', () => {
  it('tightens one class of one supplier’s module, and pins the reason on the next lot', async () => {
    const { run, lot, path, states } = await supply();
    await run('major');
    expect(await engineer.get(path)).toMatchObject({ state: 'normal', oneRejectionFromTightened: true });
    await run('pass');
    await run('pass');
    const last = await run('major');
    expect(await states()).toBe('tightened normal');

    const next = await lot({ quantity: 50 });
    expect(next.plans.major).toMatchObject({ severity: 'tightened', stages: [{ sampleSize: 20 }] });
    expect(next.plans.minor.severity).toBe('normal');
    expect(next.samplingBasis.reasons[0].reason.message).toBe('tightened: 2 of the last 4 lots rejected');
    expect((await lot({ module: ASI })).plans.major.severity).toBe('normal');
    expect((await receive(engineer)).plans.major.severity).toBe('normal');
    expect(await plant.database.auditEntry.count({ where: { lotId: last.id, action: 'switching.changed' } })).toBe(1);
  });

  it('counts a concession as a rejection, and neither a resubmitted lot nor an overruled one', async () => {
    const { run, lot, path, states } = await supply();
    const original = await run('major');
    await run('major', { resubmissionOf: original.id });
    await signLot(await inspect(engineer, await lot(), ['pass']), { outcome: 'reject', reason: 'Wrong label' });
    expect(await states()).toBe('normal normal');
    await signLot(await inspect(engineer, await lot(), ['major']), { outcome: 'concession', reason: 'Line is down' });
    expect(await states()).toBe('tightened normal');
    expect((await engineer.get(path)).history.map(({ classes }: { classes: object[] }) => classes[0])).toMatchObject([
      { leftOut: null, switchedTo: 'tightened' },
      { leftOut: 'overruled' },
      { leftOut: 'resubmitted' },
      { leftOut: null, switchedTo: null },
    ]);
  });

  it('follows a reopened decision, and keeps the lot’s place when it is signed again', async () => {
    const { run, path, states } = await supply();
    const first = await run('major');
    await run('major');
    await engineer.post(`/lots/${first.id}/reopening`, { reason: 'Look again', password: PASSWORD });
    expect(await states()).toBe('normal normal');
    await decide(engineer, first, 'reject');
    expect(await states()).toBe('tightened normal');
    expect((await engineer.get(path)).history.at(-1).lot.id).toBe(first.id);
  });

  it('leaves one state when two lots are decided at once', async () => {
    const { lot, path, states } = await supply();
    const lots = [await inspect(engineer, await lot(), ['major']), await inspect(engineer, await lot(), ['major'])];
    // Each stays uncommitted until the other has finished too, or is waiting for its turn.
    let finished = 0;
    const otherWaits = async () =>
      (
        await plant.database.$queryRaw<object[]>`
        SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`
      ).length > 0;
    await Promise.all(
      lots.map(({ id }) =>
        plant.changes.run(systemActor('Test'), async (change) => {
          await decideLot(change, id, { outcome: 'reject' }, [signer]);
          finished += 1;
          await expect.poll(async () => finished === 2 || (await otherWaits()), { timeout: 30_000 }).toBe(true);
        }),
      ),
    );
    expect(await states()).toBe('tightened normal');
    const subjectId = (await engineer.get(path)).id;
    expect(await plant.database.auditEntry.count({ where: { subjectId, action: 'switching.changed' } })).toBe(1);
  });

  it('blocks receipts from discontinuation until it is lifted, and resumes on tightened', async () => {
    const { run, lot, act, supplier, states } = await supply();
    for (let count = 0; count < 7; count++) await run('minor');
    expect(await states()).toBe('normal discontinued');
    const refused = await engineer.send('POST', '/lots', { supplier, module: HDA, lotNumber: 'X', quantity: 9 });
    expect(refused).toMatchObject({ status: 409, body: { code: 'inspection-discontinued' } });
    expect(refused.body.detail).toContain('minor class is discontinued: 5 lots rejected on tightened');

    expect((await act('resume', { password: 'not the password' })).status).toBe(403);
    expect((await act('resume', { reason: ' ' })).status).toBe(400);
    expect((await act('resume', { classes: ['major'] })).status).toBe(409);
    expect((await act('resume')).status).toBe(201);
    expect((await lot()).plans.minor.severity).toBe('tightened');
  });

  it('goes to reduced only when earned and approved, and back on irregular production', async () => {
    const { run, lot, act, path, states } = await supply();
    await engineer.put(`${path}/settings`, { standard: 'ISO-2859-1' });
    const rejected = await run('major');
    for (let count = 0; count < 14; count++) await run('pass');
    expect((await act('approve-reduced', { classes: ['major'] })).body.code).toBe('switching-not-allowed');
    await run('pass');
    expect(await states()).toBe('normal normal');

    await act('approve-reduced', { classes: ['major'] });
    expect(await states()).toBe('reduced normal');
    expect((await lot({ quantity: 1000 })).plans.major).toMatchObject({
      severity: 'reduced',
      stages: [{ sampleSize: 32 }],
    });
    expect((await lot({ resubmissionOf: rejected.id })).plans.major.severity).toBe('normal');
    await act('irregular-production');
    expect(await states()).toBe('normal normal');
  });
});

describe('settings', () => {
  it('plan further lots, and leave received ones as they were', async () => {
    const { lot, path, act } = await supply('ATM0500M27K');
    const before = await lot({ quantity: 200 });
    const sizeUnder = async (settings: object) => {
      await engineer.put(`${path}/settings`, settings);
      return (await lot({ quantity: 200 })).sampleSize;
    };
    expect(await sizeUnder({ commonLetter: true })).toBe(80);
    expect(await sizeUnder({ type: 'double' })).toBe(32);
    expect(await sizeUnder({ level: 'S-2' })).toBe(20);
    expect(await sizeUnder({ fullInspection: true })).toBe(200);
    expect(await sizeUnder({})).toBe(50);
    await act('tighten');
    expect(await sizeUnder({})).toBe(80);
    expect(await sizeUnder({ standard: 'C0' })).toBe(20);
    expect((await engineer.get(`/lots/${before.id}`)).plans).toEqual(before.plans);
  });

  it('refuse a combination with no table, a misspelt field, and an inspector', async () => {
    const path = `${(await supply('AFV800480A02-7.0N12NTN')).path}/settings`;
    expect((await engineer.send('PUT', path, { type: 'double' })).body.detail).toContain('no table for GB/T-2828.1');
    expect((await engineer.send('PUT', path, { levle: 'I' })).body.detail).toContain('levle');
    expect((await (await plant.as('inspector')).send('PUT', path, {})).status).toBe(403);
  });
});

it('extends the recorded draw when a second sample falls due', async () => {
  const { lot, path } = await supply();
  await engineer.put(`${path}/settings`, { type: 'double' });
  const received = await lot({ quantity: 200, unitsPerCarton: 25 });
  const first = await engineer.get(`/lots/${received.id}/draw`);
  expect(first.seed).toBe(received.drawSeed);
  expect(first.units).toHaveLength(32);
  await inspect(engineer, received, ['major', ...passes(31)]);
  const { units } = await engineer.get(`/lots/${received.id}/draw`);
  expect(units).toHaveLength(64);
  expect(units.slice(0, 32)).toEqual(first.units);
});
