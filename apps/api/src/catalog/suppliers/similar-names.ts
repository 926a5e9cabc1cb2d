import { supplierKey, type SupplierView } from './suppliers.js';

const LEGAL_FORMS =
  /\b(co|company|corp|corporation|inc|incorporated|ltd|limited|llc|plc|gmbh|ag|kg|bv|nv|sa|sas|srl|spa|oy|ab|kk|pte|pty|sdn|bhd)\b|股份|有限责任|有限|公司|株式会社/gu;
const MOST_OFFERED = 5;

/** What is left of a name without its accents, punctuation and legal form. */
function stemOf(name: string): string[] {
  const plain = supplierKey(name)
    .normalize('NFD')
    .replace(/\p{M}|\./gu, '')
    .normalize();
  const stem = plain.replace(LEGAL_FORMS, '').replace(/[^\p{L}\p{N}]/gu, '');
  return Array.from(stem || plain);
}

/** Letters added, dropped, changed or swapped with their neighbour. */
function typosBetween(one: string[], other: string[]): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= other.length; j++) {
      const isSwap = one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      const changed = at(i - 1, j - 1) + (one[i - 1] === other[j - 1] ? 0 : 1);
      row.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, changed, isSwap ? at(i - 2, j - 2) + 1 : Infinity));
    }
  }
  return at(one.length, other.length);
}

/** Null where the two are too far apart to be one name mistyped or cut short. */
function distanceOf(typed: string[], known: string[]): number | null {
  const shorter = Math.min(typed.length, known.length);
  // A Chinese character carries about as much as two or three letters.
  const weight = /\p{Script=Han}/u.test(typed.join('')) ? 2 * shorter : shorter;
  const allowed = weight < 4 ? 0 : weight < 9 ? 1 : 2;
  const typos = Math.abs(typed.length - known.length) > allowed ? Infinity : typosBetween(typed, known);
  if (typos <= allowed) return typos;
  const [a, b] = [typed.join(''), known.join('')];
  return weight >= 6 && (a.includes(b) || b.includes(a)) ? allowed + 1 : null;
}

/** The suppliers that a name nearly matches, nearest first. None where it is a known name. */
export function similarSuppliers(name: string, suppliers: SupplierView[]): SupplierView[] {
  const namesOf = (supplier: SupplierView): string[] => [supplier, ...supplier.otherNames].map((each) => each.name);
  if (suppliers.flatMap(namesOf).some((known) => supplierKey(known) === supplierKey(name))) return [];
  const typed = stemOf(name);
  return suppliers
    .map((supplier) => ({
      supplier,
      distance: Math.min(...namesOf(supplier).map((known) => distanceOf(typed, stemOf(known)) ?? Infinity)),
    }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_OFFERED)
    .map(({ supplier }) => supplier);
}
