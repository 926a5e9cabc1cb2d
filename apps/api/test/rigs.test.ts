import { randomUUID } from 'node:crypto';
import { unstartedRecord } from '@panelgate/rig';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { verifyPlant } from '../src/operations/index.js';
import { closeLostRuns } from '../src/rigs/lost-runs.js';
import { apiClient, decide, formOf, HDA, inspect, passes, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const [admin, inspector, engineer, lab] = [
  await plant.as('admin'),
  await plant.as('inspector'),
  await plant.as('quality-engineer'),
  await plant.as('lab'),
];
const PHOTO = await sharp({ create: { width: 64, height: 64, channels: 3, background: '#fff' } })
  .png()
  .toBuffer();
const ALL = { photos: true, optics: true, touch: true };
const IDLE = {
  state: 'idle',
  simulated: false,
  fixtures: [{ module: HDA, warnings: [] }],
  instruments: [],
  rails: [],
  events: [],
  stranded: [],
};

function luminance(value: number | null) {
  const result = value === null ? 'unmeasured' : value < 400 ? 'fail' : 'pass';
  return { quantity: 'luminance', value, unit: 'cd/m²', min: 400, class: 'major', section: '4.1', result };
}

/** A rig, with this test in the part of its agent. */
async function connectRig(bench: object = {}) {
  const { id, token } = await admin.post('/rigs', { name: `Bench ${randomUUID()}` });
  const agent = apiClient(plant.url, { authorization: `Bearer ${token}` });
  const bootId = randomUUID();
  let taken = 0;
  const report = (fields: object = {}) =>
    agent.send('POST', '/agent/report', {
      bootId,
      taken,
      bench: { ...IDLE, ...bench },
      spool: { waiting: 0, refused: 0 },
      ...fields,
    });
  async function takeCommands() {
    const { commands } = (await report()).body;
    taken = commands.at(-1)?.number ?? taken;
    await report();
    return commands.map(({ command }: { command: object }) => command);
  }
  function deliver(runId: string, fields: object, withPhoto = false) {
    const cause = { code: 'over-current', message: 'A short.', params: {} };
    const record = { ...unstartedRecord({ module: HDA, simulated: false, procedure: ALL, cause }), ...fields };
    const files = [{ name: 'record.json', bytes: JSON.stringify({ runId, record }) }];
    return agent.send(
      'POST',
      '/agent/results',
      formOf(withPhoto ? [...files, { name: 'white.png', bytes: PHOTO }] : files),
    );
  }
  const start = (lot: { id: string }, fields: object = {}, client = inspector) =>
    client.send('POST', `/rigs/${id}/runs`, { lotId: lot.id, serial: 'A1', ...fields });
  async function run(lot: { id: string }, record: object, fields: object = {}) {
    const { body } = await start(lot, fields);
    await takeCommands();
    await deliver(body.id, record);
    return inspector.get(`/rig-runs/${body.id}`);
  }
  await report();
  return { id, agent, report, takeCommands, deliver, start, run };
}

test('a result joins the lot exactly once, however often it is sent', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const { id } = (await rig.start(lot)).body;
  expect(await rig.takeCommands()).toMatchObject([{ kind: 'run', runId: id, spec: { id: HDA } }]);
  const send = () => rig.deliver(id, { outcome: 'fail', readings: [luminance(390)] }, true);
  expect((await Promise.all([send(), send(), send()])).map(({ status }) => status)).toEqual([204, 204, 204]);
  const { unit } = await inspector.get(`/rig-runs/${id}`);
  expect(await plant.database.measurement.findMany({ where: { unitId: unit.id } })).toMatchObject([
    { value: 390, outcome: 'fail' },
  ]);
  expect(await plant.database.analysis.count({ where: { unitId: unit.id } })).toBe(1);
  expect((await (await connectRig()).deliver(id, {})).status).toBe(404);
});

const STOPPED = { outcome: 'aborted', cause: { code: 'agent-stopped', message: 'Stopped.', params: {} } };
const SHORTED = { outcome: 'error', cause: { code: 'over-current', message: 'A short.', params: { target: 'VDD' } } };
const lotOf = (lot: { id: string }) => inspector.get(`/lots/${lot.id}`);
const answer = (concern: { id: string }, answer: string) =>
  inspector.post(`/concerns/${concern.id}/answer`, { answer, reason: 'Tried on another fixture' });

test('a rig fault is never a unit, but the lot shows it, and the serial can be run again', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  expect(await rig.run(lot, STOPPED)).toMatchObject({ unit: null, problem: { code: 'agent-stopped' } });
  expect(await lotOf(lot)).toMatchObject({
    units: [],
    attempts: [{ serial: 'A1', kind: 'rig', state: 'unfinished', problem: { code: 'agent-stopped' } }],
  });
  const { unit } = await rig.run(lot, { outcome: 'fail', readings: [luminance(10)] });
  expect(await inspector.get(`/units/${unit.id}`)).toMatchObject({
    verdict: 'major',
    attempts: [{ state: 'unfinished' }, { state: 'joined', verdict: 'major', failedReadings: [{ value: 10 }] }],
  });
});

