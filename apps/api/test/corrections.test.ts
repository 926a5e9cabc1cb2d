import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, it } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { tinyPhoto } from '../../../test/support/tiny-photo.js';
import { verifyPlant } from '../src/operations/index.js';
import { ASI, decide, FINDINGS, formOf, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const [engineer, inspector] = [await plant.as('quality-engineer'), await plant.as('inspector')];
afterAll(async () => expect((await verifyPlant(plant.services)).problems).toEqual([]));

type Ref = { id: string };
const reason = 'A mistake';
const signed = { password: PASSWORD, reason };
const lotOf = (lot: Ref) => engineer.get(`/lots/${lot.id}`);
const stockOf = (lot: Ref) => engineer.get(`/lots/${lot.id}/stock`);
const correct = (lot: Ref, fields: object, client = inspector) =>
  client.send('PATCH', `/lots/${lot.id}`, { reason, ...fields });
const cancel = (lot: Ref, client = inspector) => client.send('POST', `/lots/${lot.id}/cancellation`, { reason });
const exclude = (unit: Ref, client = inspector, more = {}) =>
  client.send('POST', `/units/${unit.id}/exclusion`, { reason, ...more });
const move = (unit: Ref, to: Ref, client = inspector) =>
  client.send('POST', `/units/${unit.id}/move`, { reason, lotId: to.id });
const scoreOf = async ({ supplierId }) =>
  (await engineer.get('/reports/suppliers')).suppliers.find((row) => row.supplierId === supplierId);
const reportText = async (lot: Ref) => pdfPages(await engineer.get(`/reports/lots/${lot.id}`)).join();

describe('correcting a receipt', () => {
  it('draws the plan again, keeps the units, and books the difference', async () => {
    const lot = await inspect(inspector, await receive(inspector, { quantity: 5000, orderNumber: 'PO-1' }), passes(2));
    const fresh = await receive(inspector, { quantity: 500 });
    for (let times = 0; times < 2; times++)
      expect((await correct(lot, { quantity: 500, orderNumber: null })).body).toMatchObject({
        quantity: 500,
        orderNumber: null,
        unitCount: 2,
        plans: fresh.plans,
        sampleSize: fresh.sampleSize,
      });
    expect(await stockOf(lot)).toMatchObject({
      held: 500,
      movements: [{ quantity: 5000 }, { from: 'held', to: 'received', quantity: 4500 }],
    });
    expect(await engineer.get(`/lots/${lot.id}/corrections`)).toMatchObject([
      {
        by: 'Test inspector',
        reason,
        fields: [
          { field: 'quantity', before: 5000, after: 500 },
          { field: 'orderNumber', before: 'PO-1', after: null },
        ],
      },
    ]);
    expect((await correct(lot, { quantity: 1 })).body).toMatchObject({
      code: 'quantity-too-small',
      params: { least: 2 },
    });
    expect((await inspector.send('PATCH', `/lots/${lot.id}`, { quantity: 400 })).status).toBe(400);
  });

  it("takes the right supplier's severity, and the right module's criteria", async () => {
    for (let count = 0; count < 2; count++)
      await decide(
        engineer,
        await inspect(inspector, await receive(inspector, { supplier: 'Tight' }), ['major']),
        'reject',
      );
    const lot = await receive(inspector);
    expect((await correct(lot, { supplier: 'tight' })).body).toMatchObject({
      supplier: 'Tight',
      plans: { major: { severity: 'tightened' } },
    });
    await inspect(inspector, lot, ['pass']);
    const { body } = await correct(lot, { module: ASI });
    expect(body).toMatchObject({ module: ASI, plans: { major: { aql: 0.65, severity: 'normal' } } });
    expect(body.units[0].pendingCount).toBeGreaterThan(0);
  });

  it("is an engineer's act where it turns a rejection into none", async () => {
    const lot = await inspect(inspector, await receive(inspector), ['major']);
    expect((await correct(lot, { quantity: 5000 })).body.code).toBe('engineer-needed');
    expect((await lotOf(lot)).quantity).toBe(50);
    expect((await correct(lot, { quantity: 5000 }, engineer)).body.recommendation).toBe('continue');
  });

  it('needs a reopening after the signature, as cancelling and excluding do', async () => {
    const lot = await decide(engineer, await inspect(inspector, await receive(inspector), passes(13)), 'accept');
    const codes = [
      await correct(lot, { quantity: 40 }, engineer),
      await cancel(lot, engineer),
      await exclude(lot.units[0], engineer),
      await move(lot.units[0], await receive(inspector)),
    ];
    expect(codes.map(({ body }) => body.code)).toEqual(Array(4).fill('lot-frozen'));
    await engineer.post(`/lots/${lot.id}/reopening`, signed);
    await correct(lot, { quantity: 40 });
    expect((await decide(engineer, lot, 'accept')).stock.released).toBe(40);
  });

  it('holds a resubmission to what went out', async () => {
    const original = await decide(engineer, await inspect(inspector, await receive(inspector), ['major']), 'reject');
    const back = await receive(inspector, { supplier: original.supplier, quantity: 30, resubmissionOf: original.id });
    expect((await correct(back, { quantity: 51 })).body.code).toBe('resubmission-too-large');
    expect((await correct(back, { quantity: 50 })).status).toBe(200);
    await cancel(back);
    await receive(inspector, { supplier: original.supplier, quantity: 50, resubmissionOf: original.id });
    expect((await inspector.send('POST', `/lots/${back.id}/reinstatement`, { reason })).body.code).toBe(
      'resubmission-too-large',
    );
  });

  it('questions a date in the future, here as at receipt', async () => {
    const receipt = { supplier: 'Early', module: HDA, lotNumber: 'E', quantity: 5, receivedOn: '2962-03-01' };
    expect((await inspector.send('POST', '/lots', receipt)).body.code).toBe('date-in-future');
    const lot = await inspector.post('/lots', { ...receipt, confirmDate: true });
    expect((await correct(lot, { receivedOn: '2963-03-01' })).body.code).toBe('date-in-future');
    expect((await correct(lot, { receivedOn: '2026-03-02' })).body).toMatchObject({
      receivedOn: '2026-03-02',
      dueOn: '2026-03-05',
    });
  });
});

describe('cancelling a receipt', () => {
  it('keeps it on file and out of work lists and the scorecard, until that is undone', async () => {
    const lot = await inspect(inspector, await receive(inspector, { receivedOn: '2001-01-01' }), ['major']);
    const isListed = async () => (await engineer.get('/today')).toSign.some(({ id }) => id === lot.id);
    expect((await cancel(lot)).body.code).toBe('engineer-needed');
    for (let times = 0; times < 2; times++) expect((await cancel(lot, engineer)).body.status).toBe('cancelled');
    expect([await isListed(), await scoreOf(lot)]).toMatchObject([false, { lots: { received: 0 }, inspected: 0 }]);
    expect((await inspector.send('POST', `/lots/${lot.id}/units`, { serial: 'X', findings: [] })).body.code).toBe(
      'lot-cancelled',
    );
    expect((await engineer.send('GET', `/stock-labels?lots=${lot.id}`)).body.code).toBe('lot-cancelled');
    await inspector.post(`/lots/${lot.id}/reinstatement`, { reason });
    expect([await isListed(), await scoreOf(lot)]).toMatchObject([true, { lots: { received: 1 }, defective: 1 }]);
  });
});

describe('a unit in the wrong place', () => {
  it('leaves the sample when excluded, and comes back to its place', async () => {
    const lot = await inspect(inspector, await receive(inspector), passes(13));
    for (let times = 0; times < 2; times++)
      expect((await exclude(lot.units[1])).body).toMatchObject({
        purpose: 'excluded',
        position: null,
        exclusion: { reason },
      });
    expect(await lotOf(lot)).toMatchObject({
      unitCount: 12,
      recommendation: 'continue',
      units: { length: 13, 1: { id: lot.units[2].id, position: 2 } },
    });
    await inspector.post(`/units/${lot.units[1].id}/reinstatement`, { reason });
    expect((await lotOf(lot)).units).toEqual(lot.units);
  });

  it.each([
    [true, 49],
    [false, 50],
  ])('takes an engineer if defective, and with ofThisLot %s leaves %i to release', async (ofThisLot, released) => {
    const lot = await inspect(inspector, await receive(inspector), ['major', ...passes(13)]);
    expect((await exclude(lot.units[0])).body.code).toBe('engineer-needed');
    await exclude(lot.units[0], engineer, { ofThisLot });
    expect((await lotOf(lot)).warnings).toMatchObject([{ code: 'defectives-excluded' }]);
    expect((await decide(engineer, lot, 'accept')).stock.released).toBe(released);
    if (canReadPdfs) expect(await reportText(lot)).toContain(`${lot.units[0].serial} (major) excluded from the sample`);
  });

  it('moves to its right lot with its evidence, and both reports say so', async () => {
    const wrong = await inspect(inspector, await receive(inspector), ['major', 'pass']);
    const right = await inspect(inspector, await receive(inspector), passes(13));
    const [unit] = wrong.units;
    expect((await move(unit, right)).body.code).toBe('engineer-needed');
    for (let times = 0; times < 2; times++)
      expect((await move(unit, right, engineer)).body).toMatchObject({
        lotId: right.id,
        position: 1,
        findings: { length: 1 },
      });
    expect(await lotOf(wrong)).toMatchObject({ recommendation: 'continue', units: [{ position: 1, verdict: 'pass' }] });
    expect(await lotOf(right)).toMatchObject({ recommendation: 'reject', unitCount: 14 });
    if (canReadPdfs) expect(await reportText(wrong)).toContain(`(major) moved to lot ${right.lotNumber}`);
    if (canReadPdfs) expect(await reportText(right)).toContain(`(major) moved here from lot ${wrong.lotNumber}`);
    expect((await move(unit, wrong, engineer)).body.position).toBe(1);
  });
});

describe('what really arrives', () => {
  it('gives panels with no serial sample numbers, which mean nothing in another lot', async () => {
    const [lot, next] = [
      await receive(inspector, { supplier: 'Bare' }),
      await receive(inspector, { supplier: 'Bare' }),
    ];
    const add = (to: Ref, more = {}) => inspector.post(`/lots/${to.id}/units`, { findings: [], ...more });
    const attemptId = randomUUID();
    const serials = [
      await add(lot, { findings: FINDINGS.major }),
      await add(lot, { attemptId }),
      await add(lot, { attemptId }),
      ...(await Promise.all([add(lot), add(lot)])),
    ];
    expect(serials.map(({ serial }) => serial).sort((a, b) => a.localeCompare(b))).toEqual([
      '#1',
      '#2',
      '#2',
      '#3',
      '#4',
    ]);
    expect(await add(next)).toMatchObject({ serial: '#1', verdict: 'pass' });
    expect((await move(serials[1], next)).body.serial).toBe('#2');
  });

  it('keeps a defect that no list names in review until an engineer classes it', async () => {
    const lot = await receive(inspector);
    const unit = await inspector.post(`/lots/${lot.id}/units`, {
      serial: 'Q100',
      findings: [{ kind: 'other', description: 'Connector latch broken' }],
    });
    expect(unit).toMatchObject({
      verdict: 'review',
      questions: [{ ask: 'classify', message: expect.stringContaining('latch') }],
    });
    expect(await engineer.post(`/units/${unit.id}/ruling`, { ...signed, verdict: 'minor' })).toMatchObject({
      verdict: 'minor',
      breaks: ['Other defect'],
    });
    expect((await inspector.get('/search?q=Q100')).units).toMatchObject([{ id: unit.id }]);
  });

  it('brings the problems of a receipt check to the signature', async () => {
    const lot = await inspect(inspector, await receive(inspector, { receivedOn: '2026-03-02' }), passes(13));
    const path = `/lots/${lot.id}/receipt-check`;
    const check = {
      deliveryNoteQuantity: 50,
      countedQuantity: 48,
      wetCartons: 1,
      certificate: 'missing',
      dateCodes: ['2310', '2640'],
    };
    const { warnings } = await inspector.put(path, check);
    expect(warnings.map(({ code }) => code)).toEqual([
      'count-not-as-noted',
      'count-not-as-booked',
      'cartons-wet',
      'certificate-missing',
      'date-code-old',
      'date-code-ahead',
      'date-codes-mixed',
    ]);
    expect(warnings[4].params.months).toBe(35);
    expect(
      (await engineer.send('POST', `/lots/${lot.id}/decision`, { outcome: 'accept', password: PASSWORD })).body.code,
    ).toBe('reason-needed-for-receipt');
    expect((await inspector.send('PUT', path, { certificate: 'present' })).body.code).toBe('reason-needed-for-problem');
    expect((await inspector.put(path, { certificate: 'present', reason })).warnings).toEqual([]);
  });

  it('splits a delivery into lots with plans of their own, once', async () => {
    const lot = await receive(inspector, { quantity: 200, lotNumber: 'MIXED' });
    await inspector.put(`/lots/${lot.id}/receipt-check`, {
      countedQuantity: 200,
      certificate: 'missing',
      dateCodes: ['2601', '2605'],
    });
    const split = () =>
      inspector.send('POST', `/lots/${lot.id}/split`, {
        parts: [
          { dateCode: '2601', quantity: 150 },
          { dateCode: '2605', quantity: 50 },
        ],
      });
    const { lots } = (await split()).body;
    expect(lots).toMatchObject([
      { id: lot.id, quantity: 150, dateCode: '2601', held: 150 },
      { lotNumber: 'MIXED/2605', quantity: 50, sampleSize: 13 },
    ]);
    expect(lots[1].warnings).toContainEqual(expect.objectContaining({ code: 'certificate-missing' }));
    expect((await split()).body.code).toBe('parts-differ');
    expect((await engineer.get(`/lots/${lot.id}/sisters`)).items).toMatchObject([
      { id: lots[1].id, stock: { held: 50 } },
    ]);
  });

  it('attaches files to a lot, a unit and a nonconformance, once each, also after the signature', async () => {
    const lot = await decide(engineer, await inspect(inspector, await receive(inspector), ['major']), 'reject');
    const [report] = (await engineer.get(`/nonconformances?lotId=${lot.id}`)).items;
    const [paper, photo] = [{ name: '合格证.html', bytes: '<script>1</script>' }, await tinyPhoto('carton.jpg', 90)];
    for (const path of [`lots/${lot.id}`, `lots/${lot.id}`, `units/${lot.units[0].id}`, `nonconformances/${report.id}`])
      expect((await inspector.send('POST', `/${path}/attachments`, formOf([paper, photo]))).status).toBe(201);
    const { items } = await engineer.get(`/lots/${lot.id}/attachments`);
    expect(items.map(({ fileName }) => fileName)).toEqual(Array(3).fill([paper.name, photo.name]).flat());
    expect(String(await engineer.get(`/attachments/${items[0].id}`))).toBe(paper.bytes);
    const previews = await Promise.all(
      [0, 1].map((index) => engineer.send('GET', `/attachments/${items[index].id}?size=preview`)),
    );
    expect(previews.map(({ status }) => status)).toEqual([400, 200]);
    await inspector.post(`/attachments/${items[2].id}/withdrawal`, { reason });
    expect((await engineer.get(`/units/${lot.units[0].id}/attachments`)).items).toMatchObject([
      { withdrawn: reason },
      { withdrawn: null },
    ]);
  });
});
