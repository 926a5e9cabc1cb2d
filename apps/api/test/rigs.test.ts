import { randomUUID } from 'node:crypto';
import { unstartedRecord } from '@panelgate/rig';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { closeLostRuns } from '../src/rigs/lost-runs.js';
import { apiClient, decide, formOf, HDA, inspect, receive, startPlant } from './support/plant.js';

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

test('a rig fault is never a unit, and the serial can be run again', async () => {
  const [rig, lot] = [await connectRig(), await receive(inspector)];
  expect(await rig.run(lot, { outcome: 'error' })).toMatchObject({ unit: null, problem: { code: 'over-current' } });
  expect((await inspector.get(`/lots/${lot.id}`)).units).toEqual([]);
  expect((await rig.run(lot, { outcome: 'fail', readings: [luminance(10)] })).unit.verdict).toBe('major');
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
