import { names } from '../read/header.js';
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

/** Counted in the unit that was keyed in, which SAP keeps beside the material's base unit. */
export const ENTRY_QUANTITIES = names(`Qty in unit of entry, Quantity in unit of entry, Qty in UnE, Quantity in UnE,
  Qty in Un. of Entry, Menge in ErfassME, Menge in Erfassungsmengeneinheit, Qtd. UM registro, Quantidade em UM registro,
  Ctd.en UM entrada, Cantidad en UM entrada, Qté en unité de saisie, Qté en UQS, 以录入单位表示的数量, 以输入单位计的数量`);

/** Counted in the unit of stock, whatever was bought by the box. */
export const BASE_QUANTITIES = names(`Received qty in stock UOM, Quantity base, Qty base, Base quantity, Base qty,
  Quantity pcs, Qty pcs, Quantity pieces, Qty pieces, Qty in stock UOM, Accepted qty in stock UOM, Qty as per stock UOM,
  Stock qty, Primary quantity, Primary qty, Qty in base unit, Quantity in base unit, Total pieces, Total pcs,
  基本单位数量, 基本单位实收数量, 库存基本数量, 基本数量, 实收主数量, 主数量`);

export const ACCEPTED_QUANTITIES = names('Accepted quantity, Accepted qty, Quantity accepted, Qty accepted');

export const ARRIVED_QUANTITIES = [
  ...names('received, rcvd, recd, delivered, arrived, receipt, GR, done, actual').flatMap((word) =>
    ['Quantity', 'Qty'].flatMap((quantity) => [`${quantity} ${word}`, `${word} ${quantity}`]),
  ),
  ...names(`Delivery quantity, Delivery qty, Goods receipt quantity, Product receipt quantity, Pieces received,
    Pcs received, Units received, 实收数量, 實收數量, 收货数量, 到货数量, 来料数量, 入库数量, 入庫數量, 已收数量, 实到数量,
    接收数量, 交货数量, 完成数量, Gelieferte Menge, Liefermenge, WE-Menge, Eingangsmenge, Quantité reçue, Quantité livrée,
    Cantidad recibida, Cantidad entregada, Quantidade recebida, Quantità ricevuta, 入荷数量, 입고수량`),
];

/** Where a part number may stand beside the plant's own item number. */
export const DESCRIPTIONS = names(`Description, Item description, Material description, Item name, Product name,
  Short text, Part description, Vendor item no, Vendor material number, Supplier part number, Supplier item,
  External item number, Materialkurztext, Texto breve de material, 物料名称, 存货名称, 物料描述, 品名, 规格`);

/** The number of the receipt that a line belongs to. */
export const DOCUMENT_NUMBERS = names(`Reference, ID, Document no, Document number, Material document, Receipt,
  Receipt num, Receipt number, Receipt no, Product receipt, GRN, Transfer, 单据编号, 单据号, 入库单号`);

export const RECEIPT_COLUMNS: Record<ReceiptField, ColumnSpec> = {
  supplier: {
    names: names(`Supplier name, Vendor name, Buy-from vendor name, Name of vendor, Name of supplier, Name 1, Supplier,
      Vendor, Receive from, Received from, Manufacturer, Maker, Mfr, 供应商名称, 供應商名稱, 供应商全称, 供应商, 供應商,
      供应商简称, 供货单位, 供货商, 供货方, 厂商, 廠商, Lieferantenname, Lieferant, Kreditor, Nom du fournisseur, Fournisseur,
      Nombre del proveedor, Proveedor, Nome do fornecedor, Fornecedor, Fornitore, Leverancier, Dostawca, Dodavatel,
      仕入先, 공급업체, Pay-to name, Partner, Contact, 往来单位`),
  },
  module: {
    names: names(`Module, Module ID, MPN, Manufacturer part number, Mfr part number, Mfr P/N, Part number, Part no,
      Part nr, Part num, P/N, Part, Model, Model number, Model no, Item number, Item no, Item code, Material, Product,
      Item, SKU, 模组, 模组型号, 型号, 规格型号, 型號, 料号, 料號, 物料编码, 物料号, 零件号,
      Teilenummer, Artikelnummer, Artikel, Référence article, Article, Produit, 品番, 품번, Material number, Item num,
      Product number, Product code, Product variant, Internal reference, Materialnummer, Produkt, Producto, Produto,
      Materiale, Articolo, 物料代码, 物料长代码, 存货编码, 存货代码, 物料, 产品, Référence`),
  },
  lotNumber: {
    names: names(`Lot number, Lot no, Lot nr, Lot num, Lot, Lot code, Lot ID, Supplier lot, Vendor lot, Lot/Batch,
      Batch/Lot, Batch number, Batch no, Batch, 批号, 批次号, 批次, 生产批号, 批號, Charge, Chargennummer, Los, Lote, ロット,
      Lot/Serial number, Lot/Serial numbers, Lot/Serial number name, Lot/Serial, Lot/Serial no, Lot name, Batch ID,
      Supplier batch, Vendor batch, Supplier lot number, Vendor lot number, Chargennr, Losnummer, Numéro de lot,
      Número de lote, Lotto, Partia, 批次/序列号, 供应商批号`),
  },
  // What came stands before a bare "Quantity", which beside it is what was ordered.
  quantity: {
    names: [
      ...ARRIVED_QUANTITIES,
      ...names('Quantity base, Quantity pcs, Qty pcs, Quantity pieces, Qty pieces'),
      ...names(`Quantity, Qty, Lot size, Lot qty, Pieces, Pcs, Count, 数量, 數量, 批量, Menge, Anzahl, Quantité, Cantidad,
        수량, Quantidade, Qtd, Quantità, Aantal, Ilość, Transaction quantity, Transaction qty`),
      ...ENTRY_QUANTITIES,
      ...ACCEPTED_QUANTITIES,
      ...BASE_QUANTITIES,
    ],
  },
  receivedOn: {
    optional: true,
    names:
      names(`Received on, Received date, Date received, Receipt date, Date of receipt, Receiving date, Receive date,
      Received at, Received, Rcvd date, Rcvd, GR date, Goods receipt date, Product receipt date, Arrival date, Arrived,
      Posting date, Pstng date, Postg date, Effective date, Date of transfer, Date done, Transaction date, Physical date,
      Delivery date, Delivered, Date, 收货日期, 到货日期, 来料日期, 入库日期, 入庫日期, 接收日期, 收貨日期, 过账日期, 过帐日期,
      记账日期, 日期, 业务日期, 单据日期, Wareneingang, Eingangsdatum, Eingang, Buchungsdatum, Buch.dat., Datum,
      Date de réception, Date comptable, Date effective, Fecha de recepción, Fecha de contabilización, Fe.contabilización,
      Fecha contab., Fecha, Data de recebimento, Data de lançamento, Data lçto., Data di registrazione, 入荷日, 転記日付, 입고일`),
  },
  orderNumber: {
    optional: true,
    names: names(`Order number, Order no, Purchase order, PO number, PO no, PO, Order,
      采购订单号, 采购订单, 采购单号, 订单号, 訂單號, Bestellnummer, Bestellung, PO num, Purchasing document, Pedido, 订单单号`),
  },
  dateCode: { optional: true, names: names('Date code, D/C, 生产周期, 日期代码, 周期') },
};
