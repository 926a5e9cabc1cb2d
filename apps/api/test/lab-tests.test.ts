import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { placeInZone } from '../src/lab/runs/logger-clock.js';
import { ALWAYS_OPEN, CHAMBER, HOUR, hoursAgo, prepare, refusalOf, requestTests } from './support/lab.js';
import { decide, formOf, PASSWORD, startPlant } from './support/plant.js';

const plant = await startPlant();
const [inspector, lab, engineer] = [
  await plant.as('inspector'),
  await plant.as('lab'),
  await plant.as('quality-engineer'),
];
await lab.put('/lab/working-hours', { ...ALWAYS_OPEN, timeZone: 'Asia/Shanghai' });
const chamber = await lab.post('/lab/equipment', { name: 'Chamber', capability: CHAMBER });
const gun = await lab.post('/lab/equipment', { name: 'Gun', capability: { kind: 'esd-gun', maxKilovolts: 8 } });
const request = await requestTests(inspector, lab, ['damp-heat', 'esd']);
const [damp, esd] = request.tests;
const readOut = (sample, entry: object) =>
  lab.post(`/lab/samples/${sample.id}/read-outs`, { supplyCurrentMa: 21, ...entry });

describe('damp heat from a logger file', () => {
  const loadedAt = hoursAgo(126);
  let samples, run;

  /** A reading every 10 minutes by a wall clock in Shanghai, as a German logger writes it. */
  function loggerFile(fromHour: number, toHour: number) {
    const rows = ['Datum;Zeit;Temperatur [°C];Feuchte [%]'];
    for (let step = fromHour * 6; step <= toHour * 6; step++) {
      const wall = new Date(Date.parse(loadedAt) + 60_000 + (8 + step / 6) * HOUR).toISOString();
      rows.push(`${wall.slice(0, 10).split('-').reverse().join('.')};${wall.slice(11, 19)};50,4;89,5`);
    }
    return formOf([{ name: 'logger.csv', bytes: rows.join('\r\n') }]);
  }

  it('loads only samples that were read out, each of which serves one test', async () => {
    const loading = { equipmentId: chamber.id, testIds: [damp.id], loadedAt };
    expect(await refusalOf(lab, 'POST', '/lab/runs', loading)).toBe('samples-not-ready');
    samples = await prepare(lab, damp.id);
    expect(
      await refusalOf(lab, 'POST', `/lab/tests/${esd.id}/samples`, {
        serials: ['new', samples[0].serial.toUpperCase()],
      }),
    ).toBe('sample-used');
    expect(await refusalOf(lab, 'POST', '/lab/runs', { ...loading, equipmentId: gun.id })).toBe('equipment-unsuitable');
    run = await lab.post('/lab/runs', loading);
  });

  it('never returns samples to stock', async () => {
    const lot = await decide(engineer, { id: request.lotId }, 'concession', { reason: 'Line is waiting' });
    expect(lot.stock).toEqual({ released: 45, rejected: 0, onHold: 0, inLab: 5 });
  });

  it('does not count a gap until a file fills it', async () => {
    const upload = (form: FormData, query = '') => lab.post(`/lab/runs/${run.id}/log-files${query}`, form);
    await upload(loggerFile(0, 50));
    const { exposure } = await upload(loggerFile(60, 121));
    expect(exposure).toMatchObject({ countedMs: 111 * HOUR, completeAt: null, flags: [{ kind: 'gap' }] });
    expect(await upload(loggerFile(0, 121), '?dryRun=true')).toMatchObject({ added: 59, known: 668 });
    expect(await refusalOf(lab, 'POST', `/lab/runs/${run.id}/unloading`)).toBe('stress-incomplete');
    expect((await upload(loggerFile(0, 121))).exposure).toMatchObject({ countedMs: 121 * HOUR, flags: [] });
  });

  it('holds read-outs to the recovery window', async () => {
    await lab.post(`/lab/runs/${run.id}/unloading`, { unloadedAt: hoursAgo(4.5) });
    expect(await refusalOf(lab, 'POST', `/lab/samples/${samples[0].id}/read-outs`, { takenAt: hoursAgo(3) })).toBe(
      'still-recovering',
    );
    const takenAt = hoursAgo(2);
    await readOut(samples[0], { takenAt, supplyCurrentMa: 40 });
    for (const sample of samples.slice(1, 4)) await readOut(sample, { takenAt });
    const test = await readOut(samples[4], {});
    expect(test.samples.map(({ verdict }) => verdict)).toEqual(['fail', 'pass', 'pass', 'pass', 'review']);
    expect(await refusalOf(lab, 'POST', `/lab/tests/${damp.id}/conclusion`)).toBe('samples-unsettled');
    await lab.post(`/lab/read-outs/${test.samples[4].readOuts[1].id}/ruling`, {
      verdict: 'pass',
      reason: 'Half an hour late',
    });
  });

  it('opens a nonconformance for the failure, which can be neither hidden nor changed', async () => {
    expect(await refusalOf(lab, 'POST', `/lab/samples/${samples[0].id}/read-outs`, { supplyCurrentMa: 20 })).toBe(
      'reason-needed-for-read-out',
    );
    expect(await refusalOf(lab, 'POST', `/lab/tests/${damp.id}/cancellation`, { reason: 'No' })).toBe(
      'sample-has-failed',
    );
    expect((await lab.post(`/lab/tests/${damp.id}/conclusion`)).status).toBe('failed');
    const { items } = await lab.get(`/nonconformances?lotId=${request.lotId}`);
    expect(items[0]).toMatchObject({
      source: 'lab',
      quantity: 1,
      description: expect.stringContaining('2 times the first'),
    });
    expect(await refusalOf(lab, 'POST', `/lab/samples/${samples[0].id}/read-outs`)).toBe('lab-test-concluded');
  });
});