test('a short keeps its place in the sample until someone says panel or fixture', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  expect(await rig.run(lot, SHORTED)).toMatchObject({ unit: null, problem: { code: 'over-current' } });
  const { concerns, ...full } = await inspect(inspector, lot, passes(13));
  expect(full.recommendation).toBe('continue');
  expect(full.units[0]).toMatchObject({ serial: 'A1', position: 1, verdict: 'review' });
  expect(concerns).toMatchObject([{ kind: 'short', answers: ['panel', 'fixture'] }]);

  // A good second run is no answer.
  await rig.run(lot, { outcome: 'pass', readings: [luminance(450)] });
  await inspector.post(`/units/${full.units[0].id}/inspection`, { restGood: true, seenByEye: true });
  expect((await lotOf(lot)).recommendation).toBe('continue');
  await answer(concerns[0], 'panel');
  expect(await lotOf(lot)).toMatchObject({ recommendation: 'reject', units: { 0: { breaks: ['Short circuit'] } } });
  await answer(concerns[0], 'fixture');
  expect(await lotOf(lot)).toMatchObject({ recommendation: 'accept', clearedUnits: 1 });
});

test('running it again leaves a failed reading standing until a person clears it', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  await rig.run(lot, { outcome: 'fail', readings: [luminance(10)] });
  const { unit } = await rig.run(lot, { outcome: 'pass', readings: [luminance(450)] }, { repeat: true });
  expect(await inspector.get(`/units/${unit.id}`)).toMatchObject({
    verdict: 'major',
    clearable: true,
    measurements: [{ value: 10 }, { value: 450 }],
  });
  expect(await inspector.post(`/units/${unit.id}/clearance`, { reason: 'The meter’s cap was on' })).toMatchObject({
    standingDefect: null,
    measurements: [{ value: 450 }],
    clearances: [{ before: 'major', after: null, by: 'Test inspector', reason: 'The meter’s cap was on' }],
  });
  expect((await verifyPlant(plant.services)).problems).toEqual([]);
});

test('a failed result that comes after the signature reaches Today, and counts once the lot is reopened', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const { id } = (await rig.start(lot)).body;
  const full = await inspect(inspector, lot, passes(13));
  expect(full.warnings).toMatchObject([{ code: 'run-under-way', params: { serial: 'A1' } }]);
  await decide(engineer, lot, 'accept');
  await rig.deliver(id, { outcome: 'fail', readings: [luminance(10)] });
  expect((await engineer.get('/today')).toAnswer).toContainEqual(
    expect.objectContaining({ lotId: lot.id, kind: 'late-attempt' }),
  );
  const reopened = await engineer.post(`/lots/${lot.id}/reopening`, { password: PASSWORD, reason: 'A late result' });
  expect(reopened).toMatchObject({ recommendation: 'reject', units: { 0: { serial: 'A1', verdict: 'major' } } });
  expect(await inspector.get(`/rig-runs/${id}`)).toMatchObject({ problem: null, unit: { verdict: 'major' } });
  expect((await verifyPlant(plant.services)).problems).toEqual([]);
});

test('a virtual bench takes a lot only for practice, which moves neither switching nor grade', async () => {
  const rig = await connectRig({ simulated: true });
  const supplier = 'Practised on';
  let lot;
  for (let round = 0; round < 2; round++) {
    lot = await receive(inspector, { supplier });
    expect((await rig.start(lot)).body.code).toBe('practice-unconfirmed');
    expect(await lotOf(lot)).toMatchObject({ simulated: false, practice: false, attempts: [] });
    await rig.run(lot, { outcome: 'fail', simulated: true, readings: [luminance(10)] }, { practice: true });
    expect(await decide(engineer, lot, 'reject')).toMatchObject({ simulated: true, practice: true });
  }
  const real = await receive(inspector, { supplier });
  expect(real.plans.major.severity).toBe('normal');
  const { suppliers } = await engineer.get('/reports/suppliers');
  expect(suppliers.find((row) => row.supplierId === lot.supplierId).lots).toMatchObject({ received: 1, rejected: 0 });
});

test('an unmeasured value stays pending, and never wipes out a failed one', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const unmeasured = { outcome: 'review', readings: [luminance(null)] };
  const pendingOf = async ({ unit }: { unit: { id: string } }) =>
    JSON.stringify((await plant.database.unit.findUnique({ where: { id: unit.id } }))?.judgement);
  expect(await pendingOf(await rig.run(lot, unmeasured))).toMatch(/"pending":\[[^\]]*"luminance"/);
  expect((await rig.start(lot, { serial: 'a1' })).body.code).toBe('serial-taken');
  await rig.run(lot, { outcome: 'fail', readings: [luminance(10)] }, { repeat: true });
  expect((await rig.run(lot, unmeasured, { repeat: true })).unit.verdict).toBe('major');
});

