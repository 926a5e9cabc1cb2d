import { Refusal, type Sentence } from '@panelgate/contracts';
import { columnsNamed, names } from '../read/header.js';
import type { Table, TableRow } from '../read/table.js';
import { DOCUMENT_NUMBERS, type ReceiptField } from './columns.js';

/** A `put-away` is the second step of a receipt, and stands for it where the file lacks the first. */
type Booking = 'receipt' | 'put-away' | 'reversal' | 'correction';
type Other = 'return' | 'cancelled' | 'draft' | 'other';
type Meanings = [RegExp, Booking | Other][];

export type Movement =
  { kind: Booking } | { kind: 'no-receipt'; reason: Sentence } | { kind: 'unknown'; question: Refusal };

const RETURN =
  /return|\brt[vs]\b|credit (?:memo|note)|debit note|r[uü]e?cklief|retour|devolu|\breso\b|退货|退料|退回|退库|退貨|红字/i;
const REVERSAL = /revers|^re\b|storno|estorno|\bundo|冲销|红冲/i;
const CANCELLED = /^(?!not\b|un|未).*(?:cancel|void|delet|storniert|abgebrochen|annul|anulad|作废|作廢|取消)/i;

const SAP_MOVEMENT_TYPES: Meanings = [
  [/^(?:101|103|107|501|503|505|511)\b/, 'receipt'],
  [/^(?:105|109)\b/, 'put-away'],
  [/^(?:102|104|106|108|110|502|504|506|512)\b/, 'reversal'],
  [/^(?:122|124|161)\b/, 'return'],
  [/^[1-9]\d\d\b/, 'other'],
];

const TYPES: Meanings = [
  [RETURN, 'return'],
  [REVERSAL, 'reversal'],
  [CANCELLED, 'cancelled'],
  [/correct|korrektur|更正/i, 'correction'],
  [/^(?:deliver(?: to .*)?|put.?away)$/i, 'put-away'],
  [
    /transfer|\btf\b|issue|^gi\b|\bsales?\b|shipment|delivery orders?|consum|output|adjust|adjmt|scrap|internal|outgoing|^(?:accept|reject|inspect|match|out)$|umbuch|umlager|调拨|出库|领料|盘点|盘盈|盘亏|报废/i,
    'other',
  ],
  [
    /recei|rcpt|purchas|^(?:grn?|we|in|po)\b|incoming|inbound|goods.?in|deliver|eingang|r[eé]cep|entrada|入库|入庫|收货|收料|到货|采购|蓝字/i,
    'receipt',
  ],
];

const STATUSES: Meanings = [
  [RETURN, 'return'],
  [CANCELLED, 'cancelled'],
  [/^reversed$|已冲销/i, 'cancelled'],
  [
    /^(?:draft|entwurf|brouillon|borrador|rascunho|bozza|ready|assigned|waiting(?: another .*)?|ordered|on order|open order|planned|expected|in transit|not (?:yet )?(?:received|posted|submitted)|unposted|to receive(?: and bill)?|rfq(?: sent)?|草稿|暂存|创建|开立|自由|未审核|待审核|审核中|重新审核|未到货|在途)$/i,
    'draft',
  ],
];

const YES = /^(?:1|x|y|yes|true|ja|oui|s[ií]|sim|是|√|✓)$/i;

