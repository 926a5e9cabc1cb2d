import { afterAll, describe, expect, it } from 'vitest';
import { mendSupplierKeys } from '../src/catalog/suppliers/merge-suppliers.js';
import { mendSerialKeys } from '../src/inspection/units/mend-keys.js';
import { verifyPlant } from '../src/operations/index.js';
import { systemActor } from '../src/platform/index.js';
import { ASI, decide, HDA, inspect, PASSWORD, receive, startPlant } from './support/plant.js';

const [plant, stored] = [await startPlant(), await startPlant()];
const engineer = await plant.as('quality-engineer');
afterAll(async () => expect((await verifyPlant(plant.services)).problems).toEqual([]));

const signed = { password: PASSWORD, reason: 'One company' };
const rejectFrom = async (supplier: string) =>
  decide(engineer, await inspect(engineer, await receive(engineer, { supplier }), ['major']), 'reject');
const severityOf = async (supplier: string) => (await receive(engineer, { supplier })).plans.major.severity;
const preview = (csv: string) =>
  engineer.post('/imports/preview', {
    fileName: 'a.csv',
    content: Buffer.from(`Supplier,Part number,Lot,Quantity,Date\n${csv}\n`).toString('base64'),
  });

describe('characters that nobody can see', () => {
  it.each(['\u200B', '\u200D', '\u2060', '\uFEFF', '\u00AD', '\u202E', '\u3164', '\uFE0F', '\uFFFF', '\u{E0041}'])(
    'make no new identity: %j',
    async (hidden) => {
      const lot = await receive(engineer, { supplier: 'Beta Optics' });
      const other = await receive(engineer, {
        supplier: `${hidden} Beta${hidden} Optics${hidden}`,
        module: `HDA${hidden}570C-G`,
        lotNumber: `L${hidden}1`,
      });
      expect(other).toMatchObject({ supplierId: lot.supplierId, lotNumber: 'L1' });
      await engineer.post(`/lots/${lot.id}/units`, { serial: 'SN-100', findings: [] });
      expect(
        (await engineer.send('POST', `/lots/${lot.id}/units`, { serial: `SN-${hidden}100`, findings: [] })).body.code,
      ).toBe('serial-taken');
      expect((await engineer.send('POST', `/lots/${lot.id}/units`, { serial: hidden, findings: [] })).status).toBe(400);
      expect(
        (await engineer.send('POST', `/lots/${lot.id}/decision`, { ...signed, outcome: 'reject', reason: hidden }))
          .status,
      ).toBe(400);
    },
  );

  it('leave half an emoji in a signed reason as one character that verifies', async () => {
    const lot = await decide(engineer, await receive(engineer), 'reject', { reason: 'x\ud83d' });
    expect(lot.signatures[0].reason).toBe('x\uFFFD');
  });

  it('are mended in keys that were stored with them', async () => {
    const old = await startedBefore();
    for (const mend of [mendSupplierKeys, mendSerialKeys, mendSupplierKeys, mendSerialKeys])
      await stored.changes.run(systemActor('Upgrade'), mend);
    const client = await stored.as('quality-engineer');
    expect(await client.get('/suppliers')).toMatchObject([{ name: 'Gamma', otherNames: { length: 1 } }]);
    expect((await receive(client, { supplier: 'Gamma' })).plans.major.severity).toBe('tightened');
    expect((await client.get(`/lots/${old.id}`)).concerns).toMatchObject([
      { kind: 'counted-twice', unitId: old.units[1].id },
    ]);
    expect((await client.get('/units?serial=ALONE')).items).toHaveLength(1);
  });
});

/** Rows as 0.1.0 left them, which today's routes no longer make. */
async function startedBefore() {
  const client = await stored.as('quality-engineer');
  let supplierId;
  for (const supplier of ['Gamma', 'Other'])
    ({ supplierId } = await decide(
      client,
      await inspect(client, await receive(client, { supplier }), ['major']),
      'reject',
    ));
  await stored.database.supplier.update({
    where: { id: supplierId },
    data: { name: 'Gam\u200Bma', nameKey: 'gam\u200Bma' },
  });
  const lot = await inspect(client, await receive(client, { supplier: 'Gamma' }), ['pass', 'pass', 'pass']);
  for (const [index, serial] of [
    [1, `${lot.units[0].serial}\u200B`],
    [2, '\u200BALONE'],
  ] as const)
    await stored.database.unit.update({ where: { id: lot.units[index].id }, data: { serial, serialKey: serial } });
  return lot;
}

