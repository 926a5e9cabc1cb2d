import { columnsNamed, keyOf, names } from '../read/header.js';
import { cellRefusal, withColumns, type Table, type TableRow } from '../read/table.js';
import { numberReader, type DecimalMark } from '../values/numbers.js';
import { ACCEPTED_QUANTITIES, BASE_QUANTITIES, ENTRY_QUANTITIES, type ReceiptField } from './columns.js';

type Row = TableRow<ReceiptField>;

const PIECES = names(`pcs, pcs., pc, pce, pces, piece, pieces, ea, each, unit, units, unit(s), un, und, unid, ud, uds,
  unidad, unidades, unidade, unité, unités, unité(s), nos, no, nr, stk, stk., st, stck, stück, einheit, einheiten, pz, pç,
  pza, pièce, pièces, szt, ks, set, sets, panel, panels, module, modules, c62, h87, 片, 个, 個, 件, 块, 塊, 只, 台, 套, 枚, 개, 单位`);
const PIECE_KEYS = new Set(PIECES.map(keyOf));
const PACK =
  /\b(?:box(?:es)?|bx|cartons?|ctns?|car|kar|kartons?|ct|cases?|cs|trays?|pallets?|pal|plt|pack(?:age)?s?|pa[ck]|pkg?|crates?|reels?|dozens?|doz|dz|k ?pcs|cajas?|caixas?|cx)\b|[箱盒包托盘打]|千/i;

const ENTRY_UNITS = names(
  'Unit of entry, EUn, UnE, Erfassungsmengeneinheit, ErfassME, EME, UM registro, UMR, UM entrada, Unité de saisie, 录入单位, 输入单位',
);
const UNITS = names(`UOM, U/M, UM, Unit of measure, Unit of measure code, Units of measure, UOM code, UOM name,
  Transaction UOM, Purchase UOM, Purchase unit, Order unit, Base unit of measure, Base unit, BUn, Mengeneinheit, ME, BME,
  主计量单位, 主计量, 计量单位, 库存单位, 采购单位`);
/** These may also head a business unit or a company. */
const LOOSE_UNITS = names('Unit, Units, Einheit, Unité, Unidad, Unidade, 单位, 單位');
const STOCK_UNITS = names('Stock UOM, Primary UOM, 基本单位');
const FACTORS = names(
  'Conversion factor, UOM conversion factor, Conversion, Conv factor, Qty per unit of measure, Umrechnungsfaktor, 换算率, 换算系数',
);
const PACK_SIZES = [
  ...names('Pcs, Pieces, Qty, Quantity, Units').flatMap((what) =>
    names('box, carton, ctn, case, pack, tray').flatMap((pack) => [`${what} per ${pack}`, `${what}/${pack}`]),
  ),
  ...names('Pack size, Box size, 每箱数量, 装箱数量, 装箱数, 箱规'),
];
const REJECTED = names('Rejected quantity, Rejected qty, Quantity rejected, Qty rejected');

function unitColumn({ headers, columns }: Table<ReceiptField>): number | undefined {
  const entered = columnsNamed(headers, ENTRY_QUANTITIES);
  const entryUnits = columnsNamed(headers, ENTRY_UNITS);
  const units = columnsNamed(headers, [...UNITS, ...LOOSE_UNITS]);
  if (entered.includes(columns.quantity ?? -1)) return entryUnits[0] ?? units[0];
  return units[0] ?? (entered.length === 0 ? entryUnits[0] : undefined) ?? columnsNamed(headers, STOCK_UNITS)[0];
}

/** "Box of 40", "BOX40" and "Dozen" carry their own size. */
function sizeInName(unit: string): number | null {
  if (/^(?:dozens?|doz|dz|打)$/i.test(unit)) return 12;
  if (/^(?:k ?pcs|千[片个件])$/i.test(unit)) return 1000;
  const size = /^\D*([1-9]\d{0,4})\D*$/.exec(unit)?.[1];
  return size && PACK.test(unit.replace(size, ' ')) ? Number(size) : null;
}

/** Reads the quantity as pieces, converting boxes where the file says how, and asking where it does not. */
export function piecesReader(
  table: Table<ReceiptField>,
  decimalMark: DecimalMark | undefined,
): (row: Row) => number | null {
  const { headers, columns } = table;
  const isQuantity = (some: string[]): boolean => columnsNamed(headers, some).includes(columns.quantity ?? -1);

  /** Reads one more column of the same rows. */
  function columnReader(column: number | null | undefined, whole: boolean): (row: Row) => number | null {
    if (column == null) return () => null;
    let read: ReturnType<typeof numberReader<'value'>> | undefined;
    return (row) => {
      const value = row.all[column];
      if (!value) return null;
      read ??= numberReader(withColumns(table, { value: column }), ['value'], { whole, units: PIECES, decimalMark });
      return read({ ...row, cells: { value } }, 'value');
    };
  }
  const named = (some: string[]): number | undefined =>
    columnsNamed(headers, some).find((at) => at !== columns.quantity);

  const readWhole = numberReader(table, ['quantity'], { whole: true, units: PIECES, decimalMark });
  // Only a column of whole packs can take 1.200 for twelve hundred.
  const hasPartPacks = table.rows.some(({ cells }) => /[.,](?:\d?[1-9]|[1-9]0+)$/.test(cells.quantity.text));
  const readPacks = columnReader(columns.quantity, !hasPartPacks);
  const readBase = columnReader(named(BASE_QUANTITIES), true);
  const readFactor = columnReader(named(FACTORS), false);
  const readPackSize = columnReader(named(PACK_SIZES), true);
  // ERPNext parts what came into accepted and rejected.
  const readRejected = columnReader(isQuantity(ACCEPTED_QUANTITIES) ? named(REJECTED) : null, true);

  const heading = headers[columns.quantity ?? -1] ?? '';
  const headedUnit = PACK.test(heading) ? (/[([（](.+)[)\]）]/.exec(heading)?.[1] ?? heading) : null;
  const isBase = isQuantity(BASE_QUANTITIES);
  const unitAt = isBase ? undefined : unitColumn(table);
  const isLoose = columnsNamed(headers, LOOSE_UNITS).includes(unitAt ?? -1);

  /** The unit, where it is not pieces. */
  function packOf(row: Row): string | null {
    const unit = headedUnit ?? row.all[unitAt ?? -1]?.text ?? '';
    if (unit === '') return !isBase && (readFactor(row) ?? 1) > 1 ? 'box' : null;
    if (PIECE_KEYS.has(keyOf(unit))) return null;
    return isLoose && !headedUnit && !PACK.test(unit.replace(/\d+/, ' ')) ? null : unit.slice(0, 40);
  }

  return (row) => {
    const unit = packOf(row);
    const count = unit === null ? readWhole(row, 'quantity') : readPacks(row);
    if (count === null) return null;
    const came = count + (readRejected(row) ?? 0);
    if (unit === null) return came;
    // A factor of 1 only says that the stock is kept in boxes too.
    const size = [readFactor(row), readPackSize(row), sizeInName(unit)].find((given) => given !== null && given > 1);
    const base = size ? null : readBase(row);
    const pieces = size
      ? Number((came * size).toFixed(6))
      : base !== null && Math.abs(base) > Math.abs(came)
        ? base
        : NaN;
    if (Number.isSafeInteger(pieces)) return pieces;
    const complaint = `is counted in "${unit}", and the file does not say how many pieces that makes. Give the quantity in pieces, or add a column "Pcs per box".`;
    throw cellRefusal(table, row, 'quantity', 'quantity-not-pieces', complaint, { unit });
  };
}