/** Under a `closed` heading every value names a movement, so one that is not understood is asked about. */
const TELLING_COLUMNS: { names: string[]; meanings: Meanings; closed?: boolean }[] = [
  {
    names: names(`Movement type, MvT, Mvt type, Mvmt type, Transaction type, Transaction type name, Trx type, Txn type,
      Entry type, Bewegungsart, BwA, Tipo de movimento, TMv, Clase de movimiento, CMv, Code mouvement, Tipo movimento,
      移动类型, 移動タイプ, 事务处理类型`),
    meanings: [...SAP_MOVEMENT_TYPES, ...TYPES],
    closed: true,
  },
  {
    names: names(`Type, Document type, Voucher type, Operation type, Type of operation, Picking type, Transaction,
      Movement, Movement type text, 单据类型, 业务类型, 入库类别, 收发类别, 事务类型, 作业类型, 红蓝字, 红蓝标志`),
    meanings: TYPES,
  },
  {
    names:
      names(`Status, State, Document status, Docstatus, Receipt status, Line status, Workflow state, Estado, Statut,
      État, Stato, Belegstatus, 状态, 狀態, 单据状态, 审核状态, 作废状态`),
    meanings: STATUSES,
  },
  {
    names: names('Docstatus, Document status'),
    meanings: [
      [/^0$/, 'draft'],
      [/^2$/, 'cancelled'],
    ],
  },
  { names: names('Is return, Return, 是否退货, 退货标志, 红字'), meanings: [[YES, 'return']] },
  {
    names: names('Cancelled, Canceled, Is cancelled, Void, Voided, Deleted, 作废, 是否作废, 作废标志'),
    meanings: [[YES, 'cancelled']],
  },
  {
    names: names('Debit/Credit ind, Debit/Credit indicator, D/C indicator, Soll/Haben-Kennz'),
    meanings: [[/^H$/, 'reversal']],
  },
  { names: names('Source document, Origin, 源单据'), meanings: [[/^return of\b|退回/i, 'return']] },
  // Odoo numbers each kind of transfer apart.
  {
    names: DOCUMENT_NUMBERS,
    meanings: [
      [/\/RET\/\d|-RET-\d/, 'return'],
      [/\/(?:OUT|INT|PICK|PACK|MO)\/\d/, 'other'],
    ],
  },
];

/** The columns that say what kind of movement a row is. */
export function movementColumns(headers: readonly string[]): number[] {
  return TELLING_COLUMNS.flatMap((telling) => columnsNamed(headers, telling.names));
}

function reasonFor(kind: Other, column: string, value: string): Sentence {
  const params = { column, value };
  const shown = `${column} is "${value}"`;
  if (kind === 'return') return { code: 'row-return', message: `It is a return: ${shown}.`, params };
  if (kind === 'cancelled') return { code: 'row-cancelled', message: `It was cancelled: ${shown}.`, params };
  if (kind === 'draft') return { code: 'row-draft', message: `It is a draft, or has not arrived: ${shown}.`, params };
  return { code: 'row-other-movement', message: `It is not a receipt: ${shown}.`, params };
}

/** Tells a receipt from the other movements in an ERP's list. A row is a receipt unless a cell says otherwise. */
export function movementReader(
  { source, headers, columns }: Table<ReceiptField>,
  keepRows: readonly number[] = [],
): (row: TableRow<ReceiptField>) => Movement {
  const kept = new Set(keepRows);
  const telling = TELLING_COLUMNS.flatMap((spec) =>
    columnsNamed(headers, spec.names).map((at) => ({ ...spec, at, column: headers[at]!.slice(0, 80) })),
  ).filter(({ at }) => !Object.values(columns).includes(at));

  return ({ number: row, all, overflows }) => {
    let movement: Movement = { kind: 'receipt' };
    if (kept.has(row) || overflows) return movement;
    for (const { at, column, meanings, closed } of telling) {
      const value = all[at]?.text.slice(0, 80) ?? '';
      if (value === '') continue;
      const kind = meanings.find(([pattern]) => pattern.test(value))?.[1];
      if (kind === 'return' || kind === 'cancelled' || kind === 'draft' || kind === 'other') {
        return { kind: 'no-receipt', reason: reasonFor(kind, column, value) };
      }
      if (movement.kind !== 'receipt') continue;
      if (kind) movement = { kind };
      else if (closed) {
        const message = `${source}, row ${row}: ${column} "${value}" may be a return or a transfer, and not a receipt. Keep the row or skip it.`;
        const question = new Refusal('invalid', 'unknown-movement', message, { source, row, column, value });
        movement = { kind: 'unknown', question };
      }
    }
    return movement;
  };
}
