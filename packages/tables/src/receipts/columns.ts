import type { ColumnSpec } from '../read/table.js';

export const RECEIPT_FIELDS = [
  'supplier',
  'module',
  'lotNumber',
  'quantity',
  'receivedOn',
  'orderNumber',
  'dateCode',
] as const;
export type ReceiptField = (typeof RECEIPT_FIELDS)[number];

function names(list: string): string[] {
  return list.split(/,\s*/);
}

export const RECEIPT_COLUMNS: Record<ReceiptField, ColumnSpec> = {
  supplier: {
    names: names(`Supplier name, Vendor name, Supplier, Vendor, Manufacturer, Maker, Mfr,
      供应商名称, 供应商, 供應商, 厂商, 廠商, Lieferant, Fournisseur, Proveedor, 仕入先, 공급업체`),
  },
  module: {
    names: names(`Module, Module ID, MPN, Manufacturer part number, Mfr part number, Mfr P/N, Part number, Part no,
      Part nr, Part num, P/N, Part, Model, Model number, Model no, Item number, Item no, Item code, Material, Product,
      Item, SKU, 模组, 模组型号, 型号, 规格型号, 型號, 料号, 料號, 物料编码, 物料号, 零件号,
      Teilenummer, Artikelnummer, Artikel, Référence, 品番, 품번`),
  },
  lotNumber: {
    names: names(`Lot number, Lot no, Lot nr, Lot num, Lot, Lot code, Lot ID, Supplier lot, Vendor lot, Lot/Batch,
      Batch/Lot, Batch number, Batch no, Batch, 批号, 批次号, 批次, 生产批号, 批號, Charge, Chargennummer, Los, Lote, ロット`),
  },
  quantity: {
    names: names(`Quantity received, Received quantity, Qty received, Received qty, Rcvd qty, Qty rcvd, Quantity, Qty,
      Lot size, Lot qty, Pieces, Pcs, Count, 实收数量, 收货数量, 到货数量, 来料数量, 数量, 數量, 批量,
      Menge, Anzahl, Quantité, Cantidad, 수량`),
  },
  receivedOn: {
    optional: true,
    names:
      names(`Received on, Received date, Date received, Receipt date, Date of receipt, Receiving date, Receive date,
      Received at, Received, Rcvd date, Rcvd, GR date, Arrival date, Arrived, Delivery date, Delivered, Date,
      收货日期, 到货日期, 来料日期, 入库日期, 接收日期, 收貨日期, 日期, Wareneingang, Eingangsdatum, Eingang, Datum,
      Date de réception, Fecha, 入荷日, 입고일`),
  },
  orderNumber: {
    optional: true,
    names: names(`Order number, Order no, Purchase order, PO number, PO no, PO, Order,
      采购订单号, 采购订单, 采购单号, 订单号, 訂單號, Bestellnummer, Bestellung`),
  },
  dateCode: { optional: true, names: names('Date code, D/C, 生产周期, 日期代码, 周期') },
};
