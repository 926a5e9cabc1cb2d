import { Refusal } from '@panelgate/contracts';
import { describe, expect, it } from 'vitest';
import { readReceipts } from '../src/index.js';

const MODULES = ['TQ700W12-B', 'KD043C-7'];
function resolveModule(name) {
  if (MODULES.includes(name)) return name;
  throw new Refusal('invalid', 'unknown-module', 'no');
}

/** Each lot in one line, and the codes of what was skipped or asked, by row. */
async function read(text, options = {}) {
  const { table, faults, rows } = await readReceipts(Buffer.from(text), {
    source: 'f',
    resolveModule,
    moduleNames: MODULES,
    ...options,
  });
  return {
    lots: rows.flatMap(({ receipt: r }) =>
      r ? `${r.supplier} ${r.module} ${r.lotNumber} ${r.quantity} ${r.receivedOn}` : [],
    ),
    skipped: table.skipped.map(({ number, reason }) => `${number} ${reason.code}`),
    asked: [
      ...faults.map(({ code }) => code),
      ...rows.flatMap(({ problems }) => problems.map(({ row, code }) => `${row} ${code}`)),
    ],
  };
}
const LOT = 'Acme TQ700W12-B A7 360 2027-02-15';
const only = (skipped = []) => ({ lots: [LOT], skipped, asked: [] });

describe('headings', () => {
  it.each(
    Object.entries({
      SAP: 'Material,Document Date,Pstng Date,Vendor,Name 1,Batch,Qty in unit of entry,EUn\nTQ700W12-B,2027-02-01,2027-02-15,10044,Acme,A7,360,PC',
      'SAP in German':
        'Material;Materialkurztext;BwA;Buchungsdatum;Menge in ErfassME;EME;Charge;Lieferant\n400017;TQ700W12-B;101;15.02.2027;360;ST;A7;Acme',
      Oracle:
        'Supplier,Item,Transaction Date,Transaction Type,Lot Number,Transaction Quantity,UOM\nAcme,TQ700W12-B,15-FEB-27,Deliver,A7,360,Each',
      'Business Central':
        'Posting Date,Type,No.,Buy-from Vendor Name,Lot No.,Quantity,Quantity (Base),Unit of Measure Code\n2027-02-15,Item,TQ700W12-B,Acme,A7,9,360,BOX',
      Odoo: 'Contact,Date of Transfer,Operations/Product,Operations/Lot/Serial Number,Operations/Demand,Operations/Quantity,Status\nAcme,2027-02-15 08:00:00,[LCD-9] TQ700W12-B,A7,500,360.00,Done',
      ERPNext:
        'Supplier,Posting Date,Item Code (Items),Batch No (Items),Accepted Quantity (Items),Rejected Quantity (Items),Is Return\nAcme,2027-02-15,TQ700W12-B: Panel,A7,350,10,0',
      Yonyou:
        '单据日期,供货单位,存货编码,规格型号,主计量单位,批号,数量,件数,换算率\n2027-02-15,Acme,TQ700W12-B,7寸,片,A7,360,9,40',
      Kingdee:
        '入库日期,供应商,单据状态,作废状态,物料编码,批号,应收数量,实收数量,库存单位\n2027/2/15,Acme,已审核,未作废,TQ700W12-B,A7,400,360,Pcs',
      'an order list': 'Vendor,Product,Lot,Quantity,Received,Date\nAcme,TQ700W12-B,A7,1000,360,2027-02-15',
      "a plant's own list":
        'Vendor,P/N,Lot,Qty,Received,Status,Type,Unit,Pcs per box\nAcme,TQ700W12-B,A7,360,2027-02-15,urgent,TFT,Plant 2,40',
    }),
  )('reads those of %s', async (_, text) => {
    expect(await read(text)).toEqual(only());
  });

  it('asks about dates under a heading that it does not know, but not about an expiry', async () => {
    const text = (heading) => `Vendor,P/N,Lot,Qty,${heading}\nAcme,TQ700W12-B,A7,360,2027-02-15`;
    expect((await read(text('Booked'))).asked).toEqual(['which-date']);
    expect(await read(text('Booked'), { mapping: { receivedOn: 4 } })).toEqual(only());
    expect((await read(text('Booked'), { mapping: { receivedOn: null } })).lots).toEqual([
      'Acme TQ700W12-B A7 360 null',
    ]);
    expect((await read(text('Expiry date'))).asked).toEqual([]);
  });

  it('asks where a heading that it does not know may hold what came', async () => {
    const text = 'Vendor,P/N,Lot,Qty,Qty this delivery,Date\nAcme,TQ700W12-B,A7,900,360,2027-02-15';
    expect((await read(text)).asked).toEqual(['repeated-column']);
    expect(await read(text, { mapping: { quantity: 4 } })).toEqual(only());
  });

  it('reads a framed list that runs over two pages', async () => {
    const page = (row) =>
      `16.02.2027  Goods receipts\n----------\n| |Vendor|Material|Batch|Quantity|Pstng Date|\n|--------|\n${row}\n----------\n`;
    const text = page('| |Acme|TQ700W12-B|A7|  360 |15.02.2027|') + page('|**| |TQ700W12-B| |  360 | |');
    expect(await read(text)).toEqual(only(['9 row-not-data', '11 row-not-data']));
  });
});

