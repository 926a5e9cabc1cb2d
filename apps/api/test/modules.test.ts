import { readFile } from 'node:fs/promises';
import { BUILT_IN_MODULES, type ModuleSpec, readSpecFile } from '@panelgate/spec-db';
import { describe, expect, it } from 'vitest';
import { ASI, FINDINGS, formOf, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const inspector = await plant.as('inspector');
const EXAMPLE = await readFile(new URL('../../../docs/examples/module.yaml', import.meta.url), 'utf8');

interface Draft {
  id: string;
  version: number;
  replaces: number | null;
}

async function draftOf(from: string, edit: (spec: ModuleSpec) => unknown) {
  const { id, version, spec } = await engineer.post('/module-drafts', { from });
  edit(spec);
  return engineer.put(`/module-drafts/${id}`, { version, spec });
}

function approve({ id, version, replaces }: Draft, password = PASSWORD) {
  return engineer.send('POST', `/module-drafts/${id}/approval`, {
    version,
    replaces,
    reason: 'Agreed with the maker',
    password,
  });
}

let copies = 0;

/** A module of its own, so that tests do not see each other's lots. */
async function copyOfHda() {
  const id = `COPY-${(copies += 1)}`;
  expect((await approve(await draftOf(HDA, (spec) => Object.assign(spec, { id, partNumber: id })))).status).toBe(201);
  return id;
}

const allowBrightDots = (max: number) => (spec: ModuleSpec) =>
  Object.assign(
    spec.criteria.rules.find(({ id }) => id === 'bright-dots')!,
    { max },
  );
const importFile = (bytes: string) =>
  engineer.send('POST', '/module-drafts/import', formOf([{ name: 'module.yaml', bytes }]));

describe('a module', () => {
  it('is found by its printed part number, and exported as it was seeded', async () => {
    expect(await inspector.get('/modules/asi-t-500ma8f6%2Fw')).toMatchObject({ revision: 1, spec: { id: ASI } });
    expect(readSpecFile(await inspector.get(`/modules/${ASI}/export`), 'file')).toEqual(BUILT_IN_MODULES[0]);
    expect(await inspector.get(`/modules/${ASI}/export?format=json`)).toEqual(BUILT_IN_MODULES[0]);
    for (const path of ['nope', `${ASI}?revision=9`])
      expect((await inspector.send('GET', `/modules/${path}`)).status).toBe(404);
  });

  it('is imported, and can be received only once it is approved', async () => {
    const { body: draft } = await importFile(EXAMPLE);
    await expect(receive(inspector, { module: 'EXAMPLE-101' })).rejects.toThrow('There is no module');
    expect((await approve(draft)).body).toMatchObject({
      revision: 1,
      revisions: [{ approvedBy: 'Test quality-engineer' }],
    });
    const lot = await receive(inspector, { module: 'example 101/a' });
    expect(Object.keys(lot.plans).sort()).toEqual(['critical', 'major', 'minor', 'total']);
  });

  it('is refused from a bad file, by the name of the field', async () => {
    const { status, body } = await importFile(EXAMPLE.replace('rows: 800', 'rows: -1'));
    expect([status, body.detail]).toEqual([400, expect.stringContaining('module.yaml: geometry.rows')]);
  });

  it('cannot take the part number of another', async () => {
    const draft = await draftOf(HDA, (spec) => (spec.id = 'OTHER'));
    expect(draft.errors).toMatchObject([{ field: 'partNumber', code: 'module-name-taken' }]);
    expect((await approve(draft)).body.code).toBe('draft-has-errors');
  });
});

describe('a revision', () => {
  it('shows what it would change, and then leaves past lots on theirs', async () => {
    const module = await copyOfHda();
    const failed = await inspect(inspector, await receive(inspector, { module }), ['minor', ...passes(12)]);
    const other = await inspect(inspector, await receive(inspector, { module }), ['major']);
    const draft = await draftOf(module, allowBrightDots(3));
    expect(draft.changes).toEqual([{ path: ['criteria', 'rules', 'bright-dots', 'max'], before: '2', after: '3' }]);
    expect(await engineer.get(`/module-drafts/${draft.id}/impact`)).toMatchObject({
      lotsJudged: 2,
      unitsJudged: 14,
      lots: [{ lotId: failed.id, before: 'reject', after: 'accept' }],
      units: [{ serial: failed.units[0].serial, before: 'minor', after: 'pass' }],
    });

    expect((await approve(draft)).body).toMatchObject({ revision: 2, revisions: [{ lots: 0 }, { lots: 2 }] });
    const verdictIn = async ({ id }: { id: string }) =>
      (await inspector.post(`/lots/${id}/units`, { serial: 'LATE', findings: FINDINGS.minor })).verdict;
    expect(await verdictIn(await receive(inspector, { module }))).toBe('pass');
    expect(await verdictIn(other)).toBe('minor');
  });

  it('shows a lot that another AQL would judge differently, and a unit that another panel cannot hold', async () => {
    const module = await copyOfHda();
    await inspect(inspector, await receive(inspector, { module }), ['minor', ...passes(12)]);
    const impactOf = async (edit: (spec: ModuleSpec) => unknown) =>
      engineer.get(`/module-drafts/${(await draftOf(module, edit)).id}/impact`);
    expect(await impactOf((spec) => (spec.sampling.aql.minor = 6.5))).toMatchObject({
      units: [],
      lots: [{ after: 'accept' }],
    });
    expect(await impactOf((spec) => (spec.geometry.columns = 100))).toMatchObject({ units: [{ after: null }] });
    expect(await impactOf((spec) => Object.assign(spec.checks[0]!, { id: 'renamed' }))).toMatchObject({
      units: [],
      lots: [],
    });
  });

  it("holds the rig's past readings to a new optical limit", async () => {
    const module = await copyOfHda();
    const { units } = await inspect(inspector, await receive(inspector, { module }), ['pass']);
    const reading = { quantity: 'luminance', title: 'Luminance', section: '4.1', class: 'major', symbol: 'cd/m²' };
    await plant.database.measurement.create({
      data: { ...reading, unitId: units[0].id, value: 410, min: 400, outcome: 'pass', at: new Date(), by: 'Rig' },
    });
    const draft = await draftOf(module, (spec) => (spec.optical.limits[0]!.min = 420));
    expect((await engineer.get(`/module-drafts/${draft.id}/impact`)).units).toMatchObject([
      { before: 'pass', after: 'major', because: [{ params: { measured: 410, limit: 420 } }] },
    ]);
  });

  it('is never saved or approved over what its author has not seen', async () => {
    const module = await copyOfHda();
    const [first, second] = [await draftOf(module, allowBrightDots(3)), await draftOf(module, allowBrightDots(4))];
    const stale = await engineer.send('PUT', `/module-drafts/${first.id}`, { version: 1, spec: second.spec });
    expect(stale.body.code).toBe('draft-changed');
    const answers = await Promise.all([approve(first), approve(second)]);
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([201, 409]);
    const loser = answers[0].status === 409 ? first : second;
    expect(await engineer.get(`/module-drafts/${loser.id}`)).toMatchObject({ overtaken: true, replaces: 2 });
  });

  it('needs a quality engineer, a password and a difference', async () => {
    expect((await inspector.send('POST', '/module-drafts', { from: HDA })).status).toBe(403);
    const draft = await engineer.post('/module-drafts', { from: HDA });
    expect((await approve(draft, 'not the password')).body.code).toBe('wrong-password');
    expect((await approve(draft)).body.code).toBe('draft-unchanged');
    await engineer.delete(`/module-drafts/${draft.id}`);
    expect((await engineer.send('GET', `/module-drafts/${draft.id}`)).status).toBe(404);
  });

  it('cannot be rewritten in the database', async () => {
    await expect(plant.database.specRevision.updateMany({ data: { spec: {} } })).rejects.toThrow();
  });
});

it("proposes a mura threshold from inspectors' last answers, which then judges new lots", async () => {
  const module = await copyOfHda();
  const mura = (semu: number) => ({ kind: 'mura', xMm: 10 * semu, yMm: 9, semu });
  const lot = await receive(inspector, { module });
  await inspector.post(`/lots/${lot.id}/units`, {
    serial: 'M',
    findings: [1, 1.2, 1.4, 1.8, 2, 3, 3.5, 4, 5, 6].map(mura),
  });
  const answerAll = async (visibleFrom: number) => {
    for (const { id, data } of await plant.database.finding.findMany({
      where: { unit: { lotId: lot.id }, status: 'standing' },
    })) {
      await inspector.post(`/findings/${id}/reviews`, {
        action: (data as { semu: number }).semu >= visibleFrom ? 'nd-visible' : 'nd-hidden',
      });
    }
  };
  await answerAll(9);
  await answerAll(3);
  const thresholds = await inspector.get(`/modules/${module}/thresholds`);
  expect(thresholds).toMatchObject({
    mura: { threshold: 2.5, visibleAnswers: 5, hiddenAnswers: 5 },
    weakDots: { threshold: null },
  });

  await approve(await draftOf(module, (spec) => (spec.criteria.muraVisibleFromSemu = thresholds.mura.threshold)));
  const next = await receive(inspector, { module });
  expect((await inspector.post(`/lots/${next.id}/units`, { serial: 'N', findings: [mura(2.4)] })).verdict).toBe('pass');
});
