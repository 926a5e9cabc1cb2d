import { readXlsx } from 'hucre';
import { describe, expect, it } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { makeHistory, NEWCOMER, SUPPLIER } from '../../../test/support/supplier-history.js';
import { ASI, decide, HDA, inspect, PASSWORD, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const engineer = await plant.as('quality-engineer');
const empty = await Promise.all(
  ['json', 'csv', 'xlsx', 'pdf'].map((format) => engineer.send('GET', `/reports/suppliers?format=${format}`)),
);
const { supplierId, curtailed } = await makeHistory(engineer);
const MARCH = 'from=2025-03-01&to=2025-03-31';
const scoreOf = async (id: string, query = '') => (await engineer.get(`/reports/suppliers/${id}?${query}`)).score;

describe('a small history worked out independently', () => {
  it('matches in the API', async () => {
    const { suppliers } = await engineer.get(`/reports/suppliers?${MARCH}`);
    const figures = {
      lots: { received: 7, accepted: 3, conceded: 1, rejected: 2, open: 1, resubmitted: 1, curtailed: 1 },
      inspected: 70,
      defective: 4,
      ppm: { value: 67_308, lower: 19_211, upper: 161_185, tooFew: false },
      grade: { score: 62.9, letter: 'C', parts: { reliability: null, response: null } },
      severity: 'normal',
    };
    expect(suppliers).toMatchObject([
      { supplier: SUPPLIER, rank: 1, ...figures, modules: [{ module: HDA, ...figures }] },
      {
        supplier: NEWCOMER,
        rank: null,
        ppm: { value: 0, upper: 247_053, tooFew: true },
        grade: { score: null, letter: null },
        trend: { change: 'too-few', recentPpm: null },
      },
    ]);
  });

  it('matches in the workbook, with typed cells and no formula', async () => {
    const rowsOf = async (path: string, sheet: string) =>
      (await readXlsx(await engineer.get(path), { sheets: [sheet] })).sheets[0].rows;
    const [headers, ...rows] = await rowsOf(`/reports/suppliers?${MARCH}&format=xlsx`, 'Suppliers');
    const [known, newcomer] = rows.map((row) => Object.fromEntries(headers.flatMap((name, at) => [[name, row[at]]])));
    expect(known).toMatchObject({
      Supplier: SUPPLIER,
      Score: 62.9,
      Rejected: 2,
      PPM: 67_308,
      'PPM upper 95%': 161_185,
      From: new Date('2025-03-01'),
    });
    expect(newcomer).toMatchObject({ Supplier: '=1+1', Grade: 'Too few', Score: null, PPM: null });

    const [, ...lots] = await rowsOf(`/reports/suppliers/${supplierId}?format=xlsx`, 'Lots');
    expect(lots.map((row) => row[1])).toEqual(['00731', '00732', '00733', '00734', '00736', '00737']);
  });

  it('matches in the CSV, which Excel reads as UTF-8 and as text', async () => {
    const lines = (await engineer.get(`/reports/suppliers?${MARCH}&format=csv`)).toString().split('\r\n');
    expect(lines[0]).toMatch(/^\uFEFFSupplier,/);
    expect(lines[1]).toContain(`${SUPPLIER},All,1,C,62.9,Too few,7,3,1,2,1,1,1,70,4,67308,19211,161185,`);
    expect(lines[2]).toMatch(/^'=1\+1,All,,Too few,/);
  });

  it.skipIf(!canReadPdfs)('matches in the PDFs, and the one to send names no other supplier', async () => {
    const all = pdfPages(await engineer.get(`/reports/suppliers?${MARCH}&format=pdf`)).join();
    expect(all).toContain(`1 ${SUPPLIER} C (62.9) Too few 7 3 1 2 4 / 70 67,308 19,211 to 161,185 Normal`);
    expect(all).toContain('=1+1 Too few');
    const own = pdfPages(await engineer.get(`/reports/suppliers/${supplierId}?${MARCH}&format=pdf`)).join();
    for (const text of [SUPPLIER, 'C (62.9)', '67,308', '19,211 to 161,185', '2 / 5 of 13'])
      expect(own).toContain(text);
    expect(own).not.toContain(NEWCOMER);
    expect(own + all).not.toContain('SIMULATED');
  });

  it('explains itself by criterion and date code, and leads to the units', async () => {
    const [{ pareto, dateCodes }] = (await engineer.get(`/reports/suppliers/${supplierId}`)).modules;
    expect(pareto).toMatchObject([
      { criterion: 'bright-dots', units: 2, lots: 2, cumulative: 0.5 },
      { criterion: 'line-defects', units: 2, lots: 1, cumulative: 1 },
    ]);
    expect(dateCodes).toMatchObject([
      { dateCode: '2505', lots: 3, ppm: { value: 25_641 } },
      { dateCode: '2508', lots: 3, ppm: { value: 108_974 } },
    ]);
    const { items } = await engineer.get(`/reports/suppliers/${supplierId}/units?module=${HDA}&criterion=line-defects`);
    expect(items.map((unit) => unit.id)).toEqual([curtailed.units[1].id, curtailed.units[4].id]);
  });
});

it('answers in every format before there is any lot', () => {
  expect(empty.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect(empty[0].body.suppliers).toEqual([]);
});

it('includes both ends of a period, and finds a module by its part number', async () => {
  expect((await scoreOf(supplierId, 'from=2025-03-02&to=2025-03-04')).lots.received).toBe(3);
  expect((await scoreOf(supplierId, 'module=hda570c-g')).lots.received).toBe(7);
  expect(await scoreOf(supplierId, `module=${ASI}`)).toMatchObject({ lots: { received: 0 }, ppm: null });
});

it.each([
  ['format=docx', /format/],
  ['from=2025-02-30', /from/],
  ['from=2025-04-01&to=2025-03-01', /must not be after/],
  ['module=nothing', /no module nothing/],
])('refuses %s', async (query, cause) => {
  const { status, body } = await engineer.send('GET', `/reports/suppliers?${query}`);
  expect([status, body.detail]).toEqual([400, expect.stringMatching(cause)]);
});

it('follows a correction after reopening, and counts the lot once', async () => {
  const lot = await inspect(engineer, await receive(engineer), ['major', ...passes(12)]);
  await decide(engineer, lot, 'reject');
  await engineer.post(`/lots/${lot.id}/reopening`, { reason: 'A loose cable', password: PASSWORD });
  expect(await scoreOf(lot.supplierId)).toMatchObject({ lots: { open: 1, rejected: 0 }, defective: 1 });
  const [finding] = (await engineer.get(`/units/${lot.units[0].id}`)).findings;
  await engineer.post(`/findings/${finding.id}/reviews`, { action: 'dismiss', reason: 'A loose cable' });
  await decide(engineer, lot, 'accept');
  const { score, modules } = await engineer.get(`/reports/suppliers/${lot.supplierId}`);
  expect(score).toMatchObject({ lots: { received: 1, accepted: 1 }, inspected: 13, defective: 0 });
  expect(modules[0].positions.places).toEqual([]);
});

it('holds no unit in review against the supplier', async () => {
  const lot = await inspect(engineer, await receive(engineer), ['review', 'pass']);
  await decide(engineer, lot, 'concession', { reason: 'Urgent' });
  expect(await scoreOf(lot.supplierId)).toMatchObject({ inspected: 1, defective: 0 });
});

it('regrades with new weights, which must add up to 100', async () => {
  const before = await engineer.get('/settings/grading');
  const weights = { quality: 0, acceptance: 100, reliability: 0, response: 0 };
  await engineer.put('/settings/grading', { ...before, weights });
  expect((await scoreOf(supplierId)).grade).toMatchObject({ score: 58.3, letter: 'D' });
  const refused = await engineer.send('PUT', '/settings/grading', { weights: { ...weights, quality: 1 } });
  expect(refused.body.detail).toBe('weights: must add up to 100');
  await engineer.put('/settings/grading', before);
});
