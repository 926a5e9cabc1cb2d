import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, it } from 'vitest';
import { tinyPhoto } from '../../../test/support/tiny-photo.js';
import { recordAnalysis } from '../src/inspection/units/photos/record-analysis.js';
import { verifyPlant } from '../src/operations/index.js';
import { systemActor } from '../src/platform/index.js';
import { analysed } from './support/analysed.js';
import { ASI, decide, FINDINGS, formOf, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const [online, offline] = [await plant.as('inspector', 'test-online'), await plant.as('inspector', 'test-offline')];
afterAll(async () => expect((await verifyPlant(plant.services)).problems).toEqual([]));

type Ref = { id: string };
const lotOf = (lot: Ref) => engineer.get(`/lots/${lot.id}`);
const unitOf = (unit: Ref) => engineer.get(`/units/${unit.id}`);
const reopen = (lot: Ref) => engineer.post(`/lots/${lot.id}/reopening`, { password: PASSWORD, reason: 'Look again' });
const answer = (concern: Ref, answer: string, more = {}, client = online) =>
  client.send('POST', `/concerns/${concern.id}/answer`, { answer, reason: 'Looked at it', ...more });
const dot = (col: number, more = {}) => ({ kind: 'bright-dot', col, row: 30, channel: 'G', ...more });
const standing = (unit) => unit.findings.filter(({ status }) => status === 'standing').map(({ finding }) => finding);
const waitingToday = async (lot: Ref) =>
  (await engineer.get('/today')).toAnswer.filter(({ lotId }) => lotId === lot.id);

let shade = 0;
const shoot = (lot: Ref, serial: string, findings: object[]) =>
  analysed(plant, online, { lot, serial, shade: (shade += 5), findings });
async function upload(lot: Ref, serial: string) {
  const unit = await online.post(
    `/lots/${lot.id}/units/${serial}/photos`,
    formOf([await tinyPhoto('white.jpg', (shade += 5))]),
  );
  return { ...unit, analysisId: unit.analyses[0].id };
}
function finish({ analysisId }, findings: object[]) {
  const analysis = { findings, retake: [], photos: [], engine: { version: 'test', settings: {} }, elapsedMs: 1 };
  return plant.changes.run(systemActor('Test'), (change) =>
    recordAnalysis(change, { status: 'done', analysisId, analysis }),
  );
}

describe('a unit that arrives late', () => {
  it('takes the place where it was drawn, even by a clock that is hours out', async () => {
    const lot = await inspect(online, await receive(online, { module: ASI, quantity: 200 }), passes(1));
    expect(lot.plans.major.stages[0].sampleSize).toBe(20);
    const slow = (time: number) => new Date(time - 5 * 3_600_000).toISOString();
    const drawnAt = slow(Date.now());
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await inspect(online, lot, passes(19));
    const late = { serial: 'LATE', findings: FINDINGS.major, drawnAt, sentAt: slow(Date.now()) };
    expect((await offline.post(`/lots/${lot.id}/units`, late)).position).toBe(2);
    const after = await lotOf(lot);
    expect(after.recommendation).toBe('reject');
    expect(after.units.map(({ position }) => position)).toEqual(Array.from({ length: 21 }, (_, index) => index + 1));
  });

  it('never pushes a counted defective out of its sample', async () => {
    const lot = await receive(online);
    await inspect(online, lot, [...passes(12), 'major']);
    const unit = await offline.post(`/lots/${lot.id}/units`, {
      serial: 'EARLY',
      findings: [],
      drawnAt: '2001-01-01T00:00:00Z',
    });
    expect(unit.position).toBe(1);
    expect(await lotOf(lot)).toMatchObject({ recommendation: 'reject', units: { 12: { verdict: 'major' } } });
  });

  it('is recorded once, however often it is sent', async () => {
    const lot = await receive(online);
    const body = { serial: 'TWICE', findings: [dot(15), dot(115)], attemptId: randomUUID() };
    const answers = await Promise.all([1, 2, 3].map(() => offline.send('POST', `/lots/${lot.id}/units`, body)));
    expect(answers.map(({ status }) => status)).toEqual([201, 201, 201]);
    expect(await unitOf(answers[0].body)).toMatchObject({
      verdict: 'pass',
      findings: { length: 2 },
      attempts: { length: 1 },
    });
    expect((await offline.send('POST', `/lots/${lot.id}/units`, { ...body, findings: [] })).body.code).toBe(
      'attempt-id-reused',
    );
  });

  it('reaches the lot and Today after the signature, and counts once the lot is reopened', async () => {
    const lot = await inspect(online, await receive(online), passes(13));
    await decide(engineer, lot, 'accept');
    const late = { serial: 'UNSENT', findings: FINDINGS.major, drawnAt: '2001-01-01T00:00:00Z' };
    for (let tries = 0; tries < 2; tries++)
      expect((await offline.send('POST', `/lots/${lot.id}/units`, late)).body).toMatchObject({
        code: 'lot-frozen',
        kept: true,
      });
    expect(await lotOf(lot)).toMatchObject({
      outcome: 'accept',
      unitCount: 13,
      attempts: [{ serial: 'UNSENT', verdict: 'major' }],
    });
    const [concern, ...others] = await waitingToday(lot);
    expect([concern.question.message, others]).toEqual([expect.stringContaining('Test offline'), []]);
    expect((await answer(concern, 'discard')).status).toBe(403);

    const open = await reopen(lot);
    expect(open).toMatchObject({
      recommendation: 'reject',
      units: { 0: { serial: 'UNSENT', inspectedBy: 'Test offline' } },
    });
    expect(await waitingToday(lot)).toEqual([]);
    expect((await offline.send('POST', `/lots/${lot.id}/units`, late)).status).toBe(201);
  });

  it('can be set aside by an engineer, and then stays out', async () => {
    const lot = await inspect(online, await receive(online), passes(13));
    await decide(engineer, lot, 'accept');
    await offline.send('POST', `/lots/${lot.id}/units`, { serial: 'WRONG LOT', findings: FINDINGS.major });
    expect((await answer((await waitingToday(lot))[0], 'discard', {}, engineer)).status).toBe(200);
    expect(await reopen(lot)).toMatchObject({ unitCount: 13, attempts: [{ state: 'discarded' }] });
  });

  it('is not lost where every unit of the lot is entered already', async () => {
    const lot = await inspect(online, await receive(online, { quantity: 2 }), passes(2));
    const sent = await offline.send('POST', `/lots/${lot.id}/units`, { serial: 'MISTYPED', findings: FINDINGS.major });
    expect(sent.body).toMatchObject({ code: 'lot-exhausted', kept: true });
    expect(
      (await engineer.send('POST', `/lots/${lot.id}/decision`, { outcome: 'accept', password: PASSWORD })).body.code,
    ).toBe('concerns-open');
    await answer((await waitingToday(lot))[0], 'other-panel', { serial: lot.units[0].serial });
    expect((await lotOf(lot)).recommendation).toBe('reject');
  });

  it('has its analysis kept when that ends after the signature', async () => {
    const lot = await inspect(online, await receive(online), passes(12));
    const unit = await upload(lot, 'SLOW');
    await decide(engineer, lot, 'concession', { reason: 'The line is waiting' });
    await finish(unit, FINDINGS.major);
    expect(await waitingToday(lot)).toMatchObject([{ kind: 'late-attempt', unitId: unit.id }]);
    expect((await reopen(lot)).recommendation).toBe('reject');
  });
});

describe('one serial recorded by two people', () => {
  async function twice(first: object[], second: object[]) {
    const lot = await receive(online);
    const unit = await online.post(`/lots/${lot.id}/units`, { serial: 'BOTH', findings: first });
    const sent = await offline.send('POST', `/lots/${lot.id}/units`, { serial: 'both', findings: second });
    expect(sent.body).toMatchObject({ code: 'serial-taken', kept: true });
    return unitOf(unit);
  }

  it("counts the second one's defect at once, and until a person sets it aside", async () => {
    const unit = await twice([], FINDINGS.major);
    expect(unit).toMatchObject({
      verdict: 'major',
      attempts: [
        { by: 'Test online', verdict: 'pass' },
        { by: 'Test offline', verdict: 'major', state: 'waiting' },
      ],
    });
    await answer(unit.concerns[0], 'discard');
    expect(await unitOf(unit)).toMatchObject({ verdict: 'pass', clearances: [{ before: 'major', by: 'Test online' }] });
    expect((await answer(unit.concerns[0], 'discard')).status).toBe(200);
    expect((await answer(unit.concerns[0], 'merge')).body.code).toBe('concern-answered');
  });

  it('keeps the defect in a merge, in the name of who found it', async () => {
    const unit = await twice([], FINDINGS.major);
    await answer(unit.concerns[0], 'merge');
    expect(await unitOf(unit)).toMatchObject({
      verdict: 'major',
      clearances: [],
      findings: [{ createdBy: 'Test offline' }],
    });
  });

  it('never makes four dots of two', async () => {
    expect(await twice([dot(15), dot(115)], [dot(15), dot(115)])).toMatchObject({
      verdict: 'pass',
      concerns: [],
      attempts: { length: 2 },
    });
    const unit = await twice([dot(15), dot(115)], [dot(18), dot(112)]);
    expect(unit.verdict).toBe('review');
    expect(unit.attempts[1].repeats).toEqual(unit.findings.map(({ id }) => id));
    await answer(unit.concerns[0], 'merge');
    expect(await unitOf(unit)).toMatchObject({ verdict: 'pass', findings: { length: 2 } });
  });

  it('adds the findings that a person says are others', async () => {
    const unit = await twice([dot(15), dot(115)], [dot(20), dot(112)]);
    expect((await answer(unit.concerns[0], 'merge', { add: [2] })).body.code).toBe('no-such-finding');
    await answer(unit.concerns[0], 'merge', { add: [0] });
    expect(await unitOf(unit)).toMatchObject({ verdict: 'minor', findings: { length: 3 } });
  });

  it('moves an attempt that was of another panel', async () => {
    const unit = await twice([], FINDINGS.major);
    await answer(unit.concerns[0], 'other-panel', { serial: 'OTHER' });
    expect((await lotOf({ id: unit.lotId })).units).toMatchObject([
      { verdict: 'pass' },
      { serial: 'OTHER', verdict: 'major' },
    ]);
  });

  it('holds back part of an inspection that was made without sight of the other', async () => {
    const lot = await receive(online);
    const path = `/lots/${lot.id}/units/PART/inspection`;
    const first = await online.post(path, { findings: [dot(15), dot(115)], restGood: true, seenByEye: true });
    expect((await offline.post(path, { findings: [dot(15), dot(115)] })).findings).toHaveLength(2);
    expect(await offline.post(path, { findings: [dot(70), dot(170)], knownAttempts: [] })).toMatchObject({
      verdict: 'review',
      findings: { length: 2 },
    });
    expect((await offline.post(path, { findings: [dot(215)], knownAttempts: [first.attempts[0].id] })).verdict).toBe(
      'minor',
    );
  });

  it("takes a failed check over another person's good one", async () => {
    const lot = await receive(online);
    const unit = await online.post(`/lots/${lot.id}/units`, { serial: 'CRACK', findings: [] });
    const [{ id: check, class: name }] = lot.spec.checks;
    const both = await offline.post(`/units/${unit.id}/inspection`, { checks: [{ check, ok: false }] });
    expect(both.verdict).toBe(name);
    await answer(both.concerns[0], 'merge');
    expect((await unitOf(unit)).checks).toContainEqual({ check, ok: false, value: null, by: 'Test offline' });
  });
});

describe('later photos', () => {
  it('leave a defect standing, also while they are analysed, until a person clears it', async () => {
    const lot = await receive(online);
    const unit = await shoot(lot, 'SN1', FINDINGS.minor);
    expect((await online.send('POST', `/units/${unit.id}/clearance`, { reason: 'No' })).body.code).toBe(
      'nothing-to-clear',
    );
    const again = await upload(lot, 'SN1');
    expect(await lotOf(lot)).toMatchObject({
      recommendation: 'reject',
      units: [{ verdict: null, standingDefect: 'minor' }],
    });
    await finish(again, []);
    expect(await unitOf(unit)).toMatchObject({
      verdict: 'minor',
      clearable: true,
      findings: [{ missed: true }, { missed: true }, { missed: true }],
    });
    expect((await online.send('POST', `/units/${unit.id}/clearance`, {})).status).toBe(400);
    expect((await online.post(`/units/${unit.id}/clearance`, { reason: 'Dust on the lens' })).verdict).toBe('pass');
    expect((await lotOf(lot)).clearedUnits).toBe(1);
  });

  it('count a defect that they show again once', async () => {
    const lot = await receive(online);
    await shoot(lot, 'SN1', FINDINGS.minor);
    const unit = await shoot(lot, 'SN1', [dot(16), dot(115), dot(215)]);
    expect([unit.verdict, unit.clearable, standing(unit)]).toEqual(['minor', false, [dot(16), dot(115), dot(215)]]);
  });

  it('do not measure a defect away', async () => {
    const lot = await receive(online);
    const speck = (mm: number) => ({ kind: 'foreign-material', xMm: 40, yMm: 30, lengthMm: mm, widthMm: mm });
    const { verdict } = await shoot(lot, 'SN1', [speck(1.2)]);
    expect(await shoot(lot, 'SN1', [speck(0.05)])).toMatchObject({ verdict, clearable: true });
    expect(verdict).toBe('minor');
  });

  it.each(['first', 'last'])('lose nothing of photos that they overtook, when those finish %s', async (order) => {
    const lot = await receive(online);
    const [bad, good] = [await upload(lot, 'SN1'), await upload(lot, 'SN1')];
    const steps = [() => finish(bad, FINDINGS.major), () => finish(good, [])];
    for (const step of order === 'first' ? steps : steps.toReversed()) {
      expect((await unitOf(bad)).verdict).toBeNull();
      await step();
    }
    expect(await unitOf(bad)).toMatchObject({ verdict: 'major', clearable: true });
  });

  it("keep a person's amendment and dismissal with their findings", async () => {
    const lot = await receive(online);
    const dust = { kind: 'dust', xMm: 40, yMm: 30, lengthMm: 0.3, widthMm: 0.3 };
    const particle = { ...dust, kind: 'foreign-material', lengthMm: 1.2, widthMm: 1.2 };
    const { findings } = await shoot(lot, 'SN1', [dust, ...FINDINGS.major]);
    await online.post(`/findings/${findings[0].id}/reviews`, {
      action: 'amend',
      reason: 'Under the film',
      finding: particle,
    });
    await online.post(`/findings/${findings[1].id}/reviews`, { action: 'dismiss', reason: 'A loose cable' });
    const unit = await shoot(lot, 'SN1', [{ ...dust, xMm: 40.2 }, ...FINDINGS.major]);
    expect([unit.verdict, unit.clearable, standing(unit)]).toEqual(['minor', false, [particle]]);
  });

  it("are noticed when they are another serial's, which is named", async () => {
    const lot = await receive(online);
    const borrow = (serial: string) => analysed(plant, online, { lot, serial, shade: 253, findings: [] });
    expect((await borrow('FIRST')).verdict).toBe('pass');
    for (const serial of ['SECOND', 'THIRD'])
      expect(await borrow(serial)).toMatchObject({
        verdict: 'review',
        concerns: [{ question: { params: { first: 'FIRST' } } }],
      });
    expect((await borrow('FIRST')).verdict).toBe('pass');
    expect(await shoot(lot, 'SECOND', [])).toMatchObject({ verdict: 'pass', concerns: [{ answer: 'new-photos' }] });
  });
});

describe('a ruling', () => {
  const rule = (unit: Ref, verdict: string) =>
    engineer.post(`/units/${unit.id}/ruling`, { verdict, reason: 'Seen on the bench', password: PASSWORD });
  async function fiveWeakDots() {
    const lot = await receive(online);
    const unit = await shoot(
      lot,
      'WEAK',
      [20, 80, 140, 200, 260].map((col) => dot(col, { weak: true })),
    );
    expect(unit.verdict).toBe('review');
    return { lot, unit };
  }

  it('against a unit is undone only by another signature', async () => {
    const { lot, unit } = await fiveWeakDots();
    await rule(unit, 'minor');
    for (const { id } of unit.findings)
      expect(await online.post(`/findings/${id}/reviews`, { action: 'nd-hidden' })).toMatchObject({
        verdict: 'minor',
        ruling: { verdict: 'minor' },
      });
    expect(await shoot(lot, 'WEAK', [])).toMatchObject({ verdict: 'minor', clearable: false });
    expect(await rule(unit, 'pass')).toMatchObject({ verdict: 'pass', clearances: [{ by: 'Test quality-engineer' }] });
  });

  it('for a unit outlasts a new analysis of the same findings, and hides no new defect', async () => {
    const { lot, unit } = await fiveWeakDots();
    await rule(unit, 'pass');
    expect((await shoot(lot, 'WEAK', standing(unit))).verdict).toBe('pass');
    expect((await online.post(`/units/${unit.id}/inspection`, { findings: FINDINGS.major })).verdict).toBe('major');
  });
});

describe('a serial that was defective in an earlier lot', () => {
  async function again(supplier: string, findings: object[] = [], isResubmitted = false) {
    const first = await receive(online, { supplier });
    await online.post(`/lots/${first.id}/units`, { serial: 'BACK', findings: FINDINGS.major });
    await decide(engineer, first, 'reject');
    const next = await receive(online, { supplier, resubmissionOf: isResubmitted ? first.id : undefined });
    expect(await online.get(`/lots/${next.id}/serials/back/past`)).toMatchObject([
      { lotId: first.id, verdict: 'major' },
    ]);
    return online.post(`/lots/${next.id}/units`, { serial: 'back', findings });
  }

  it('needs an answer before it passes', async () => {
    const unit = await again('Sends it again');
    expect(unit).toMatchObject({
      verdict: 'review',
      past: [{ verdict: 'major' }],
      concerns: [{ kind: 'defective-before' }],
    });
    await answer(unit.concerns[0], 'still-defective');
    expect((await unitOf(unit)).verdict).toBe('major');
    await answer(unit.concerns[0], 'good-now');
    expect((await unitOf(unit)).verdict).toBe('pass');
  });

  it('needs none where it is defective again, was resubmitted, or was mistyped', async () => {
    expect((await again('Still bad', FINDINGS.major)).concerns).toEqual([]);
    expect(await again('Reworks', [], true)).toMatchObject({ verdict: 'pass', past: { length: 1 } });
    const { id } = await again('Mistyped');
    expect((await online.send('PATCH', `/units/${id}`, { serial: 'BLACK', reason: 'A typo' })).body.verdict).toBe(
      'pass',
    );
  });

  it("says nothing of another supplier's panel", async () => {
    await again('One maker');
    expect(
      (await online.post(`/lots/${(await receive(online)).id}/units`, { serial: 'BACK', findings: [] })).verdict,
    ).toBe('pass');
  });
});
