import { describe, expect, it } from 'vitest';
import { ASI, FINDINGS, inspect, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const inspector = await plant.as('inspector');

describe('receiving', () => {
  it('pins a plan for each class, with the arrows followed', async () => {
    const lot = await receive(inspector, { module: 'asi-t-500ma8f6/w', quantity: 200 });
    expect(lot).toMatchObject({
      module: ASI,
      sampleSize: 32,
      recommendation: 'continue',
      units: [],
      plans: {
        major: { codeLetter: 'G', type: 'single', stages: [{ sampleSize: 20, accept: 0, reject: 1 }] },
        minor: { codeLetter: 'G', type: 'single', stages: [{ sampleSize: 32, accept: 2, reject: 3 }] },
      },
      stock: { released: 0, rejected: 0, onHold: 200 },
    });
  });

  it('makes one supplier of a name, however it is cased and however many ask at once', async () => {
    const names = ['Nord Displays', 'NORD  displays', ' nord Displays '];
    const lots = await Promise.all(names.map((supplier) => receive(inspector, { supplier })));
    expect(new Set(lots.map((lot) => lot.supplierId)).size).toBe(1);
  });

  it.each([
    [{ quantity: 0 }, 'quantity'],
    [{ quantity: 2.5 }, 'quantity'],
    [{ supplier: ' ' }, 'supplier'],
    [{ lotNumber: 'a\0b' }, 'lotNumber'],
    [{ receivedOn: '2026-02-30' }, 'receivedOn'],
    [{ module: 'XYZ' }, 'XYZ'],
  ])('refuses %j and names the cause', async (fields, cause) => {
    const answer = await inspector.send('POST', '/lots', {
      supplier: 'S',
      module: ASI,
      lotNumber: 'L',
      quantity: 9,
      ...fields,
    });
    expect(answer.status).toBe(400);
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
    expect(answer.body.detail).toContain(cause);
  });

  it('answers 404 for a lot that does not exist, whatever the id looks like', async () => {
    for (const id of ['42', '0198c5a2-0000-7000-8000-000000000000'])
      expect((await inspector.send('GET', `/lots/${id}`)).status).toBe(404);
  });

  it('pages the list, and takes LIKE wildcards in a search as text', async () => {
    for (const lotNumber of ['P_1', 'P_2', 'P_3', 'PX4']) await receive(inspector, { lotNumber });
    const first = await inspector.get('/lots?q=p_&pageSize=2');
    const second = await inspector.get('/lots?q=p_&pageSize=2&page=2');
    expect([...first.items, ...second.items].map((lot) => lot.lotNumber)).toEqual(['P_3', 'P_2', 'P_1']);
    expect([first.hasMore, second.hasMore]).toEqual([true, false]);
  });
});

describe('the running tally', () => {
  it('accepts only once the whole sample is in', async () => {
    const lot = await receive(inspector, { module: ASI, quantity: 200 });
    expect((await inspect(inspector, lot, ['minor', 'minor', ...passes(29)])).recommendation).toBe('continue');
    const done = await inspect(inspector, lot, ['pass']);
    expect(done.recommendation).toBe('accept');
    expect(done.tally.classes.minor).toMatchObject({ inspected: 32, defectives: 2 });
  });

  it('rejects as soon as Re is reached', async () => {
    expect((await inspect(inspector, await receive(inspector), ['pass', 'major'])).recommendation).toBe('reject');
  });

  it('does not accept while a unit is in review', async () => {
    const lot = await inspect(inspector, await receive(inspector), [...passes(12), 'review']);
    expect(lot).toMatchObject({ recommendation: 'continue', tally: { missing: 0, unsettled: 1 } });
  });

  it('does not accept while checks by eye are pending, even on a defective within Ac', async () => {
    const lot = await receive(inspector, { module: ASI, quantity: 200 });
    await inspect(inspector, lot, passes(31));
    const unit = await inspector.post(`/lots/${lot.id}/units/LAST/inspection`, {
      findings: FINDINGS.minor,
      seenByEye: true,
    });
    expect(unit.verdict).toBe('minor');
    expect(unit.pending).toContain('flicker');
    expect((await inspector.get(`/lots/${lot.id}`)).recommendation).toBe('continue');
    await inspector.post(`/units/${unit.id}/inspection`, { restGood: true });
    expect((await inspector.get(`/lots/${lot.id}`)).recommendation).toBe('accept');
  });

  it('gives every unit its own place when two people share a lot', async () => {
    const lot = await receive(inspector);
    const other = await plant.as('quality-engineer');
    await Promise.all([inspect(inspector, lot, passes(7)), inspect(other, lot, passes(6))]);
    const { units, recommendation } = await inspector.get(`/lots/${lot.id}`);
    expect(units.map((unit: { position: number }) => unit.position)).toEqual(passes(13).map((_, index) => index + 1));
    expect(recommendation).toBe('accept');
  });
});
