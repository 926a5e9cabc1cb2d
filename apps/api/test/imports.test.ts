import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '@panelgate/contracts';
import { writeXlsx } from '@panelgate/tables';
import { describe, expect, it } from 'vitest';
import { canReadPdfs, pdfPages } from '../../../packages/documents/test/pdf-text.js';
import { panelgate } from '../../cli/test/run-cli.js';
import { decide, HDA, inspect, passes, receive, startPlant } from './support/plant.js';

const plant = await startPlant();
const inspector = await plant.as('inspector');

const csv = (...rows) => ['Supplier,P/N,Lot,Qty,Received', ...rows].join('\n');
const request = (file, choices = {}) => ({
  fileName: 'in.csv',
  content: Buffer.from(file).toString('base64'),
  ...choices,
});
const preview = (file, choices?) => inspector.post('/imports/preview', request(file, choices));
const run = (file, choices?) => inspector.send('POST', '/imports', request(file, choices));
const lotsOf = (name) => plant.database.lot.count({ where: { supplier: { name } } });

describe('importing', () => {
  it('receives each lot once, however often and however spelled it is sent', async () => {
    const file = csv(`Alpha,${HDA},00731,400,2026-03-04`, `Alpha,${HDA},b2,1200,2026-03-25`);
    expect((await preview(file)).counts).toEqual({ new: 2, known: 0, problem: 0 });
    expect(await lotsOf('Alpha')).toBe(0);

    const answers = await Promise.all([run(file), run(file)]);
    expect(answers.map(({ body }) => body.alreadyReceived).sort((a, b) => a - b)).toEqual([0, 2]);
    const [first] = answers.flatMap(({ body }) => body.lots);
    expect(await inspector.get(`/lots/${first.id}`)).toMatchObject({
      lotNumber: '00731',
      quantity: 400,
      receivedOn: '2026-03-04',
    });

    const columns = ['Vendor', 'Model', 'Batch', 'Quantity', 'Date'].map((header) => ({ header }));
    const rows = ['25.03.2026', '26.03.2026'].map((day) => ['ALPHA', 'hda570c-g', 'B2', 1200, day]);
    const grown = await run(await writeXlsx([{ name: 'Lots', columns, rows }]));
    expect(grown.body).toMatchObject({ alreadyReceived: 1, lots: [{ receivedOn: '2026-03-26' }] });
    expect(await lotsOf('Alpha')).toBe(3);
  });

  it('knows a lot that was typed in, and objects to another quantity', async () => {
    const lot = await receive(inspector, { supplier: 'Beta', lotNumber: 'X', quantity: 50, receivedOn: '2026-01-05' });
    expect((await preview(`Supplier,P/N,Lot,Qty\nBeta,${HDA},X,50`)).rows).toMatchObject([
      { status: 'known', lotId: lot.id },
    ]);
    expect((await preview(csv(`Beta,${HDA},X,60,2026-01-05`))).problems).toMatchObject([
      { row: 2, code: 'quantity-differs' },
    ]);
  });

  it('imports nothing while one row is bad', async () => {
    const { status, body } = await run(csv(`Gamma,${HDA},1,10,2026-03-04`, 'Gamma,XYZ,2,10,2026-03-04'));
    expect([status, body.code]).toEqual([400, 'import-has-problems']);
    expect(body.detail).toContain('row 3');
    expect(await lotsOf('Gamma')).toBe(0);
  });

  it('takes back the earlier rows when a later one fails as it is stored', async () => {
    plant.changes.on('lot.received', async ({ tx }, { lotId }) => {
      if (await tx.lot.count({ where: { id: lotId, lotNumber: 'FAILS' } }))
        throw new Refusal('conflict', 'test', 'No.');
    });
    const { body } = await run(csv(`Delta,${HDA},1,10,2026-03-04`, `Delta,${HDA},FAILS,10,2026-03-04`));
    expect(body.detail).toBe('in.csv, row 3: No.');
    expect(await lotsOf('Delta')).toBe(0);
  });

  it('asks for columns and the order of dates, and takes the answers', async () => {
    const file = `Who,P/N,Lot,Qty,Received\nEpsilon,${HDA},1,10,03/04/2026`;
    expect(await preview(file)).toMatchObject({
      layout: { columns: { supplier: null, module: 1 } },
      problems: [{ row: null, code: 'missing-column' }],
    });
    const mapping = { supplier: 0 };
    const [question] = (await preview(file, { mapping })).problems;
    expect(question.params).toMatchObject({ 'day-first': '2026-04-03', 'month-first': '2026-03-04' });
    expect((await run(file, { mapping })).status).toBe(400);
    expect((await run(file, { mapping, dateOrder: 'day-first' })).body.lots).toMatchObject([
      { receivedOn: '2026-04-03' },
    ]);
  });

  it('shows in the preview that a supplier is discontinued', async () => {
    const { supplierId } = await receive(inspector, { supplier: 'Theta' });
    await plant.database.samplingScheme.updateMany({ where: { supplierId }, data: { state: 'discontinued' } });
    const { problems } = await preview(csv(`THETA,${HDA},1,10,2026-03-04`, 'Theta,ATM0500M27K,2,10,2026-03-04'));
    expect(problems).toMatchObject([{ row: 2, code: 'row-discontinued' }]);
  });

  it('offers the readings of an unclear encoding', async () => {
    const { encodings } = await preview(Buffer.from(csv(`\xb4\xeb\xc7\xd1,${HDA},1,10,2026-03-04`), 'latin1'));
    expect(encodings).toContainEqual({ encoding: 'euc-kr', sample: '대한' });
  });

  it('refuses too many new lots before it stores one', async () => {
    const rows = Array.from({ length: 1001 }, (_, lot) => `Zeta,${HDA},${lot},10,2026-03-04`);
    expect(await run(csv(...rows))).toMatchObject({ status: 413, body: { code: 'too-many-new-lots' } });
  });

  it('works from the command line, with a token', async () => {
    const { secret } = await (await plant.as('admin')).post('/tokens', { name: 'ERP', role: 'inspector' });
    const path = join(plant.services.dataDir, 'in.csv');
    await writeFile(path, csv(`Eta,${HDA},1,10,2026-03-04`));
    const send = (token) =>
      panelgate(['import', 'lots', path, '--server', plant.url], { env: { PANELGATE_TOKEN: token } });
    expect(await send('pg_wrong')).toMatchObject({ code: 2, stderr: expect.stringContaining('valid API token') });
    expect(await send(secret)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 lot received') });
    expect(await lotsOf('Eta')).toBe(1);
  });
});

describe.skipIf(!canReadPdfs)('stock labels', () => {
  it('follow the stock: on hold until signed, and defective units apart', async () => {
    const lot = await receive(inspector, { lotNumber: '00731' });
    const labels = async (query = '') => pdfPages(await inspector.get(`/stock-labels?lots=${lot.id}${query}`));
    expect(await labels('&copies=2')).toEqual(Array(2).fill(expect.stringMatching(/HOLD.*00731/s)));
    expect((await inspector.send('GET', `/stock-labels?lots=${lot.id}&state=accepted`)).status).toBe(409);

    await inspect(inspector, lot, [...passes(12), 'major']);
    await decide(await plant.as('quality-engineer'), lot, 'concession', { reason: 'The line would stop.' });
    expect(await labels()).toEqual([
      expect.stringMatching(/ACCEPTED.*49 of 50.*By concession/s),
      expect.stringMatching(/REJECTED.*1 of 50/s),
    ]);
  });
});
