import { describe, expect, it } from 'vitest';
import { ASI, decide, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const [engineer, second, admin] = [
  await plant.as('quality-engineer'),
  await plant.as('quality-engineer', 'second'),
  await plant.as('admin'),
];

const attempt = async (lot: { id: string }, body: object, client = engineer) => {
  const { status, body: answer } = await client.send('POST', `/lots/${lot.id}/decision`, {
    password: PASSWORD,
    ...body,
  });
  return status === 201 ? 'signed' : answer.code;
};
const rejectable = async () => inspect(engineer, await receive(engineer), ['pass', 'major']);
const reportsOf = async (lot: { id: string }) => (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;

describe('deciding', () => {
  it('releases an accepted lot less its defectives, and records name, time and meaning', async () => {
    const lot = await inspect(engineer, await receive(engineer, { module: ASI, quantity: 200 }), [
      'minor',
      ...passes(31),
    ]);
    const decided = await decide(engineer, lot, 'accept');
    expect(decided.stock).toEqual({ released: 199, rejected: 1, onHold: 0, inLab: 0 });
    expect(decided.decision).toMatchObject({ inspected: 32, defectives: 1, curtailed: false });
    expect(decided.signatures).toMatchObject([
      { name: 'Test quality-engineer', meaning: 'accept', signedAt: decided.decision.decidedAt },
    ]);
    expect(await reportsOf(lot)).toEqual([]);
  });

  it('never accepts by plan while a unit is missing or in review, whatever the reason', async () => {
    const lot = await inspect(engineer, await receive(engineer), passes(12));
    expect(await attempt(lot, { outcome: 'accept', reason: 'The line is waiting' })).toBe('sample-incomplete');
    await inspect(engineer, lot, ['review']);
    expect(await attempt(lot, { outcome: 'accept', reason: 'The line is waiting' })).toBe('sample-incomplete');
    const conceded = await decide(engineer, lot, 'concession', { reason: 'The line is waiting' });
    expect(conceded.stock).toEqual({ released: 49, rejected: 0, onHold: 1, inLab: 0 });
  });

  it('needs a reason to go against the recommendation, and the right password', async () => {
    const lot = await rejectable();
    expect(await attempt(lot, { outcome: 'accept', reason: 'Why not' })).toBe('plan-rejects');
    expect(await attempt(lot, { outcome: 'concession' })).toBe('reason-needed');
    expect(await attempt(lot, { outcome: 'reject', recommendation: 'accept' })).toBe('recommendation-changed');
    expect(await attempt(lot, { outcome: 'reject', password: 'a wrong guess' })).toBe('wrong-password');
    expect((await engineer.get(`/lots/${lot.id}`)).status).toBe('open');
  });

  it('makes one decision of two people signing at once', async () => {
    const lot = await rejectable();
    const results = await Promise.all([attempt(lot, { outcome: 'reject' }), attempt(lot, { outcome: 'sort' }, second)]);
    expect(results.toSorted((a, b) => a.localeCompare(b))).toEqual(['lot-frozen', 'signed']);
    expect(await plant.database.decision.count({ where: { lotId: lot.id } })).toBe(1);
  });

  it('freezes a signed lot until a signed reopening, which keeps the first decision on record', async () => {
    const lot = await rejectable();
    await decide(engineer, lot, 'reject');
    const { findings } = await engineer.get(`/units/${lot.units[1].id}`);
    const dismiss = () =>
      engineer.send('POST', `/findings/${findings[0].id}/reviews`, { action: 'dismiss', reason: 'A loose cable' });
    expect((await dismiss()).body.code).toBe('lot-frozen');
    expect((await engineer.send('POST', `/lots/${lot.id}/units`, { serial: 'LATE', findings: [] })).body.code).toBe(
      'lot-frozen',
    );

    const reopened = await engineer.post(`/lots/${lot.id}/reopening`, {
      password: PASSWORD,
      reason: 'The rig was at fault',
    });
    expect(reopened).toMatchObject({ status: 'open', decision: null, stock: { onHold: 50 } });
    expect(reopened.signatures.map(({ meaning }: { meaning: string }) => meaning)).toEqual(['reject', 'reopen']);
    expect(await reportsOf(lot)).toMatchObject([{ withdrawn: true }]);
    expect((await dismiss()).body.verdict).toBe('pass');
  });

  it('lets a token sign only with a person who may', async () => {
    const { secret } = await admin.post('/tokens', { name: 'ERP', role: 'quality-engineer' });
    await plant.as('inspector');
    const lot = await rejectable();
    const sign = (body: object) =>
      plant.anonymous.send(
        'POST',
        `/lots/${lot.id}/decision`,
        { outcome: 'reject', password: PASSWORD, ...body },
        { authorization: `Bearer ${secret}` },
      );
    expect((await sign({})).body.code).toBe('signer-needed');
    expect((await sign({ username: 'test-inspector' })).body.code).toBe('may-not-sign');
    expect((await sign({ username: 'second' })).body.decision.decidedBy).toBe('Test second');
  });
});

describe('after a rejection', () => {
  it('opens a nonconformance, whose disposition is signed once', async () => {
    const lot = await rejectable();
    expect((await decide(engineer, lot, 'reject')).stock).toEqual({ released: 0, rejected: 50, onHold: 0, inLab: 0 });
    const [report] = await reportsOf(lot);
    expect(report).toMatchObject({ disposition: null, quantity: 50, description: expect.stringContaining('× 1') });
    expect((await engineer.get('/today')).toDispose).toContainEqual(report);

    const dispose = (body: object) =>
      engineer.send('POST', `/nonconformances/${report.id}/disposition`, { password: PASSWORD, ...body });
    expect((await dispose({ disposition: 'use-as-is' })).body.code).toBe('reason-needed-to-use');
    expect((await dispose({ disposition: 'use-as-is', reason: 'For prototypes' })).status).toBe(204);
    expect((await dispose({ disposition: 'scrap' })).body.code).toBe('nonconformance-closed');
    expect(await engineer.get(`/lots/${lot.id}`)).toMatchObject({
      outcome: 'reject',
      stock: { released: 49, rejected: 1 },
    });
  });

  it('holds a sorted lot until the sort is signed, and keeps its units out of the tally', async () => {
    const lot = await rejectable();
    expect((await decide(engineer, lot, 'sort')).stock).toEqual({ released: 0, rejected: 1, onHold: 49, inLab: 0 });
    expect((await inspect(engineer, lot, ['major', 'pass'])).tally).toEqual(lot.tally);
    const finish = (defectives: number) =>
      engineer.send('POST', `/lots/${lot.id}/sort-result`, { password: PASSWORD, defectives });
    expect((await finish(1)).body.code).toBe('sort-count-impossible');
    expect((await finish(5)).body).toMatchObject({
      status: 'decided',
      stock: { released: 45, rejected: 5, onHold: 0 },
    });
  });

  it('links a resubmission to its original', async () => {
    const lot = await rejectable();
    const again = {
      supplier: lot.supplier,
      module: lot.module,
      lotNumber: 'AGAIN',
      quantity: 49,
      resubmissionOf: lot.id,
    };
    expect((await engineer.send('POST', '/lots', again)).body.code).toBe('original-not-rejected');
    await decide(engineer, lot, 'reject');
    expect((await engineer.post('/lots', again)).resubmissionOf.id).toBe(lot.id);
  });
});

describe('a second person', () => {
  it('can be required to be someone who did not inspect', async () => {
    await admin.put('/settings/plant', { secondPerson: 'not-inspector' });
    const lot = await rejectable();
    expect(await attempt(lot, { outcome: 'reject' })).toBe('signer-inspected');
    expect(await attempt(lot, { outcome: 'reject' }, second)).toBe('signed');
  });

  it('can be required to countersign', async () => {
    await admin.put('/settings/plant', { secondPerson: 'countersign' });
    const lot = await rejectable();
    const countersigned = (username: string) =>
      attempt(lot, { outcome: 'reject', countersign: { username, password: PASSWORD } });
    expect(await attempt(lot, { outcome: 'reject' })).toBe('countersignature-needed');
    expect(await countersigned('test-quality-engineer')).toBe('same-signer');
    expect(await countersigned('second')).toBe('signed');
    expect((await engineer.get(`/lots/${lot.id}`)).signatures).toHaveLength(2);
  });
});
