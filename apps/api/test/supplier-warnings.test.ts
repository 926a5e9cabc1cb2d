import { expect, it } from 'vitest';
import { systemActor } from '../src/platform/actor.js';
import { recordMeasurements } from '../src/inspection/units/measurements.js';
import { openUnitAt } from '../src/inspection/units/open-unit.js';
import { recordInspection } from '../src/inspection/units/record-inspection.js';
import { decide, HDA, inspect, PASSWORD, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const admin = await plant.as('admin');

const idle = () =>
  expect.poll(() => plant.database.outboxMessage.count({ where: { topic: 'supplier.look-again' } })).toBe(0);
async function warningsOf({ supplierId }, status = 'standing') {
  await idle();
  return (await engineer.get(`/supplier-warnings?supplierId=${supplierId}&status=${status}`)).items;
}

/** A lot of five, all inspected. `unit` gives each its findings and its readings. */
async function ship(
  supplier: string,
  unit: (place: number) => { findings?: object[]; readings?: Record<string, number> },
  module = HDA,
) {
  const lot = await receive(engineer, { supplier, module, quantity: 5 });
  await plant.changes.run(systemActor('Test'), async (change) => {
    for (let place = 0; place < lot.sampleSize; place++) {
      const { findings = [], readings = {}, checks } = unit(place);
      const open = await openUnitAt(change, { lotId: lot.id, serial: `S${place}` });
      const limits = { section: '1', class: 'major', symbol: '', max: null, outcome: 'pass' };
      const taken = Object.entries(readings).map(([quantity, value]) => ({
        ...limits,
        quantity,
        title: quantity,
        value,
        min: quantity === 'luminance' ? 400 : null,
      }));
      await recordMeasurements(change, open, taken);
      await recordInspection(change, open, { findings, checks, restGood: true, seenByEye: true });
    }
  });
  return lot;
}

it('warns once of being one rejection from tightened, by webhook too, and clears it on reopening', async () => {
  await admin.put('/settings/webhooks', { allowedHosts: [new URL(plant.url).host] });
  const webhook = await admin.post('/webhooks', {
    name: 'SQE',
    url: `${plant.url}/api/no-receiver`,
    events: ['supplier.warning'],
  });
  const lot = await inspect(engineer, await receive(engineer), ['major']);
  await decide(engineer, lot, 'reject');
  await inspect(engineer, await receive(engineer, { supplier: lot.supplier }), ['minor']);
  const [warning, ...others] = await warningsOf(lot, 'all');
  expect([warning, others]).toMatchObject([{ kind: 'near-tightened', params: { class: 'major' } }, []]);
  const deliveries = await plant.database.webhookDelivery.findMany({ where: { endpointId: webhook.id } });
  expect(deliveries.map(({ body }) => JSON.parse(body))).toMatchObject([
    { type: 'supplier.warning', data: { warning: { id: warning.id, supplier: lot.supplier } } },
  ]);
  await admin.delete(`/webhooks/${webhook.id}`);

  await engineer.post(`/supplier-warnings/${warning.id}/acknowledgement`);
  expect([await warningsOf(lot, 'new'), await warningsOf(lot)]).toMatchObject([
    [],
    [{ acknowledgedBy: 'Test quality-engineer' }],
  ]);
  await engineer.post(`/lots/${lot.id}/reopening`, { reason: 'Look again', password: PASSWORD });
  expect(await warningsOf(lot)).toEqual([]);
});

it('catches a drift in the chart, the map and the capability, and stays quiet before it', async () => {
  const dot = { kind: 'dark-dot', col: 250, row: 60, channel: 'R' };
  const dust = { kind: 'dust', xMm: 10, yMm: 10, lengthMm: 0.1, widthMm: 0.1 };
  const readings = (mean: number, place: number) => ({
    luminance: mean - 10 + 5 * place,
    'white-x': 0.31,
    'white-y': 0.33 + place / 80,
  });
  let lot;
  for (let index = 0; index < 4; index++)
    lot = await ship('Drifter', (place) => ({ findings: [dust], readings: readings(450, place) }));
  expect(await warningsOf(lot)).toEqual([]);
  for (let index = 0; index < 5; index++) {
    const failing = index === 4 ? [{ kind: 'no-display' }] : [];
    lot = await ship('Drifter', (place) => ({
      findings: place === 0 ? [dot] : failing,
      readings: readings(415, place),
    }));
  }
  expect((await warningsOf(lot)).map(({ message }) => message).sort()).toEqual([
    'Defects recur in 5 lots, about 90 mm from the left and 22 mm from the top.',
    `The p chart is out of control at lot ${lot.lotNumber}, with 4 of 5 defective: above the upper limit.`,
    'luminance: Ppk has fallen from 2.30 to 0.69 in the latest lots.',
  ]);

  const path = `/reports/suppliers/${lot.supplierId}`;
  const [{ capability, chromaticity, positions }] = (await engineer.get(path)).modules;
  // Every lot's range is 20, and the mean is (4 × 450 + 5 × 415) / 9.
  expect(capability[0]).toMatchObject({
    count: 45,
    cp: null,
    cpk: expect.closeTo((3875 / 9 - 400) / ((3 * 20) / 2.326), 9),
  });
  expect(chromaticity).toMatchObject([{ colour: 'white', limits: { y: { max: 0.369 } } }]);
  expect(chromaticity[0].lots[0]).toMatchObject({ y: expect.closeTo(0.355, 9), outside: true });

  const behind = async (mark: string) => (await engineer.get(`${path}/units?module=${HDA}&${mark}`)).items;
  expect(await behind(`place=${positions.places[0].place}`)).toHaveLength(5);
  for (const { quantity, histogram } of capability) {
    expect(histogram.reduce((sum, { count }) => sum + count, 0)).toBe(45);
    for (const { from, below, count } of histogram)
      expect(await behind(`quantity=${quantity}&valueFrom=${from}&valueBelow=${below}`)).toHaveLength(count);
  }
});

it('charts dimensions measured by hand, and gives no index from too few', async () => {
  const checks = (place: number) => [
    { check: 'outline-width', value: 164.8 + place / 20 },
    { check: 'solder-balls', value: 1 },
  ];
  const lot = await ship('Calipers', (place) => ({ checks: checks(place) }), 'AFV800480A02-7.0N12NTN');
  const [{ capability }] = (await engineer.get(`/reports/suppliers/${lot.supplierId}`)).modules;
  expect(capability).toMatchObject([
    {
      quantity: 'check-outline-width',
      min: 164.6,
      max: 165.2,
      mean: expect.closeTo(164.9, 9),
      tooFew: true,
      cpk: null,
    },
  ]);
});

it('counts the lab’s finished tests', async () => {
  const lot = await receive(engineer);
  const tests = ['passed', 'passed', 'failed', 'running', 'cancelled'].map((status, position) => ({
    status,
    position,
    title: status,
    definition: {},
  }));
  const asked = {
    purpose: 'qualification',
    priority: 'normal',
    dueAt: new Date(),
    requestedAt: new Date(),
    requestedBy: 'Test',
    assumptions: {},
  };
  await plant.database.labRequest.create({ data: { lotId: lot.id, ...asked, tests: { create: tests } } });
  expect((await engineer.get(`/reports/suppliers/${lot.supplierId}`)).score.reliability).toEqual({
    passed: 2,
    failed: 1,
  });
});
