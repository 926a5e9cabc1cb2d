import type { Sentence } from '@panelgate/contracts';
import { columnsNamed, names } from '../read/header.js';
import { skippedRow, type Table, type TableRow } from '../read/table.js';
import type { Line } from './child-rows.js';
import { DESCRIPTIONS, type ReceiptField } from './columns.js';
import { moduleFinder, moduleLikeness } from './modules.js';
import type { Movement } from './movements.js';
import type { ValueOptions } from './receipt-row.js';

type Row = TableRow<ReceiptField>;

/** A person's word on single rows, by their numbers. */
export interface RowChoices {
  skipRows?: readonly number[] | undefined;
  keepRows?: readonly number[] | undefined;
}

const ASKED: Sentence = { code: 'row-left-out', message: 'You chose to skip it.', params: {} };
const HIDDEN: Sentence = {
  code: 'row-hidden',
  message: 'It is hidden in the workbook, by hand or by a filter.',
  params: {},
};
const NO_GOODS: Sentence = { code: 'row-without-goods', message: 'It names no goods.', params: {} };
const NOTHING_CAME: Sentence = {
  code: 'row-not-delivered',
  message: 'It was ordered, and nothing has been delivered.',
  params: {},
};

const ORDERED = names(`Quantity, Qty, Ordered, Ordered quantity, Ordered qty, Order quantity, Order qty, Qty ordered,
  Quantity ordered, PO quantity, PO qty, Demand, Bestellmenge, Menge, 数量, 订单数量, 订购数量, 采购数量, 应收数量`);
const DISPLAY = /\b(?:tft|lcd|lcm|oled|display)\b|液晶|显示屏|显示模组/i;
const ACCESSORY =
  /\b(?:cable|ffc|fpc|bezel|bracket|connector|foam|film|frame|gasket|tape|screw|adapter|board|cover|freight|tray)s?\b|排线|支架|连接器|泡棉|保护膜|螺[丝钉]|运费/i;

/**
 * A module that is skipped goes into stock uninspected. So an unknown part is other goods only if nothing suggests a
 * module: its number, its description, or a lot from a supplier of modules.
 */
function otherGoodsTest({ rows, headers }: Table<ReceiptField>, options: ValueOptions): (row: Row) => boolean {
  const moduleOf = moduleFinder(options.resolveModule);
  const supplierOf = ({ cells }: Row): string => cells.supplier.text.toLowerCase();
  const suppliers = new Set(rows.filter(({ cells }) => moduleOf(cells.module.text)).map(supplierOf));
  // With no module at all, the column is more likely wrong than the whole list.
  if (!options.moduleNames || suppliers.size === 0) return () => false;
  const isLikeModule = moduleLikeness(options.moduleNames);
  const descriptions = columnsNamed(headers, DESCRIPTIONS);
  return (row) => {
    const { module, lotNumber } = row.cells;
    if (module.text === '' || module.text.startsWith('#') || moduleOf(module.text)) return false;
    const words = [module.text, ...descriptions.map((column) => row.all[column]?.text ?? '')].join(' ');
    if (isLikeModule(module.text)) return false;
    if (ACCESSORY.test(words)) return true;
    return !DISPLAY.test(words) && !isLikeModule(words) && !(lotNumber.text !== '' && suppliers.has(supplierOf(row)));
  };
}

/** Leaves out the rows that are no receipts of modules, each with its reason. */
export function siftRows(
  table: Table<ReceiptField> & { rows: readonly Line[] },
  movementOf: (row: Row) => Movement,
  options: ValueOptions & RowChoices,
): Table<ReceiptField> {
  const [unwanted, kept] = [new Set(options.skipRows), new Set(options.keepRows)];
  const isOtherGoods = otherGoodsTest(table, options);
  const listsOrders = columnsNamed(table.headers, ORDERED).some((column) => column !== table.columns.quantity);

  function reasonToSkip(row: Line): Sentence | null {
    if (unwanted.has(row.number)) return ASKED;
    if (kept.has(row.number) || row.overflows) return null;
    if (row.hidden) return HIDDEN;
    const { module, lotNumber, quantity } = row.cells;
    if (module.text === '' && lotNumber.text === '') {
      // Odoo heads each group of a grouped list with its name and count, and sums the quantities there.
      if ((row.isGrouped && quantity.text === '') || / \(\d+\)$/.test(row.all[0]?.text ?? '')) return NO_GOODS;
    }
    if (isOtherGoods(row)) {
      const value = module.text.slice(0, 80);
      return { code: 'row-other-goods', message: `It is other goods: "${value}" is not a module.`, params: { value } };
    }
    const movement = movementOf(row);
    if (movement.kind === 'no-receipt') return movement.reason;
    const isNil = /^0+(?:[.,]0*)?$/.test(quantity.text) || (quantity.text === '' && lotNumber.text === '');
    return listsOrders && isNil && module.text !== '' ? NOTHING_CAME : null;
  }

  const skipped = [...table.skipped];
  const rows = table.rows.filter((row) => {
    const reason = reasonToSkip(row);
    if (reason) skipped.push(skippedRow(row.number, row.all, reason));
    return !reason;
  });
  return { ...table, rows, skipped };
}
