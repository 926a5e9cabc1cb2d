import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { RigQuestion, RunRecord, Spot } from '@panelgate/contracts';
import { BUILT_IN_MODULES } from '@panelgate/spec-db';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { opticalReadings, spotsToMeasure } from '../src/procedure/optical-figures.js';
import { AFV, ASI, ATM, benchInMemory, DEM, NO_PHOTOS } from './bench.js';

const withResult = ({ readings }: RunRecord, result: string) =>
  readings.filter((reading) => reading.result === result).map(({ quantity }) => quantity);
const confirm = async () => ({ confirmed: true });

test.each(BUILT_IN_MODULES)('a good $id passes on either meter', async (spec) => {
  for (const meter of ['ca-410', 'bm-7a'] as const) {
    const { record } = await benchInMemory(spec, { meter }).run();
    expect(record).toMatchObject({ outcome: 'pass', simulated: true, stranded: [] });
    expect(withResult(record, 'pass')).toEqual(expect.arrayContaining(['luminance', 'contrast']));
    expect(record.notCovered).toContain('angle-up');
  }
});

test.each([
  ['dim', ['luminance']],
  ['hungry', ['supply-current']],
])('a %s unit fails on that alone', async (flaw, failed) => {
  const { record } = await benchInMemory(DEM, { serial: `7-${flaw}` }).run();
  expect([record.outcome, withResult(record, 'fail')]).toEqual(['fail', failed]);
});

test.each([
  ['short', 'over-current'],
  ['open-backlight', 'backlight-not-regulating'],
])('a %s may be the cable, so it is an error with no readings', async (flaw, code) => {
  const { record } = await benchInMemory(ASI, { serial: `7-${flaw}` }).run();
  expect(record).toMatchObject({ outcome: 'error', cause: { code }, readings: [] });
});

test('a meter that sees no picture fails nothing and passes nothing', async () => {
  const { record } = await benchInMemory(ASI, { serial: '7-dead-panel' }).run();
  expect(record).toMatchObject({ outcome: 'review', warnings: [{ code: 'no-picture' }] });
});

test('what is skipped, or has no instrument, stays unmeasured', async () => {
  const skipped = await benchInMemory(ASI).run({ procedure: { ...NO_PHOTOS, optics: false, touch: false } });
  const bare = await benchInMemory(ASI, { edit: (config) => (config.meter = config.touch = undefined) }).run();
  for (const { record } of [skipped, bare]) {
    expect(record.outcome).toBe('review');
    expect(withResult(record, 'unmeasured')).toEqual([
      'luminance',
      'contrast',
      'gamut',
      'uniformity',
      'touch-fingers',
      'touch-coverage',
    ]);
  }
});

test('with no stage the operator aims, and a skipped point leaves uniformity unmeasured', async () => {
  const asked: RigQuestion[] = [];
  const ask = async (question: RigQuestion) => ({ confirmed: asked.push(question) !== 4 });
  const { record } = await benchInMemory(ASI, { edit: (config) => delete config.meter!.aim }).run({ ask });
  expect(asked).toHaveLength(9);
  expect(asked[0]).toEqual({ kind: 'aim', xMm: 54, yMm: 32.4 });
  expect(withResult(record, 'unmeasured')).toEqual(['uniformity']);
});

test('a question that nobody answers ends in a power-down', async () => {
  const { run, nest } = benchInMemory(DEM, { edit: (config) => delete config.meter!.aim });
  expect((await run({ ask: () => new Promise(() => {}) })).record.cause?.code).toBe('no-answer');
  expect([nest.liveTargets, nest.monitor.breaches]).toEqual([[], []]);
});

test('typed readings are judged like any other', async () => {
  const ask = async ({ pattern }: RigQuestion) => ({ confirmed: true, luminance: pattern === 'black' ? 2 : 1100 });
  const { record } = await benchInMemory(ATM, { edit: (config) => (config.meter = { model: 'typed' }) }).run({ ask });
  expect(withResult(record, 'fail')).toEqual(['contrast']);
  expect(withResult(record, 'unmeasured')).toEqual(['white-x', 'white-y']);
});

test('a dead corner of the touch panel fails only once the operator confirms having tried', async () => {
  const run = (ask?: typeof confirm) => benchInMemory(ASI, { serial: '7-dead-touch' }).run({ ask });
  expect(withResult((await run()).record, 'unmeasured')).toEqual(['touch-coverage']);
  expect((await run(confirm)).record.readings.at(-1)).toMatchObject({ result: 'fail', value: 95.8 });
});