describe('ESD and the report', () => {
  const signing = `/lab/requests/${request.id}/signature`;

  it('passes an upset that a reset clears', async () => {
    expect(await refusalOf(lab, 'POST', signing, { password: PASSWORD })).toBe('tests-unfinished');
    const samples = await prepare(lab, esd.id);
    const run = await lab.post('/lab/runs', { equipmentId: gun.id, testIds: [esd.id], loadedAt: hoursAgo(3) });
    await lab.post(`/lab/runs/${run.id}/unloading`, { unloadedAt: hoursAgo(2.5) });
    expect((await readOut(samples[0], {})).samples[0].verdict).toBe('review');
    for (const sample of samples) await readOut(sample, { upset: 'cleared-by-reset' });
    expect((await lab.post(`/lab/tests/${esd.id}/conclusion`)).status).toBe('passed');
    expect((await lab.get(`/lots/${request.lotId}`)).stock).toMatchObject({ released: 40, inLab: 10 });
  });

  it('is signed once, with the password', async () => {
    expect(await refusalOf(lab, 'POST', signing, { password: 'not the password' })).toBe('wrong-password');
    expect(await engineer.post(signing, { password: PASSWORD })).toMatchObject({ signed: true, outcome: 'failed' });
    expect(await refusalOf(lab, 'POST', `/lab/requests/${request.id}/tests`, { tests: [{ id: 'drop' }] })).toBe(
      'lab-request-signed',
    );
  });

  it.runIf(canReadPdfs)('prints the evidence, the assumptions and the signer', async () => {
    const text = pdfPages(await lab.get(`/lab/requests/${request.id}/report`))
      .join(' ')
      .replace(/\s+/g, ' ');
    for (const words of [
      'Test quality-engineer',
      '121 h within tolerance',
      '40 (+100%)',
      'humidity exponent 2.66',
      'needs at least 3 failures',
    ]) {
      expect(text).toContain(words);
    }
  });
});

it("tells apart the two hours that a logger's clock shows alike when the clocks go back", () => {
  const rows = ['01:40', '02:10', '02:40', '02:10', '02:40', '03:10'].map((time) => ({
    stamp: { date: '2026-10-25', time: `${time}:00`, offsetMinutes: null },
    temperatureC: 80,
    humidityPercent: null,
  }));
  const expected = rows.map((_, index) => Date.parse('2026-10-24T23:40Z') + (index * HOUR) / 2);
  for (const order of [rows, rows.toReversed()])
    expect(placeInZone(order, 'Europe/Berlin').readings.map(({ at }) => at)).toEqual(expected);
});

it('adds a custom test, whose sample is not read out until its photos are analysed', async () => {
  const customTests = [
    { title: 'Mild heat', stress: { kind: 'steady', temperatureC: 40, toleranceC: 2, humidity: null, hours: 8 } },
  ];
  const {
    tests: [custom],
  } = await requestTests(inspector, lab, [], { customTests });
  expect(custom).toMatchObject({ equipment: 'Chamber', definition: { source: null, samples: 5 } });
  const {
    samples: [sample],
  } = await lab.post(`/lab/tests/${custom.id}/samples`, { serials: ['P1'] });
  const bytes = await sharp({ create: { width: 640, height: 480, channels: 3, background: 'white' } })
    .png()
    .toBuffer();
  const test = await lab.post(`/lab/samples/${sample.id}/photos`, formOf([{ name: 'white.png', bytes }]));
  expect(test.samples[0].readOuts).toMatchObject([{ stage: 'before', state: 'analysing' }]);
});

it('fits an uploaded file of life data', async () => {
  const rows = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386].map((hours) => `${hours};${hours};1`);
  const bytes = ['From;To;Count', ...rows, '500;;10'].join('\n');
  const { weibull } = await inspector.post('/lab/life-analyses', formOf([{ name: 'returns.csv', bytes }]));
  expect(weibull.shape).toBeCloseTo(1.7208, 4);
  expect(weibull.plot.points).toHaveLength(10);
});
