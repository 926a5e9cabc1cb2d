import { takeField, type CartonLabel, type LabelField } from './carton-label.js';

/** Best first. A distributor's own number goes by `PN` beside an `MPN`, and is then not the maker's. */
const KEYS: [LabelField, string][] = [
  [
    'makerPart',
    'pm mpn mfrpn mfgpn mfrpart mfrpartno mfrpartnumber manufacturerpartnumber model 型号 pn partno partnumber part 料号',
  ],
  ['customerPart', 'cpn custpn customerpn customerpart mc'],
  ['quantity', 'qty quantity q 数量'],
  ['lotNumber', 'lot lotno lotnumber lotcode lotid batch batchno 批号 批次'],
  ['dateCode', 'dc datecode 周期'],
  // A distributor's "PO" is its own order, where it gives the customer's as well.
  ['orderNumber', 'cpo custpo po pono 订单号'],
  ['maker', 'mfr manufacturer maker'],
  ['origin', 'coo origin'],
  ['serial', 'sn serial serialno'],
];

const KEY =
  /(?:^|[\s,;|&{\p{Cc}])"?((?:(?:lot|part|batch|po|serial) (?:no|number|code)\.?|date code|mf[rg] p\/?n)|\p{L}[\p{L}\d_/#.]{0,24})"? ?[:=](?!\/\/)/giu;

function pairsOf(text: string): [key: string, value: string][] {
  const keys = [...text.matchAll(KEY)];
  const spans = keys.map((key, place) => text.slice(key.index + key[0].length, keys[place + 1]?.index));
  const isSpaced =
    keys.slice(1).every(([written]) => written.startsWith(' ')) &&
    !spans.slice(0, -1).some((span) => /[,;|]\s*$/.test(span));
  return keys.map(([, key = ''], place) => {
    const span = spans[place]!.replace(/^[\s"]+|[\s",;|}\p{Cc}]+$/gu, '');
    // Between spaces, a value may be followed by marks and an address that have no key.
    const value = isSpaced ? span.replace(/(?:^| )(?:RoHS\b|https?:).*/is, '') : span;
    return [key.toLowerCase().replace(/[^\p{L}\d]/gu, ''), value === 'null' ? '' : value];
  });
}

/** Reads a distributor's or a supplier's own code: `{pm:…,qty:…}`, `QTY:… MPN:…`, or JSON. False where it is none. */
export function readKeyValues(label: CartonLabel, text: string): boolean {
  const pairs = pairsOf(text.replace(/[：，；]/g, (mark) => mark.normalize('NFKC'))).filter(
    ([, value]) => value !== '',
  );
  const found = KEYS.flatMap(([field, keys]) => {
    const best = keys.split(' ').find((key) => pairs.some(([written]) => written === key));
    return pairs.filter(([key]) => key === best).map(([, value]) => ({ field, value }));
  });
  if (found.length < 2) return false;
  label.format = 'key-value';
  for (const { field, value } of found) takeField(label, field, value);
  return true;
}
