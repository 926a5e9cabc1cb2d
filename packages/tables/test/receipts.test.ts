import { Refusal } from '@panelgate/contracts';
import { expect, it } from 'vitest';
import { readReceipts } from '../src/index.js';

function resolveModule(name) {
  if (name.toUpperCase() === 'M1') return 'M1';
  throw new Refusal('invalid', 'unknown-module', 'no');
}
const read = (text, options = {}) => readReceipts(Buffer.from(text), { source: 'f.csv', resolveModule, ...options });
const LOT = { supplier: 'Acme', module: 'M1', lotNumber: '00731', quantity: 1200, receivedOn: '2026-03-04' };

it.each([
  'Supplier,Part number,Lot,Qty,Received\nAcme,M1,00731,"1,200",2026-03-04',
  'RECEIVED;QUANTITY;LOT #;P/N;VENDOR\n04.03.2026;1.200;00731;m1;Acme',
  '来料清单\n供应商,型号,批号,数量（片）,到货日期\nAcme,M1,00731,1200片,2026年3月4日',
  'Item,Vendor,Vendor name,Part no.,Batch,Qty ordered,Qty received,Date\n1,V17,Acme,M1,00731,2000,1200,4 Mar 2026',
  'supplier,module,lotNumber,quantity,receivedOn\nAcme,M1,00731,1.2e3,46085',
])('reads %j', async (text) => {
  expect((await read(text)).rows.map(({ receipt }) => receipt)).toEqual([LOT]);
});

it('names every problem of every row', async () => {
  const { rows } = await read(`Supplier,P/N,Lot,Qty,Received
Acme,M1,A,10,2026-03-04
,M9,1.23457E+11,0,soon
#N/A,M1,B,2.5,
ACME,m1,a,20,2026-03-04
Acme,M1,A,10,2026-03-05
Acme,M1,C,1,200,2026-03-04
Acme,M1,D,10,03/04/2026`);
  expect(rows.map(({ number, problems }) => [number, ...problems.map(({ code }) => code)])).toEqual([
    [2],
    [3, 'empty-cell', 'unknown-part-number', 'mangled-identifier', 'quantity-out-of-range', 'not-a-date'],
    [4, 'error-cell', 'not-a-whole-number', 'empty-cell'],
    [5, 'repeated-lot'],
    [6],
    [7, 'too-many-cells'],
    [8, 'ambiguous-date'],
  ]);
  expect(rows[1].problems[1].message).toBe('f.csv, row 3: P/N "M9" is not a known module.');
});

it('leaves the date open in a file that has no such column', async () => {
  const { rows } = await read('Supplier,P/N,Lot,Qty,PO\nAcme,M1,00731,1200,0045');
  expect(rows[0].receipt).toEqual({ ...LOT, receivedOn: null, orderNumber: '0045' });
});

it('says where it stopped in a file that is wrong throughout', async () => {
  const { rows } = await read(`Supplier,P/N,Lot,Qty\n${'Acme,M9,A,1\n'.repeat(600)}`);
  expect(rows.at(-1).problems.at(-1)).toMatchObject({ row: 501, code: 'reading-stopped' });
});