describe('rows that are no receipts', () => {
  const list = (heading, ...rows) =>
    [
      `Vendor,Material,Batch,Quantity,Date,${heading}`,
      ...rows.map(([lot, quantity, mark = '']) => `Acme,TQ700W12-B,${lot},${quantity},2027-02-15,${mark}`),
    ].join('\n');

  it.each([
    ['Movement Type', '101', '122', 'row-return'],
    ['MvT', '101', '311', 'row-other-movement'],
    ['Transaction Type', 'Receive', 'Return to Receiving', 'row-return'],
    ['Entry Type', 'Purchase', 'Negative Adjmt.', 'row-other-movement'],
    ['Document Type', 'Purchase Receipt', 'Purchase Return Shipment', 'row-return'],
    ['Operation Type', 'Main: Receipts', 'Main: Delivery Orders', 'row-other-movement'],
    ['Reference', 'WH/IN/001', 'WH/INT/002', 'row-other-movement'],
    ['Status', 'Done', 'Ready', 'row-draft'],
    ['Status', 'To Bill', 'Canceled', 'row-cancelled'],
    ['Docstatus', '1', '2', 'row-cancelled'],
    ['Is Return', '0', '1', 'row-return'],
    ['单据状态', '已审核', '暂存', 'row-draft'],
    ['作废状态', '未作废', '已作废', 'row-cancelled'],
    ['业务类型', '普通采购', '采购退货', 'row-return'],
  ])('skips by %s, beside %s, %s', async (heading, good, other, code) => {
    expect(await read(list(heading, ['A7', 360, good], ['B1', 20, other]))).toEqual(only([`3 ${code}`]));
  });

  it.each([
    [
      [
        ['A7', 3600, 101],
        ['A7', 3600, 102],
        ['A7', 360, 101],
      ],
      ['2 row-reversed', '3 row-reversed'],
    ],
    [
      [
        ['A7', 360],
        ['A7', '3600-'],
        ['A7', 3600],
      ],
      ['3 row-reversed', '4 row-reversed'],
    ],
    [
      [
        ['A7', 400, 101],
        ['A7', -40, 102],
      ],
      ['3 row-corrects'],
    ],
    [
      [
        ['A7', 300, 'RECEIVE'],
        ['A7', 60, 'CORRECT'],
      ],
      ['3 row-corrects'],
    ],
    [
      [
        ['A7', 360, 'RECEIVE'],
        ['A7', 360, 'DELIVER'],
      ],
      ['3 row-put-away'],
    ],
    [
      [
        ['A7', 360],
        ['OLD', -20],
      ],
      ['3 row-undoes-earlier'],
    ],
  ])('sets %j against each other', async (rows, skipped) => {
    expect(await read(list('Movement Type', ...rows))).toEqual(only(skipped));
  });

  it('asks about what it cannot tell, and takes the answer', async () => {
    expect((await read(list('Note', ['A7', 360], ['A7', -20]))).asked).toEqual(['3 unclear-reversal']);
    const text = list('Movement Type', ['A7', 360, 'Z01']);
    expect(await read(text)).toEqual({ lots: [], skipped: [], asked: ['2 unknown-movement'] });
    expect(await read(text, { keepRows: [2] })).toEqual(only());
    expect(await read(text, { skipRows: [2] })).toEqual({ lots: [], skipped: ['2 row-left-out'], asked: [] });
  });

  it('skips an order line of which nothing came', async () => {
    expect(await read(list('Delivered Qty', ['A7', 900, 360], ['', 500, 0]))).toEqual(only(['3 row-not-delivered']));
  });

  it('skips other goods, but never what may be a module', async () => {
    const { lots, skipped, asked } = await read(`Vendor,Item,Description,Lot,Qty,Date
Acme,TQ700W12-B,,A7,360,2027-02-15
Bolt Co,NUT-M4,,,2.5,2027-02-15
Acme,FC-40,LCD cable,C1,50,2027-02-15
Other,TQ7OOW12-8,,A8,5,2027-02-15
Other,KD044C-7,,A8,5,2027-02-15
Other,ZX-1,7in TFT,A9,5,2027-02-15
Acme,ZX-2,,A9,5,2027-02-15`);
    expect([lots, skipped]).toEqual([[LOT], ['3 row-other-goods', '4 row-other-goods']]);
    expect(asked).toEqual([5, 6, 7, 8].map((row) => `${row} unknown-part-number`));
  });
});