describe('suppliers', () => {
  it('are offered for a name that nearly matches, and not for one that does not', async () => {
    for (const supplier of ['Harbour Optronics Co., Ltd.', '深圳市星河显示有限公司', 'BOE'])
      await receive(engineer, { supplier });
    const similar = async (name: string) =>
      (await engineer.get(`/suppliers/similar?name=${encodeURIComponent(name)}`)).map((each) => each.name);
    for (const name of ['Harbor Optronics', 'harbour optornics ltd', 'Harbour', 'Hàrbour-Optronics'])
      expect(await similar(name)).toEqual(['Harbour Optronics Co., Ltd.']);
    expect(await similar('星河显示')).toEqual(['深圳市星河显示有限公司']);
    for (const name of ['BOA', 'Northgate Optronics', 'harbour optronics co., ltd.'])
      expect(await similar(name)).toEqual([]);
  });

  it('keep their history and their old name through a renaming, and back', async () => {
    const { supplierId } = await rejectFrom('Old Name');
    const rename = (name: string) => engineer.send('PATCH', `/suppliers/${supplierId}`, { name, reason: 'Bought' });
    await rename('New Name');
    expect(await rejectFrom('old name')).toMatchObject({ supplierId, supplier: 'New Name' });
    expect(await severityOf('New Name')).toBe('tightened');
    await receive(engineer, { supplier: 'A rival' });
    expect((await rename('a RIVAL')).body.code).toBe('supplier-name-taken');
    await rename('Old Name');
    expect(await receive(engineer, { supplier: 'New Name' })).toMatchObject({ supplierId, supplier: 'Old Name' });
  });

  it('become one history in a merge, which can be undone', async () => {
    const [right, typo] = [await rejectFrom('Delta Glass'), await rejectFrom('Detla Glass')];
    for (let times = 0; times < 2; times++)
      await engineer.post(`/suppliers/${typo.supplierId}/merge`, { ...signed, into: right.supplierId });
    expect(await severityOf('Detla Glass')).toBe('tightened');
    const rows = (await engineer.get('/reports/suppliers')).suppliers.filter(({ supplier }) =>
      supplier.endsWith('Glass'),
    );
    expect(rows).toMatchObject([{ supplier: 'Delta Glass', lots: { rejected: 2 } }]);
    expect((await preview(`Detla Glass,${HDA},${typo.lotNumber},50,${typo.receivedOn}`)).counts.known).toBe(1);
    expect(
      (await engineer.send('POST', `/suppliers/${right.supplierId}/merge`, { ...signed, into: typo.supplierId })).body
        .code,
    ).toBe('supplier-merged');

    await engineer.post(`/suppliers/${typo.supplierId}/separation`, signed);
    expect([await severityOf('Delta Glass'), (await engineer.get(`/lots/${typo.id}`)).supplier]).toEqual([
      'normal',
      'Detla Glass',
    ]);
  });
});

it("takes the plant's own part number wherever a module is named, and for one module only", async () => {
  const { partNumbers } = await engineer.post(`/modules/${HDA}/part-numbers`, { number: '3.01.0457' });
  const lot = await receive(engineer, { module: '3-01-0457' });
  expect(lot.module).toBe(HDA);
  expect((await engineer.get('/lots?module=3.01.0457')).items[0].id).toBe(lot.id);
  expect((await engineer.get('/search?q=3.01.0457')).module).toBe(HDA);
  expect((await engineer.get('/reports/suppliers?module=3.01.0457')).module).toBe(HDA);
  expect((await preview('Acme,3.01.0457,P1,10,2026-01-05')).counts).toMatchObject({ new: 1, problem: 0 });
  expect((await preview('Acme,3.01.0457,P1,10,2062-01-05')).problems).toMatchObject([{ code: 'row-in-future' }]);
  for (const number of ['3010457', HDA])
    expect((await engineer.send('POST', `/modules/${ASI}/part-numbers`, { number })).body.code).toBe(
      'part-number-taken',
    );
  await engineer.send('DELETE', `/modules/part-numbers/${partNumbers[0].id}`);
  expect(
    (await engineer.send('POST', '/lots', { supplier: 'Acme', module: '3.01.0457', lotNumber: 'P2', quantity: 1 })).body
      .code,
  ).toBe('unknown-module');
});
