import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, it } from 'vitest';
import { moveToLab } from '../src/inspection/index.js';
import { verifyPlant } from '../src/operations/index.js';
import { systemActor } from '../src/platform/index.js';
import { ASI, decide, FINDINGS, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('admin');
afterAll(async () => expect((await verifyPlant(plant.services)).problems).toEqual([]));

type Ref = { id: string };
const signed = { password: PASSWORD, reason: 'Agreed' };
const stockOf = (lot: Ref) => engineer.get(`/lots/${lot.id}/stock`);
const reopen = (lot: Ref) => engineer.post(`/lots/${lot.id}/reopening`, signed);
const concede = (lot: Ref) => decide(engineer, lot, 'concession', signed);
const finishSort = (lot: Ref, defectives: number, more = {}) =>
  engineer.send('POST', `/lots/${lot.id}/sort-result`, { password: PASSWORD, defectives, ...more });
const toLab = (lot: Ref, count: number) =>
  plant.changes.run(systemActor('Lab'), (change) => moveToLab(change, lot.id, count, randomUUID()));
const resubmit = (lot, quantity: number) =>
  engineer.send('POST', '/lots', {
    supplier: lot.supplier,
    module: lot.module,
    lotNumber: `${lot.lotNumber}-R`,
    quantity,
    resubmissionOf: lot.id,
  });

async function rejected(disposition?: string) {
  const lot = await decide(engineer, await inspect(engineer, await receive(engineer), ['major']), 'reject');
  const [report] = (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;
  if (disposition) await engineer.post(`/nonconformances/${report.id}/disposition`, { ...signed, disposition });
  return lot;
}

async function sorted() {
  const lot = await inspect(engineer, await receive(engineer, { module: ASI, quantity: 200 }), ['major']);
  await decide(engineer, lot, 'sort');
  await finishSort(lot, 60);
  return lot;
}

describe('the ledger', () => {
  it('lists every movement with its act, reason and signer, and adds up', async () => {
    const lot = await rejected('use-as-is');
    await toLab(lot, 5);
    const { movements, ...figures } = await stockOf(lot);
    expect(figures).toMatchObject({ quantity: 50, held: 0, released: 44, rejected: 1, lab: 5 });
    expect(movements).toMatchObject([
      { from: 'received', to: 'held', quantity: 50, reason: 'Received' },
      { from: 'held', to: 'rejected', quantity: 50, act: 'reject', by: 'Test admin' },
      { from: 'rejected', to: 'released', quantity: 49, reason: 'Used as is: Agreed' },
      { from: 'released', to: 'lab', quantity: 5 },
    ]);
    expect(await engineer.get(`/lots/${lot.id}`)).toMatchObject({ outcome: 'reject', disposition: 'use-as-is' });
  });

  it('refuses to be rewritten, and a balance that cannot be', async () => {
    const { id } = await rejected('return');
    await expect(plant.database.stockMovement.deleteMany({ where: { lotId: id } })).rejects.toThrow();
    await expect(plant.database.lot.update({ where: { id }, data: { labQuantity: 1 } })).rejects.toThrow(
      /Lot_balance_check/,
    );
  });

  it('tells each movement to a webhook, and does not call lab samples held', async () => {
    await engineer.put('/settings/webhooks', { allowedHosts: [new URL(plant.url).host] });
    const { id: endpointId } = await engineer.post('/webhooks', {
      name: 'ERP',
      url: `${plant.url}/api/health`,
      events: ['stock.moved'],
    });
    await engineer.send('PATCH', `/webhooks/${endpointId}`, { state: 'paused' });
    const lot = await rejected('use-as-is');
    await toLab(lot, 5);
    const deliveries = await plant.database.webhookDelivery.findMany({ where: { endpointId }, orderBy: { id: 'asc' } });
    const events = deliveries.map(({ body }) => JSON.parse(body).data);
    expect(events.flatMap(({ movements }) => movements)).toEqual((await stockOf(lot)).movements);
    expect(events.at(-1).lot).toMatchObject({ releasedQuantity: 44, heldQuantity: 0, labQuantity: 5 });
    await engineer.send('DELETE', `/webhooks/${endpointId}`);
  });
});

describe('after a reopening', () => {
  it('what a sort found bad is not released', async () => {
    const lot = await sorted();
    expect((await reopen(lot)).warnings).toMatchObject([{ code: 'sorted-out-before', params: { count: 59 } }]);
    expect((await concede(lot)).stock).toMatchObject({ released: 140, rejected: 60 });
  });

  it('a second sort counts fewer only with a reason', async () => {
    const lot = await sorted();
    await reopen(lot);
    await decide(engineer, lot, 'sort');
    expect((await finishSort(lot, 6)).body).toMatchObject({ code: 'reason-needed-for-fewer', params: { known: 60 } });
    expect((await finishSort(lot, 6, { reason: '60 was a typo' })).body.stock).toMatchObject({
      released: 194,
      rejected: 6,
    });
  });

  it('defectives that were scrapped are not taken off the good ones again, and new ones are', async () => {
    const lot = await sorted();
    await engineer.post(`/lots/${lot.id}/stock/disposition`, { ...signed, disposition: 'scrap' });
    expect(
      (await engineer.send('POST', `/lots/${lot.id}/stock/disposition`, { ...signed, disposition: 'return' })).body
        .code,
    ).toBe('nothing-to-dispose');
    await reopen(lot);
    await engineer.post(`/lots/${lot.id}/units`, { serial: 'NEW', findings: FINDINGS.major });
    await concede(lot);
    expect(await stockOf(lot)).toMatchObject({ released: 139, awaitingDisposition: 1, scrapped: 60 });
  });

  it.each([
    ['return', 'returned'],
    ['scrap', 'scrapped'],
  ])('goods that left by %s stay gone', async (disposition, place) => {
    const lot = await rejected(disposition);
    expect(await reopen(lot)).toMatchObject({ stock: { onHold: 0, rejected: 50 }, warnings: [{ code: 'goods-gone' }] });
    await concede(lot);
    expect(await stockOf(lot)).toMatchObject({ released: 0, held: 0, rejected: 50, [place]: 50 });
    await expect(toLab(lot, 1)).rejects.toMatchObject({ code: 'lot-used-up' });
  });

  it('a defect that came late is not released by a sort or a disposition', async () => {
    const lot = await inspect(engineer, await receive(engineer), ['pass', 'major']);
    await decide(engineer, lot, 'sort');
    await engineer.send('POST', `/units/${lot.units[0].id}/inspection`, { findings: FINDINGS.major });
    expect((await finishSort(lot, 1)).body.params.min).toBe(2);
  });
});

it('holds a passed unit back from a sort while a question on it is open', async () => {
  const lot = await inspect(engineer, await receive(engineer), ['pass', 'major']);
  await decide(engineer, lot, 'sort');
  await engineer.send('POST', `/units/${lot.units[0].id}/inspection`, { findings: FINDINGS.review });
  expect((await finishSort(lot, 1)).body.stock).toMatchObject({ released: 48, rejected: 1, onHold: 1 });
});

describe('a resubmission', () => {
  it.each([undefined, 'return', 'rework'])('after %s brings back only what went out, once', async (disposition) => {
    const lot = await rejected(disposition);
    expect((await resubmit(lot, 5000)).body).toMatchObject({ code: 'resubmission-too-large', params: { most: 50 } });
    const both = await Promise.all([resubmit(lot, 30), resubmit(lot, 30)]);
    expect(both.map(({ status }) => status).sort((a, b) => a - b)).toEqual([201, 409]);
    expect((await resubmit(lot, 20)).status).toBe(201);
    expect((await resubmit(lot, 1)).status).toBe(409);
    await reopen(lot);
    expect((await concede(lot)).stock.released).toBe(0);
  });

  it.each(['scrap', 'use-as-is'])('is refused after %s', async (disposition) => {
    expect((await resubmit(await rejected(disposition), 50)).body.code).toBe('resubmission-too-large');
  });

  it("takes a sort's rejects, and leaves the good ones released", async () => {
    const lot = await sorted();
    expect((await resubmit(lot, 61)).status).toBe(409);
    await resubmit(lot, 45);
    await reopen(lot);
    await concede(lot);
    expect(await stockOf(lot)).toMatchObject({ released: 140, returned: 45, awaitingDisposition: 15 });
  });
});

describe('a signature', () => {
  const accept = (lot: Ref, more = {}) =>
    engineer.send('POST', `/lots/${lot.id}/decision`, { outcome: 'accept', password: PASSWORD, ...more });
  const offer = (lot, name: string) => lot.acts.find(({ act }) => act === name);

  it('needs a reason where defectives lie beyond the sample, and one sample size counts them', async () => {
    const lot = await inspect(engineer, await receive(engineer, { module: ASI, quantity: 200 }), [
      ...passes(20),
      ...Array(5).fill('major'),
      ...passes(7),
    ]);
    expect(lot).toMatchObject({
      recommendation: 'accept',
      warnings: [{ code: 'beyond-sample-rejects', params: { count: 5 } }],
    });
    expect(offer(lot, 'accept')).toMatchObject({ refusal: null, needsReason: true });
    expect((await accept(lot)).body.code).toBe('reason-needed-beyond-sample');
    const common = await engineer.post(`/lots/${lot.id}/common-sample`);
    expect(common.recommendation).toBe('reject');
    // Letter J of Table II-A, the first from G on with no arrow at AQL 0.65.
    expect([common.plans.major.stages, common.plans.minor.stages]).toEqual([
      [{ sampleSize: 80, accept: 1, reject: 2 }],
      [{ sampleSize: 80, accept: 5, reject: 6 }],
    ]);
    expect((await engineer.send('POST', `/lots/${lot.id}/common-sample`)).status).toBe(409);
  });

  it('needs one for many minor defectives there, and only warns of the odd one', async () => {
    const odd = await inspect(engineer, await receive(engineer), [...passes(12), 'minor']);
    expect([odd.warnings[0].code, offer(odd, 'accept').needsReason]).toEqual(['beyond-sample', false]);
    const many = await inspect(engineer, odd, ['minor', 'minor', 'minor']);
    expect((await accept(many)).status).toBe(400);
    expect((await accept(many, signed)).body.stock).toMatchObject({ released: 46, rejected: 4 });
  });

  it('is bound to what the signer saw', async () => {
    const lot = await inspect(engineer, await receive(engineer), passes(13));
    const { seen } = await inspect(engineer, lot, passes(1));
    expect((await accept(lot, { seen: lot.seen })).body.code).toBe('lot-changed');
    expect((await accept(lot, { seen })).status).toBe(201);
  });

  it('of a disposition is bound too', async () => {
    const lot = await decide(engineer, await inspect(engineer, await receive(engineer), ['major']), 'reject');
    const [report] = (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;
    const use = ({ seen }) =>
      engineer.send('POST', `/nonconformances/${report.id}/disposition`, { ...signed, disposition: 'use-as-is', seen });
    await engineer.send('POST', `/lots/${lot.id}/units`, { serial: 'LATE', findings: FINDINGS.major });
    expect((await use(lot)).body.code).toBe('lot-changed');
    expect((await use(await engineer.get(`/lots/${lot.id}`))).status).toBe(204);
  });

  it('is not taken unawares of a station that has gone silent', async () => {
    const inspector = await plant.as('inspector');
    const lot = await inspect(engineer, await receive(engineer), passes(13));
    const station = `/lots/${lot.id}/stations/${randomUUID()}`;
    await inspector.put(station, { unsent: 1 });
    expect((await engineer.get(`/lots/${lot.id}`)).warnings).toMatchObject([{ code: 'station-at-work' }]);
    await plant.database.lotStation.updateMany({
      where: { lotId: lot.id },
      data: { seenAt: new Date(Date.now() - 60_000) },
    });
    expect((await accept(lot, { seen: lot.seen })).body.code).toBe('lot-changed');
    expect((await engineer.get(`/lots/${lot.id}`)).warnings).toMatchObject([
      { code: 'station-silent', params: { by: 'Test inspector' } },
    ]);
    await inspector.send('DELETE', station);
    expect((await accept(lot, { seen: lot.seen })).status).toBe(201);
  });

  it('is offered exactly where the API takes it', async () => {
    for (const verdicts of [passes(3), passes(13), ['major'], [...passes(13), 'major']] as const) {
      for (const outcome of ['accept', 'concession', 'reject', 'sort']) {
        const lot = await inspect(engineer, await receive(engineer), [...verdicts]);
        const { refusal, needsReason } = offer(lot, outcome);
        const { status, body } = await accept(lot, { outcome });
        expect(refusal ? body.code : status).toBe(refusal?.code ?? (needsReason ? 400 : 201));
      }
    }
  });
});

it('tightens after two rejections for a critical defect that has no AQL', async () => {
  const module = 'WITH-CRITICAL';
  const { id, spec, ...draft } = await engineer.post('/module-drafts', { from: HDA });
  const sharpEdge = { id: 'sharp-edge', title: 'Sharp edge', section: '1', class: 'critical', requirement: 'None' };
  const changed = { ...spec, id: module, partNumber: module, checks: [...spec.checks, sharpEdge] };
  const { version, replaces } = await engineer.put(`/module-drafts/${id}`, { version: draft.version, spec: changed });
  await engineer.post(`/module-drafts/${id}/approval`, { version, replaces, ...signed });
  const checks = [{ check: 'sharp-edge', ok: false }];
  const ship = () => receive(engineer, { supplier: 'Cracked glass', module });
  for (const serial of ['C1', 'C2']) {
    const lot = await ship();
    await engineer.post(`/lots/${lot.id}/units`, { serial, findings: [], checks });
    await decide(engineer, await inspect(engineer, lot, passes(lot.sampleSize - 1)), 'reject');
  }
  const { plans } = await ship();
  expect([plans.major.severity, plans.minor.severity]).toEqual(['tightened', 'tightened']);
});