test('ATM is lit for 30 minutes, here of a second each, before the meter reads', async () => {
  const { record } = await benchInMemory(ATM, { warmUpSpeed: 60 }).run();
  const at = (action: string) => record.events.findLast((event) => event.action === action)!.atMs;
  expect(at('warm') - at('on')).toBeGreaterThanOrEqual(30_000);
  expect(at('measured')).toBeGreaterThan(at('warm'));
  expect(record.warmUp).toEqual({ minutes: 30, simulated: true });
});

test('an overdue instrument blocks the run, or is flagged on its record', async () => {
  const run = (overdueCalibration: 'block' | 'flag') =>
    benchInMemory(ASI, {
      edit(config) {
        config.meter!.calibrationDue = '2001-01-01';
        config.overdueCalibration = overdueCalibration;
      },
    }).run();
  expect((await run('block')).record).toMatchObject({
    outcome: 'error',
    cause: { code: 'calibration-overdue' },
    events: [],
  });
  const { record } = await run('flag');
  expect(record).toMatchObject({ outcome: 'pass', warnings: [{ code: 'calibration-overdue' }] });
  expect(record.instruments.filter(({ overdue }) => overdue)).toMatchObject([{ id: 'meter' }]);
});

test('each photo is of its pattern, with its exposure; a camera fault is an error', async () => {
  const photo = await sharp({ create: { width: 8, height: 8, channels: 3, background: '#888' } })
    .jpeg()
    .toBuffer();
  const seen: string[] = [];
  const procedure = { ...NO_PHOTOS, photos: true };
  const { files } = await benchInMemory(DEM, { render: async ({ pattern }) => (seen.push(pattern), photo) }).run({
    procedure,
  });
  expect(files.map(({ name }) => name)).toEqual([...seen.map((pattern) => `${pattern}.jpg`), 'capture.json']);
  expect(seen).toHaveLength(7);
  expect(JSON.parse(String(files[7]!.bytes))).toMatchObject({ exposureMs: { black: 60, white: 10 }, simulated: true });

  const broken = benchInMemory(DEM, {
    render: async ({ pattern }) => (pattern === 'red' ? photo.subarray(0, 99) : photo),
  });
  expect(await broken.run({ procedure })).toMatchObject({ record: { outcome: 'error' }, files: [] });
  expect([broken.nest.liveTargets, broken.nest.monitor.breaches]).toEqual([[], []]);
});

test("AFV's figures are taken over its own points", () => {
  const colours: Record<string, object> = {
    red: { x: 0.67, y: 0.33 },
    green: { x: 0.21, y: 0.71 },
    blue: { x: 0.14, y: 0.08 },
  };
  const spotsOf = (spec: typeof AFV): Spot[] =>
    spotsToMeasure(spec).flatMap(({ point, patterns }) =>
      [...patterns].map((pattern) => {
        const white = point.xMm === 5 ? 150 : 300;
        return { pattern, ...point, luminance: pattern === 'black' ? 0.5 : white, ...colours[pattern] };
      }),
    );
  const values = (spec: typeof AFV) =>
    Object.fromEntries(opticalReadings(spec, spotsOf(spec)).map(({ quantity, value }) => [quantity, value]));
  expect(values(AFV)).toMatchObject({
    luminance: 240,
    contrast: 480,
    uniformity: 50,
    'luminance-ratio': 1,
    'white-x': null,
  });
  expect(values(ASI)).toMatchObject({ gamut: 100, contrast: 600 });
});

test("the camera's calibration goes with its photos; without it the panel gets no power", async () => {
  const scratch = await scratchDir();
  onTestFinished(scratch.remove);
  const path = join(scratch.path, 'station.json');
  const photo = await sharp({ create: { width: 8, height: 8, channels: 3, background: '#888' } })
    .jpeg()
    .toBuffer();
  const { run } = benchInMemory(DEM, {
    render: async () => photo,
    edit: (config) => (config.camera!.calibration = path),
  });
  const procedure = { ...NO_PHOTOS, photos: true };
  const { record } = await run({ procedure });
  expect(record).toMatchObject({ outcome: 'error', cause: { message: expect.stringContaining('station.json') } });
  expect(record.events.filter(({ action }) => action === 'on')).toEqual([]);

  const calibration = { version: 1, width: 8, height: 8, darkLevel: 0.001, hotPixels: [{ x: 1, y: 2 }] };
  await writeFile(path, JSON.stringify(calibration));
  expect(JSON.parse(String((await run({ procedure })).files.at(-1)!.bytes))).toMatchObject({ calibration });
});
