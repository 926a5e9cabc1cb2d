import { afterAll, describe, expect, it } from 'vitest';
import { verifyPlant } from '../src/operations/index.js';
import { ASI, decide, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
afterAll(async () => expect((await verifyPlant(plant.services)).problems).toEqual([]));

type Ref = { id: string };
const signed = { password: PASSWORD, reason: 'Agreed' };
const stockOf = (lot: Ref) => engineer.get(`/lots/${lot.id}/stock`);
const reportOf = async (lot: Ref) => (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items[0];
const dispose = (report: Ref, disposition: string, quantity?: number, more = {}) =>
  engineer.send('POST', `/nonconformances/${report.id}/disposition`, { ...signed, disposition, quantity, ...more });
const onToday = async (list: string, lot: Ref) =>
  (await engineer.get('/today'))[list].filter((row) => (row.lotId ?? row.id) === lot.id);
const scoreOf = async ({ supplierId }) =>
  (await engineer.get('/reports/suppliers')).suppliers.find((row) => row.supplierId === supplierId);
const accepted = async (fields = {}) => {
  const lot = await receive(engineer, fields);
  return decide(engineer, await inspect(engineer, lot, passes(lot.sampleSize)), 'accept');
};

describe('a disposition in parts', () => {
  async function rejected() {
    const lot = await decide(
      engineer,
      await inspect(engineer, await receive(engineer, { module: ASI, quantity: 200 }), ['major', 'major']),
      'reject',
    );
    return { lot, report: await reportOf(lot) };
  }

  it.each([
    [
      ['return', 120],
      ['scrap', 20],
      ['use-as-is', 60],
    ],
    [
      ['use-as-is', 60],
      ['scrap', 20],
      ['return', 120],
    ],
  ])('returns 120, scraps 20 and uses 60, starting with %j', async (...parts) => {
    const { lot, report } = await rejected();
    for (const [disposition, quantity] of parts) {
      expect(await onToday('toDispose', lot)).toHaveLength(1);
      expect((await dispose(report, disposition, quantity)).status).toBe(204);
    }
    expect(await stockOf(lot)).toMatchObject({ released: 60, returned: 120, scrapped: 20, awaitingDisposition: 0 });
    expect(await reportOf(lot)).toMatchObject({ disposition: 'return', remaining: 0, parts: { length: 3 } });
    expect((await dispose(report, 'scrap', 1)).body.code).toBe('nonconformance-closed');
  });

  it('never uses the known defectives, nor moves more than is left, nor a part twice', async () => {
    const { lot, report } = await rejected();
    expect((await dispose(report, 'use-as-is', 199)).body).toMatchObject({
      code: 'too-many-panels',
      params: { most: 198 },
    });
    expect((await dispose(report, 'return', 201)).body.code).toBe('too-many-panels');
    expect((await dispose(report, 'sort', 100)).body.code).toBe('sort-takes-all');
    const twice = await Promise.all([1, 2].map(() => dispose(report, 'rework', 20, { remaining: 200 })));
    expect(twice.map(({ status }) => status).sort((a, b) => a - b)).toEqual([204, 409]);
    await dispose(report, 'use-as-is', 60);
    await dispose(report, 'sort');
    expect(await stockOf(lot)).toMatchObject({ released: 60, rework: 20, held: 120 });
    await engineer.post(`/lots/${lot.id}/sort-result`, { ...signed, defectives: 10 });
    expect(await stockOf(lot)).toMatchObject({ released: 170, rework: 20, awaitingDisposition: 10 });
  });
});

it('keeps units that a concession left on hold on Today until they are settled', async () => {
  const lot = await inspect(engineer, await receive(engineer), ['review', 'review', 'pass']);
  await decide(engineer, lot, 'concession', signed);
  const settle = (to: string, quantity: number) =>
    engineer.send('POST', `/lots/${lot.id}/stock/settlement`, { ...signed, to, quantity });
  expect((await settle('released', 3)).body.code).toBe('too-many-panels');
  await settle('released', 1);
  expect(await onToday('toSettle', lot)).toMatchObject([{ held: 1 }]);
  expect((await settle('rejected', 1)).body.stock).toMatchObject({ released: 49, rejected: 1, onHold: 0 });
  expect(await onToday('toSettle', lot)).toEqual([]);
});

describe('an urgent release', () => {
  const release = (lot: Ref, quantity: number) =>
    engineer.send('POST', `/lots/${lot.id}/urgent-release`, { ...signed, quantity });

  it('leaves the sample, and ends in an ordinary acceptance', async () => {
    const lot = await receive(engineer);
    expect((await release(lot, 38)).body.params.most).toBe(37);
    expect((await release(lot, 30)).body).toMatchObject({
      stock: { released: 30, onHold: 20 },
      warnings: [{ code: 'released-urgently' }],
    });
    expect(await decide(engineer, await inspect(engineer, lot, passes(13)), 'accept')).toMatchObject({
      stock: { released: 50 },
      concerns: [],
    });
  });

  it('is listed for recall if the lot fails', async () => {
    const lot = await receive(engineer);
    await release(lot, 30);
    await inspect(engineer, lot, ['major']);
    expect((await release(lot, 1)).body.code).toBe('plan-rejects');
    expect((await decide(engineer, lot, 'reject')).stock.released).toBe(0);
    const [recall] = await onToday('toAnswer', lot);
    expect(recall).toMatchObject({ kind: 'recall', question: { params: { quantity: 30 } } });
    const used = (quantity: number) =>
      engineer.send('POST', `/concerns/${recall.id}/answer`, { answer: 'some-used', reason: 'Built in', quantity });
    expect((await used(31)).body.code).toBe('too-many-panels');
    await used(12);
    await used(12);
    expect([await stockOf(lot), await reportOf(lot)]).toMatchObject([
      { released: 12, rejected: 38 },
      { remaining: 38 },
    ]);
  });
});

describe('a failure found later', () => {
  it('is traced, shows its sisters, holds stock, and counts apart from incoming PPM', async () => {
    const shipment = { supplier: 'Escapes', dateCode: '2614' };
    const [lot, sister] = [await accepted(shipment), await accepted(shipment)];
    await receive(engineer, { ...shipment, dateCode: '2615' });
    expect((await engineer.get(`/trace?serial=${lot.units[0].serial.toLowerCase()}`)).items).toMatchObject([
      { id: lot.id },
    ]);
    expect((await engineer.get(`/trace?dateCode=2614&module=${HDA}`)).items).toHaveLength(2);

    const book = (foundAt: string, quantity: number, hold = false) =>
      engineer.send('POST', '/nonconformances', { lotId: lot.id, foundAt, quantity, description: 'Flickers', hold });
    const { status, body: report } = await book('line', 3, true);
    expect([status, (await book('field', 1)).status, (await book('field', 47)).body.code]).toEqual([
      201,
      201,
      'more-than-lot',
    ]);
    expect(await stockOf(lot)).toMatchObject({ released: 0, held: 47, rejected: 3 });
    expect((await engineer.get(`/lots/${lot.id}/sisters`)).items).toMatchObject([
      { id: sister.id, stock: { released: 50 } },
    ]);
    expect(
      (await engineer.post(`/lots/${sister.id}/hold`, { reason: 'Same date code', quantity: 20 })).stock,
    ).toMatchObject({ released: 30, onHold: 20 });
    expect(await scoreOf(lot)).toMatchObject({ escapes: { line: 3, field: 1 }, defective: 0, lots: { accepted: 2 } });

    await dispose(report, 'scrap', 1);
    await engineer.post(`/lots/${lot.id}/reopening`, signed);
    expect((await decide(engineer, lot, 'accept')).stock).toMatchObject({ released: 47, rejected: 3 });
  });

  it('can be withdrawn, which frees its panels for a signature', async () => {
    const lot = await accepted();
    const report = await engineer.post('/nonconformances', {
      lotId: lot.id,
      foundAt: 'line',
      quantity: 3,
      description: 'Wrong lot',
    });
    for (let times = 0; times < 2; times++)
      await engineer.post(`/nonconformances/${report.id}/withdrawal`, { reason: 'Another lot' });
    expect((await scoreOf(lot)).escapes.line).toBe(0);
    expect(
      (await engineer.post(`/lots/${lot.id}/stock/settlement`, { ...signed, to: 'released' })).stock.released,
    ).toBe(50);
  });
});

describe('skip-lot', () => {
  const shipment = (supplier: string) => ({ supplier, quantity: 2 });
  const skip = (lot: Ref) => engineer.send('POST', `/lots/${lot.id}/decision`, { outcome: 'skip', password: PASSWORD });
  /** At one in ten, the chance that 20 lots in a row are all drawn for inspection is 1e-20. */
  async function spared(supplier: string) {
    for (let tries = 0; tries < 20; tries++) {
      const lot = await receive(engineer, shipment(supplier));
      if (lot.skippable) return lot;
    }
    return null;
  }
  async function proven(supplier: string) {
    const { id } = await engineer.post('/sampling-schemes', { supplier, module: HDA });
    await engineer.put(`/sampling-schemes/${id}/settings`, { skipLot: { after: 2, oneIn: 10 } });
    await accepted(shipment(supplier));
    expect((await receive(engineer, shipment(supplier))).skippable).toBe(false);
    return accepted(shipment(supplier));
  }

  it('is off by default', async () => {
    for (let count = 0; count < 3; count++) await accepted(shipment('Unasked'));
    expect((await skip(await receive(engineer, shipment('Unasked')))).body.code).toBe('not-skippable');
  });

  it('signs a spared lot in, and never counts it as inspected', async () => {
    const lot = await proven('Proven');
    expect((await skip(await spared('Proven'))).body).toMatchObject({
      outcome: 'skip',
      stock: { released: 2 },
      decision: { inspected: 0 },
      signatures: [{ meaning: 'skip' }],
    });
    expect(await scoreOf(lot)).toMatchObject({ lots: { accepted: 2, skipped: 1 }, inspected: 4 });
    expect((await skip(await inspect(engineer, await spared('Proven'), ['pass']))).body.code).toBe('not-skippable');
  });

  it('ends at once with a failure, also for a lot that was spared before it', async () => {
    const { id: lotId } = await proven('Slips');
    const waiting = await spared('Slips');
    await engineer.post('/nonconformances', { lotId, foundAt: 'field', quantity: 1, description: 'Dead' });
    expect([(await skip(waiting)).body.code, await spared('Slips')]).toEqual(['not-skippable', null]);
  });
});

it('says how much of a list Today and the search leave out, and leads to the rest', async () => {
  const lot = await receive(engineer);
  for (let count = 0; count < 8; count++)
    await engineer.post(`/lots/${lot.id}/units`, { serial: `MANY-${count}`, findings: [] });
  const { units, more } = await engineer.get('/search?q=many-');
  expect([units.length, (await engineer.get(`/units?serial=${more.units}`)).items.length]).toEqual([6, 8]);
  for (let count = 0; count < 51; count++) await receive(engineer, { supplier: 'Busy' });
  const { toInspect, totals } = await engineer.get('/today');
  expect([toInspect.length, totals.toInspect]).toEqual([
    50,
    (await engineer.get('/lots?work=inspect&pageSize=500')).items.length,
  ]);
});
