import { Refusal } from '@panelgate/contracts';
import { columnsNamed, names } from '../read/header.js';
import type { Cell } from '../read/sheet.js';
import { withColumns, type Table, type TableOptions } from '../read/table.js';
import { parseSpelling } from '../values/date-spellings.js';
import { ARRIVED_QUANTITIES, DESCRIPTIONS, RECEIPT_COLUMNS, RECEIPT_FIELDS, type ReceiptField } from './columns.js';
import { moduleFinder } from './modules.js';
import type { ValueOptions } from './receipt-row.js';

type Receipts = Table<ReceiptField>;
type Options = ValueOptions & Pick<TableOptions<ReceiptField>, 'mapping'>;

const SAMPLE_ROWS = 2000;

/** These head a date in one export, and what came in another. */
const DATE_OR_COUNT = names(
  'Received, Rcvd, Delivered, Arrived, Done, Geliefert, Erledigt, Reçu, Fait, Recibido, Hecho, 已接收, 已收, 完成',
);
const ANOTHER_DATE =
  /expir|best before|shelf|sled|mfg|manuf|produc|prod\b|order|\bpo\b|due|sched|plan|promis|request|need|deadline|ship|invoice|inspect|code|verfall|herstell|bestell|生产|有效|失效|到期|订单|计划|检验/i;

const ARRIVAL = /deliver|recei|rcv|arriv|shipped|liefer|eingang|收|到货/i;
const COUNT = /qty|quant|pcs|pieces|units|menge|数/i;
const STILL_TO_COME = /\b(?:to|not|open|remaining|outstanding|stock uom)\b|offen|[未应待]/i;

function sampleOf({ rows }: Receipts, column: number): Cell[] {
  return rows.slice(0, SAMPLE_ROWS).flatMap(({ all }) => (all[column]?.text ? all[column] : []));
}

function isCount({ text, type }: Cell): boolean {
  return type !== 'date' && /^-?\d[\d.,' ]*$/.test(text) && parseSpelling(text) === null;
}

/** An ERP's "Material" is often the plant's own number, with the maker's part number in another column. */
function moduleColumn(table: Receipts, { resolveModule }: Options): number | null {
  const moduleOf = moduleFinder(resolveModule);
  const holdsModules = (column: number): boolean => sampleOf(table, column).some(({ text }) => moduleOf(text));
  const { module } = table.columns;
  if (module !== null && holdsModules(module)) return module;
  // Business Central heads an item's number "No.".
  const others = columnsNamed(table.headers, [...RECEIPT_COLUMNS.module.names, 'No.', ...DESCRIPTIONS]);
  return others.find(holdsModules) ?? module;
}

/** A heading that is not known, such as "Qty this delivery", may hold what came, and "Quantity" what was ordered. */
function hasRivalQuantity(table: Receipts, quantity: number): boolean {
  const { headers, rows } = table;
  if (columnsNamed(headers, [...ARRIVED_QUANTITIES, ...DATE_OR_COUNT]).includes(quantity)) return false;
  return headers.some((heading, column) => {
    if (!ARRIVAL.test(heading) || !COUNT.test(heading) || STILL_TO_COME.test(heading)) return false;
    return rows.some(({ all }) => all[column] && isCount(all[column]) && all[column].text !== all[quantity]?.text);
  });
}

/** Lets the cells decide where a heading can mean two things. A person's choice stands. */
export function settleColumns(table: Receipts, options: Options): Receipts {
  const { mapping = {} } = options;
  const columns = { ...table.columns };
  if (mapping.module === undefined) columns.module = moduleColumn(table, options);
  const counted = columnsNamed(table.headers, DATE_OR_COUNT).find((column) => {
    const cells = sampleOf(table, column);
    // A column of ones and zeros is a tick, not a count.
    const isTicks = cells.every(({ text }) => /^[01]$/.test(text));
    return !isTicks && cells.filter(isCount).length > cells.length / 2 && !Object.values(mapping).includes(column);
  });
  if (counted !== undefined && mapping.quantity === undefined) columns.quantity = counted;
  if (counted === columns.receivedOn) {
    columns.receivedOn =
      columnsNamed(table.headers, RECEIPT_COLUMNS.receivedOn.names).find((at) => at !== counted) ?? null;
  }
  if (mapping.quantity === undefined && columns.quantity !== null && hasRivalQuantity(table, columns.quantity)) {
    return withColumns({ ...table, contested: [...table.contested, 'quantity'] }, { ...columns, quantity: null });
  }
  return RECEIPT_FIELDS.every((field) => columns[field] === table.columns[field]) ? table : withColumns(table, columns);
}

/** With no date the lots count as received today, which must not happen because a heading was not recognised. */
export function unreadDate(table: Receipts, { mapping = {} }: Options): Refusal[] {
  const { source, headers, columns, contested } = table;
  if (columns.receivedOn !== null || mapping.receivedOn !== undefined || contested.includes('receivedOn')) return [];
  const dated = headers.filter((heading, column) => {
    if (ANOTHER_DATE.test(heading) || Object.values(columns).includes(column)) return false;
    const cells = sampleOf(table, column);
    return cells.length > 0 && cells.every(({ text }) => !/^[\d.,]{5}\d*$/.test(text) && parseSpelling(text) !== null);
  });
  if (dated.length === 0) return [];
  const choices = dated.map((heading) => `"${heading.slice(0, 80)}"`).join(', ');
  const message = `${source} has dates under ${choices}. Say which column holds the date of receipt, or that none does.`;
  return [new Refusal('invalid', 'which-date', message, { source, choices })];
}
