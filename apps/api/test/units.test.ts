import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { systemActor } from '../src/platform/actor.js';
import { judgeUnit } from '../src/inspection/units/judge-unit.js';
import { type NewMeasurement, recordMeasurements } from '../src/inspection/units/measurements.js';
import { openUnit } from '../src/inspection/units/open-unit.js';
import { ASI, FINDINGS, formOf, inspect, PASSWORD, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const lot = await receive(engineer, {
  module: ASI,
  quantity: 200,
  lotNumber: 'Q-771',
  orderNumber: 'PO4500',
  supplier: 'Müller Glas',
});

let count = 0;
const add = (findings: object[], fields: object = {}) =>
  engineer.post(`/lots/${lot.id}/units`, { serial: `U${(count += 1)}`, findings, ...fields });
const review = (record: { id: string }, body: object) => engineer.post(`/findings/${record.id}/reviews`, body);

describe('a unit', () => {
  it('is caught when its serial comes twice, in any case', async () => {
    await add([], { serial: 'abc-1' });
    const answer = await engineer.send('POST', `/lots/${lot.id}/units`, { serial: 'ABC-1 ', findings: FINDINGS.major });
    expect([answer.status, answer.body.code]).toEqual([409, 'serial-taken']);
  });

  it('is refused whole when a finding lies outside the panel', async () => {
    const answer = await engineer.send('POST', `/lots/${lot.id}/units`, {
      serial: 'OUT',
      findings: [{ kind: 'dark-dot', col: 800, row: 0, channel: 'R' }],
    });
    expect(answer.status).toBe(400);
    expect(await plant.database.unit.count({ where: { serial: 'OUT' } })).toBe(0);
  });

  it('cannot outnumber its lot', async () => {
    const small = await inspect(engineer, await receive(engineer, { quantity: 2 }), passes(2));
    expect(small.recommendation).toBe('accept');
    expect((await engineer.send('POST', `/lots/${small.id}/units`, { serial: 'THIRD', findings: [] })).body.code).toBe(
      'lot-exhausted',
    );
  });

  it('has no verdict until someone has seen it lit, unless it is defective already', async () => {
    const unlit = await engineer.post(`/lots/${lot.id}/units/UNLIT/inspection`, { restGood: true });
    expect(unlit).toMatchObject({ verdict: null, pending: ['lit-panel'] });
    const broken = await engineer.post(`/lots/${lot.id}/units/BROKEN/inspection`, {
      checks: [{ check: 'fpc-leads', ok: false }],
    });
    expect(broken.verdict).toBe('major');
  });

  it('judges measurements against limits, and changes an answer only with a reason', async () => {
    const unit = await add([], { checks: [{ check: 'slant', value: 0.31 }] });
    expect(unit.verdict).toBe('minor');
    const remeasured = { checks: [{ check: 'slant', value: 0.3 }] };
    expect((await engineer.send('POST', `/units/${unit.id}/inspection`, remeasured)).body.code).toBe(
      'reason-needed-for-check',
    );
    expect(
      (await engineer.post(`/units/${unit.id}/inspection`, { ...remeasured, reason: 'The gauge slipped' })).verdict,
    ).toBe('pass');
    expect(await plant.database.checkResult.count({ where: { unitId: unit.id, check: 'slant' } })).toBe(2);
  });

  it('fails on a failed reading, and stays pending on one that was not taken', async () => {
    const { id } = await add([]);
    const luminance = {
      quantity: 'luminance',
      title: 'Luminance',
      section: '7',
      class: 'major',
      symbol: 'cd/m²',
      min: 750,
      max: null,
    } as const;
    const measure = (reading: NewMeasurement) =>
      plant.changes.run(systemActor('Rig'), async (change) => {
        const open = await openUnit(change.tx, id);
        await recordMeasurements(change, open, [reading]);
        return judgeUnit(change, open);
      });
    expect(await measure({ ...luminance, value: null, outcome: 'unmeasured' })).toMatchObject({
      verdict: 'pass',
      pending: ['luminance'],
    });
    expect(await measure({ ...luminance, value: 700, outcome: 'fail' })).toMatchObject({
      verdict: 'major',
      pending: [],
      violations: [{ message: 'Luminance is 700 cd/m²; the minimum is 750 cd/m²' }],
    });
  });

  it('keeps a photo with the finding that names it, and refuses one that was never stored', async () => {
    const bytes = await sharp({ create: { width: 64, height: 48, channels: 3, background: 'gray' } })
      .png()
      .toBuffer();
    const { hash } = await engineer.post('/finding-photos', formOf([{ name: 'loupe.png', bytes }]));
    const unit = await add(FINDINGS.minor, { findingPhotos: [null, hash] });
    expect(unit.findings.map(({ hasPhoto }: { hasPhoto: boolean }) => hasPhoto)).toEqual([false, true, false]);
    expect(await engineer.get(`/findings/${unit.findings[1].id}/photo`)).toEqual(bytes);
    const unknown = { serial: 'NOPHOTO', findings: FINDINGS.major, findingPhotos: ['0'.repeat(64)] };
    expect((await engineer.send('POST', `/lots/${lot.id}/units`, unknown)).body.code).toBe('file-not-stored');
  });
});

describe('reviewing', () => {
  it('settles mura with the answer through the ND filter, and keeps what was measured', async () => {
    const unit = await add(FINDINGS.review);
    expect(unit).toMatchObject({ verdict: 'review', questions: [{ ask: 'nd-filter', findings: [0] }] });
    expect((await engineer.get('/today')).toReview).toContainEqual(expect.objectContaining({ id: unit.id }));
    const seen = await review(unit.findings[0], { action: 'nd-visible' });
    expect(seen.verdict).toBe('minor');
    expect(seen.findings).toMatchObject([
      { status: 'standing', replacesId: unit.findings[0].id, finding: { semu: 3.4, visibleThroughNd: true } },
      {
        status: 'replaced',
        finding: FINDINGS.review[0],
        reviews: [{ action: 'nd-visible', by: 'Test quality-engineer' }],
      },
    ]);
    expect(
      (await engineer.send('POST', `/findings/${unit.findings[0].id}/reviews`, { action: 'nd-hidden' })).body.code,
    ).toBe('finding-changed');
  });

  it('dismisses only with a reason, and can restore', async () => {
    const { findings } = await add(FINDINGS.minor);
    expect((await engineer.send('POST', `/findings/${findings[0].id}/reviews`, { action: 'dismiss' })).status).toBe(
      400,
    );
    expect((await review(findings[0], { action: 'dismiss', reason: 'On the film' })).verdict).toBe('pass');
    expect((await review(findings[0], { action: 'confirm' })).verdict).toBe('minor');
  });

  it('resizes', async () => {
    const spot = { kind: 'foreign-material', xMm: 20, yMm: 20, lengthMm: 0.3, widthMm: 0.3 };
    const unit = await add([spot]);
    expect(unit.verdict).toBe('minor');
    expect(
      (
        await review(unit.findings[0], {
          action: 'amend',
          reason: 'Loupe',
          finding: { ...spot, lengthMm: 0.2, widthMm: 0.2 },
        })
      ).verdict,
    ).toBe('pass');
  });

  it("lets a quality engineer rule on the datasheet's contradiction, until the findings change", async () => {
    const thinAndLong = { kind: 'scratch', xMm: 20, yMm: 20, lengthMm: 6, widthMm: 0.02 };
    const unit = await add([thinAndLong]);
    expect(unit.verdict).toBe('review');
    const rule = (id: string, verdict: string) =>
      engineer.send('POST', `/units/${id}/ruling`, { verdict, reason: 'Agreed with the maker', password: PASSWORD });
    expect((await rule(unit.id, 'minor')).body).toMatchObject({ verdict: 'minor', violations: [{ findings: [0] }] });
    expect((await rule(unit.id, 'pass')).body).toMatchObject({
      verdict: 'pass',
      ruling: { by: 'Test quality-engineer' },
    });
    const more = await engineer.post(`/units/${unit.id}/inspection`, { findings: [{ ...thinAndLong, xMm: 70 }] });
    expect(more).toMatchObject({ verdict: 'review', ruling: null });
    expect((await rule((await add(FINDINGS.major)).id, 'pass')).body.code).toBe('unit-not-in-review');
  });
});

describe('search', () => {
  const find = (q: string) => engineer.get(`/search?q=${encodeURIComponent(q)}`);

  it('finds a lot by its number, its order, its carton label and its stock label', async () => {
    for (const q of ['q-77', 'po4500', '[)>\x1e06\x1dQ200\x1d1TQ-771\x1e\x04', `http://plant/lot?id=${lot.id}`]) {
      expect((await find(q)).lots).toMatchObject([{ id: lot.id }]);
    }
  });

  it('finds serials by their start and suppliers by any part', async () => {
    expect((await find('abc-')).units).toMatchObject([{ serial: 'abc-1' }]);
    expect((await find('MÜLLER')).suppliers).toMatchObject([{ name: 'Müller Glas' }]);
    expect(await find('%')).toEqual({
      lots: [],
      units: [],
      suppliers: [],
      module: null,
      more: { lots: null, units: null, suppliers: false },
    });
  });
});