describe('boxes', () => {
  const boxes = (headings, cells) => read(`Vendor,P/N,Lot,Date,${headings}\nAcme,TQ700W12-B,A7,2027-02-15,${cells}`);

  it.each([
    ['Qty,UOM,UOM Conversion Factor', '4.5,Carton,80.0'],
    ['Qty,UOM,Stock Qty', '9,Box,360'],
    ['Qty,Unit of Measure', '9,Box of 40'],
    ['Qty,Unit of Measure', '30,Dozens'],
    ['Qty (cartons),Pcs/carton', '9,40'],
    ['数量,单位,换算率', '9,箱,40'],
    ['Qty in unit of entry,Unit of Entry,Quantity,Base Unit of Measure', '9,KAR,360,PC'],
  ])('converts %s: %s', async (headings, cells) => {
    expect(await boxes(headings, cells)).toEqual(only());
  });

  it.each([
    ['Qty,UOM', '9,CTN'],
    ['Qty,UOM', '9,kg'],
    ['Qty (boxes)', '9'],
    ['Qty,UOM,Conversion Factor', '9,Box,1'],
  ])('asks about %s: %s', async (headings, cells) => {
    expect(await boxes(headings, cells)).toEqual({ lots: [], skipped: [], asked: ['2 quantity-not-pieces'] });
  });
});

it("gives a receipt's further lines its supplier, date and status, but not a row that only forgot one", async () => {
  expect(
    await read(`ID,Status,Supplier,Date,Item Code,Batch No,Qty
R1,Completed,Acme,2027-02-15,KD043C-7,K1,5
,,,,TQ700W12-B,A7,360
R2,Cancelled,Acme,2027-02-16,KD043C-7,K2,5
,,,,KD043C-7,K3,5
R3,Completed,,2027-02-17,KD043C-7,K4,5`),
  ).toEqual({
    lots: ['Acme KD043C-7 K1 5 2027-02-15', LOT],
    skipped: ['4 row-cancelled', '5 row-cancelled'],
    asked: ['6 empty-cell'],
  });
});