test('a result for a lot that was signed meanwhile is kept, and says why it did not join', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const { id } = (await rig.start(lot)).body;
  await inspect(inspector, lot, ['major']);
  await decide(engineer, lot, 'reject');
  expect((await rig.deliver(id, { outcome: 'pass', readings: [luminance(450)] })).status).toBe(204);
  expect(await inspector.get(`/rig-runs/${id}`)).toMatchObject({
    unit: null,
    problem: { code: 'lot-frozen' },
    record: { outcome: 'pass' },
  });
});

test('one operator holds a rig, and any operator may stop it', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const starts = await Promise.all([rig.start(lot), rig.start(lot, { serial: 'A2' })]);
  expect(starts.map(({ body }) => body.code).toSorted((one) => (one ? -1 : 1))).toEqual(['rig-busy', undefined]);
  expect((await rig.start(lot, { serial: 'A3' }, engineer)).body.code).toBe('rig-held');
  expect((await engineer.send('POST', `/rigs/${rig.id}/commands`, { kind: 'check' })).body.code).toBe('rig-held');
  expect((await engineer.send('DELETE', `/rigs/${rig.id}/hold`)).body.code).toBe('rig-held');
  await lab.post(`/rigs/${rig.id}/stop`);
  expect(await rig.takeCommands()).toMatchObject([{ kind: 'run' }, { kind: 'stop' }]);
  await inspector.delete(`/rigs/${rig.id}/hold`);
  expect((await rig.start(lot, { serial: 'A3' }, lab)).status).toBe(403);
  expect((await rig.start(lot, { serial: 'A3', readout: 'before' }, lab)).status).toBe(202);
});

test("only the holder's manual page keeps a panel on", async () => {
  const rig = await connectRig();
  await inspector.post(`/rigs/${rig.id}/power`, { module: HDA });
  await plant.database.rig.update({ where: { id: rig.id }, data: { manualSeenAt: new Date(0) } });
  await engineer.post(`/rigs/${rig.id}/presence`, { manual: true });
  await inspector.post(`/rigs/${rig.id}/presence`, { manual: false });
  expect((await rig.report()).body.manualPageSilentMs).toBeGreaterThan(1e9);
  await inspector.post(`/rigs/${rig.id}/presence`, { manual: true });
  expect((await rig.report()).body.manualPageSilentMs).toBeLessThan(1e6);
});

test('a start is never obeyed late or after a restart, and its run is closed as lost', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  const { id } = (await rig.start(lot)).body;
  await inspector.post(`/rigs/${rig.id}/stop`);
  const longAgo = new Date(Date.now() - 60_000);
  await plant.database.rigCommand.updateMany({ where: { rigId: rig.id }, data: { createdAt: longAgo } });
  await plant.database.rigRun.update({ where: { id }, data: { startedAt: longAgo } });
  expect(await rig.takeCommands()).toEqual([{ kind: 'stop' }]);
  await closeLostRuns(plant.database, plant.changes);
  expect(await inspector.get(`/rig-runs/${id}`)).toMatchObject({ outcome: 'error', problem: { code: 'run-lost' } });

  await rig.start(lot);
  const restarted = { bootId: randomUUID(), taken: 0 };
  await plant.database.rig.update({ where: { id: rig.id }, data: { seenAt: new Date(Date.now() + 60_000) } });
  expect((await rig.report(restarted)).body.code).toBe('second-agent');
  await plant.database.rig.update({ where: { id: rig.id }, data: { seenAt: longAgo } });
  expect((await rig.report(restarted)).body.commands).toEqual([]);
});

test.each([
  ['rig-locked', { state: 'locked', stranded: ['VCC (a CH1)'] }],
  ['no-fixture', { fixtures: [] }],
  ['real-lot', { simulated: true }],
])('a start is refused: %s', async (code, bench) => {
  const [rig, lot] = [await connectRig(bench), await receive(inspector)];
  await inspect(inspector, lot, ['pass']);
  expect((await rig.start(lot)).body.code).toBe(code);
});

test("a rig's token does an agent's work only, until it is replaced; no spec can be sent by hand", async () => {
  const rig = await connectRig();
  expect((await rig.agent.send('GET', '/rigs')).status).toBe(403);
  expect((await inspector.send('POST', `/rigs/${rig.id}/commands`, { kind: 'power-on', spec: {} })).body.code).toBe(
    'invalid-input',
  );
  await admin.post(`/rigs/${rig.id}/token`);
  expect((await rig.report()).status).toBe(401);
});
