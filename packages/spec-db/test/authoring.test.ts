import { describe, expect, test } from 'vitest';
import {
  BUILT_IN_MODULES,
  differenceBetween,
  errorsIn,
  judge,
  type ModuleSpec,
  proposeThreshold,
  readSpecFile,
  type RuleOf,
  SPEC_FILE_FORMATS,
  warningsIn,
  writeSpecFile,
} from '../src/index.js';
import { AFV, ASI, edited, EXAMPLE, EXAMPLE_YAML, HDA, spot } from './findings.js';

const spotBands = (spec: ModuleSpec) =>
  (spec.criteria.rules.find(({ id }) => id === 'spots') as RuleOf<'size-bands'>).bands;
const said = (problems: { field: string; message: string }[]) =>
  problems.map(({ field, message }) => `${field}: ${message}`);

describe('files', () => {
  test.each(BUILT_IN_MODULES)('$id comes back whole from YAML and JSON', (spec) => {
    for (const format of SPEC_FILE_FORMATS) expect(readSpecFile(writeSpecFile(spec, format), 'file')).toEqual(spec);
  });

  test('are read as editors save them', () => {
    const windows = Buffer.from(`\uFEFF${EXAMPLE_YAML.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(readSpecFile(windows, 'file')).toEqual(EXAMPLE);
    expect(readSpecFile(`\uFEFF${JSON.stringify(EXAMPLE, null, '\t')}`, 'file')).toEqual(EXAMPLE);
    expect(readSpecFile(`${EXAMPLE_YAML}touch:\n`, 'file')).toEqual(EXAMPLE);
    expect(readSpecFile(EXAMPLE_YAML.replace("section: '7.1'", 'section: 7.10'), 'file').sampling.section).toBe('7.10');
  });

  test.each([
    ['columns: 1280', 'columns: many', 'geometry.columns'],
    ['spotRatio: 3', 'spotRatio: 3\n  spotRaito: 3', 'spotRaito'],
    ['major: 0.65', 'major: 0.7', 'sampling.aql.major'],
    ['format: 1', 'format: 2', 'format: must be 1'],
    ['inZone: centre', 'inZone: middle', 'criteria.rules.2.of.0.inZone: "middle" is not defined'],
    ['outcome: counted, max: 4', 'outcome: counted', 'criteria.rules.8.bands.1.max'],
    ['typ: 3.3, max: 3.6', 'typ: 5', 'rails.0.volts.typ: 5 is beyond the absolute maximum rating of 4'],
    [', { target: VDD }]', ']', 'powerSequence.off: VDD has no step'],
    ['id: triples', 'id: pairs', '"pairs" is used twice'],
    ['  rows: 800', '  rows: 800\n  rows: 801', 'line 11'],
  ])('name the field when %j becomes %j', (good, bad, cause) => {
    expect(() => readSpecFile(EXAMPLE_YAML.replace(good, bad), 'file')).toThrow(cause);
  });

  test('have a limit', () => {
    expect(() => readSpecFile('#'.repeat(600_000), 'file')).toThrow('over the limit of 512 KB');
  });
});

describe('warnings', () => {
  test('the built-in modules raise only what their datasheets get wrong', () => {
    expect(BUILT_IN_MODULES.flatMap(errorsIn)).toEqual([]);
    expect([...BUILT_IN_MODULES, EXAMPLE].filter((spec) => spec !== HDA).flatMap(warningsIn)).toEqual([]);
    expect(warningsIn(HDA).map(({ message }) => message)).toEqual([
      'the typical parts add up to 263, not 262',
      'min (55) is above typ (50)',
    ]);
  });

  test('bands that share an edge overlap', () => {
    const spec = edited(ASI, (copy) => (spotBands(copy)[1]!.diameterMm = { from: 0.1, upTo: 0.2 }));
    expect(warningsIn(spec)).toMatchObject([{ code: 'spec-bands-overlap', params: { first: 1, second: 2 } }]);
  });

  test('a gap is named, and a mark in it is never a pass', () => {
    const spec = edited(ASI, (copy) => (spotBands(copy)[1]!.diameterMm = { above: 0.1, below: 0.2 }));
    expect(warningsIn(spec)).toMatchObject([{ code: 'spec-bands-gap', params: { size: 'D ≈ 0.2 mm' } }]);
    expect(judge(spec, [spot(0.2)])).toMatchObject({ verdict: 'review', questions: [{ ask: 'missing-limit' }] });
  });

  test('a sub-pixel taken for the pitch', () => {
    expect(said(warningsIn(edited(ASI, ({ geometry }) => (geometry.pitchXMm = 0.045))))).toEqual([
      'geometry.pitchXMm: 800 pixels at 0.045 mm make 36 mm, not the 108 mm of the active area',
    ]);
  });
});

test('a difference follows items by name', () => {
  const after = edited(ASI, (copy) => {
    spotBands(copy)[1]!.max = 3;
    copy.checks.shift();
    copy.criteria.muraVisibleFromSemu = 2.5;
  });
  expect(differenceBetween(ASI, after)).toEqual([
    { path: ['criteria', 'rules', 'spots', 'bands', '#2', 'max'], before: '2', after: '3' },
    { path: ['criteria', 'muraVisibleFromSemu'], after: '2.5' },
    { path: ['checks', 'fpc-leads'], before: expect.stringContaining('FPC leads') },
  ]);
  expect(differenceBetween(AFV, readSpecFile(writeSpecFile(AFV, 'yaml'), 'file'))).toEqual([]);
});

describe('a threshold from answers', () => {
  const answers = (hidden: number[], visible: number[]) => [
    ...hidden.map((value) => ({ value, visible: false })),
    ...visible.map((value) => ({ value, visible: true })),
  ];

  test('lies between the hidden and the visible', () => {
    expect(proposeThreshold(answers([1, 1.2, 1.5, 1.9, 2], [3, 3.1, 4, 5, 9]))).toMatchObject({
      threshold: 2.5,
      wronglyPassed: 0,
      wronglyCounted: 0,
    });
  });

  test('errs toward rejecting, and says what it gets wrong', () => {
    expect(proposeThreshold(answers([1, 1.2, 1.5, 2, 3.5], [3, 4, 5, 6, 9]))).toMatchObject({
      threshold: 2.5,
      wronglyPassed: 0,
      wronglyCounted: 1,
    });
  });

  test('is withheld on too few answers, or ones that the measurement does not explain', () => {
    expect(proposeThreshold(answers([1, 1, 1, 1], [3, 4, 5, 6, 9])).threshold).toBeNull();
    expect(proposeThreshold(answers([6, 7, 8, 9, 10], [1, 2, 3, 4, 5])).threshold).toBeNull();
  });
});
