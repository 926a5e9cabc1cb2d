import { stressSchema } from '@panelgate/contracts';
import { BUILT_IN_MODULES } from '@panelgate/spec-db';
import { describe, expect, it } from 'vitest';
import { analyseTest, assumptionsSchema } from '../src/lab/rules/analyse-test.js';
import { changesSince } from '../src/lab/rules/changes.js';
import { judgeReadOut } from '../src/lab/rules/judge-read-out.js';
import { chooseTest, datasheetTests } from '../src/lab/rules/test-definition.js';

const testsOf = (prefix: string) =>
  datasheetTests(BUILT_IN_MODULES.find(({ id }) => id.startsWith(prefix)).reliability);
const test = (prefix: string, id: string) => chooseTest(testsOf(prefix), { id });

describe('plans from datasheets', () => {
  it('has every test of every datasheet', () => {
    const plans = ['ASI', 'DEM', 'ATM', 'HDA', 'AFV'].map(testsOf);
    expect(plans.map((plan) => plan.length)).toEqual([8, 8, 11, 7, 9]);
    for (const { stress } of plans.flat()) expect(stressSchema.parse(stress)).toEqual(stress);
  });

  it("keeps each datasheet's own conditions and recovery, and the lab's where it gives none", () => {
    expect(test('AFV', 'damp-heat').stress).toMatchObject({ temperatureC: 50, toleranceC: 5, hours: 120 });
    expect(test('AFV', 'thermal-cycle').stress['steps'].map((step) => step.temperatureC)).toEqual([-20, 25, 70, 25]);
    expect(test('DEM', 'damp-heat').recoveryHours).toEqual({ min: 4, max: 6 });
    expect(test('HDA', 'damp-heat').recoveryHours).toEqual({ min: 2, max: 4 });
    expect(test('DEM', 'esd')).toMatchObject({
      stress: { kilovolts: 12 },
      method: expect.stringContaining('±6 kV contact'),
    });
  });

  it.each([4, 11])('refuses %i samples', (samples) => {
    expect(() => chooseTest(testsOf('AFV'), { id: 'esd', samples })).toThrow('takes 5 to 10 samples');
  });
});

describe('read-outs', () => {
  const dot = { kind: 'bright-dot', col: 5, row: 5, channel: 'G' };
  const mura = { kind: 'mura', xMm: 30, yMm: 20, areaMm2: 40, contrast: -0.03 };
  const first = { findings: [dot, mura], supplyCurrentMa: 20, luminance: 400, colour: { x: 0.31, y: 0.33 } };
  const adding = (finding) => ({ findings: [dot, mura, finding] });
  function verdict(module: string, later, facts = {}) {
    const changes = changesSince(first as never, { ...first, ...later });
    const usual = {
      criteriaMet: [],
      upset: null,
      isUpsetUnknown: false,
      isNowOutOfSpec: false,
      isFinal: true,
      lateMinutes: 0,
    };
    return judgeReadOut(testsOf(module)[0].rules, { changes, ...usual, ...facts }).verdict;
  }

  it('tells new and grown from what was there', () => {
    const grown = { ...mura, xMm: 31, areaMm2: 60 };
    const findings = [dot, { ...dot, channel: 'B' }, grown, { kind: 'dust', xMm: 1, yMm: 1, lengthMm: 1, widthMm: 1 }];
    expect(
      changesSince(
        first as never,
        { findings, supplyCurrentMa: 22, luminance: 380, colour: { x: 0.32, y: 0.34 } } as never,
      ),
    ).toEqual({
      newFindings: [findings[1]],
      grownMura: [grown],
      currentRatio: 1.1,
      luminanceRatio: 0.95,
      colourShift: expect.closeTo(0.007415, 5),
    });
  });

  it.each([
    ['pass', 'AFV', { supplyCurrentMa: 39.9 }, {}],
    ['fail', 'AFV', { supplyCurrentMa: 40 }, {}],
    ['review', 'AFV', { supplyCurrentMa: null }, {}],
    ['pass', 'AFV', {}, { upset: 'cleared-by-reset' }],
    ['fail', 'AFV', {}, { upset: 'lasting' }],
    ['fail', 'AFV', {}, { criteriaMet: ['Cracked glass.'] }],
    ['review', 'AFV', {}, { lateMinutes: 1 }],
    ['review', 'AFV', { luminance: 200 }, {}],
    ['fail', 'ATM', adding({ kind: 'line-defect', orientation: 'vertical', index: 9 }), {}],
    ['pass', 'ATM', adding({ ...dot, col: 90 }), {}],
    ['review', 'ATM', adding({ ...dot, col: 90 }), { isNowOutOfSpec: true }],
    ['fail', 'HDA', adding({ ...dot, col: 90 }), {}],
    ['review', 'HDA', adding({ ...dot, col: 90, weak: true }), {}],
  ])('%s: %s with %j %j', (expected, module, later, facts) => {
    expect(verdict(module, later, facts)).toBe(expected);
  });
});

describe('analysis of a test', () => {
  const history = (failsAt = Infinity) =>
    [0, 80, 160, 240].map((age) => ({ age, hasFailed: age >= failsAt, luminance: 400 }));
  const analyse = (id: string, failures: number[]) =>
    analyseTest(test('DEM', id), failures.map(history), assumptionsSchema.parse({}), 20_000);

  it('says what five survivors show, and gives sentences for the rest', () => {
    expect(analyse('damp-heat', Array(5).fill(Infinity))).toMatchObject({
      life: {
        demonstrated: { unitHours: 1200, reliability: { atLeast: expect.closeTo(0.63096, 4), hours: 240 } },
        weibull: { tooLittleData: { code: 'no-failures' } },
      },
      acceleration: { model: 'peck', factor: expect.closeTo(120.7652, 3) },
      backlight: { tooLittleData: { code: 'too-few-units' } },
    });
    expect(analyse('cold-operation', [Infinity]).acceleration).toHaveProperty('tooLittleData');
  });

  it('takes a failure to lie between two read-outs', () => {
    const { life } = analyse('damp-heat', [80, 160, 240, 240, Infinity]);
    expect(life.demonstrated).toMatchObject({ failures: 4, unitHours: 0 + 80 + 160 + 160 + 240 });
    expect(life.weibull['plot'].points.map(({ shareFailed }) => Number(shareFailed.toFixed(6)))).toEqual([
      0.2, 0.4, 0.8,
    ]);
  });
});
