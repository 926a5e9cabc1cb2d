import { serialToIso } from '../values/serial-dates.js';
import type { Cell } from './sheet.js';

/** Formats that a workbook names by number alone. 27 to 36 and 50 to 58 are the East Asian dates and times. */
export function builtInFormat(id: number): string {
  if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'h:mm:ss';
  if (id === 46) return '[h]:mm:ss';
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return 'yyyy-mm-dd';
  if (id === 9 || id === 10) return '0%';
  return id === 2 ? '0.00' : 'General';
}

function plainDigits(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

function clockText(days: number): string {
  const seconds = Math.round(days * 86_400);
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return fields.map((field) => String(field).padStart(2, '0')).join(':');
}

/** Applies the formats that people put on identifiers: `00000`, `000-000`, `"L"0000` and `0.00`. */
function identifierText(value: number, format: string): string {
  const fixed = /^(0+)\.(0+)$/.exec(format);
  if (fixed && value >= 0) {
    const text = value.toFixed(Math.min(fixed[2]?.length ?? 0, 20)).padStart(format.length, '0');
    return Number(text) === value ? text : plainDigits(value);
  }
  const tokens: string[] = format.match(/"[^"]*"|\\.|[_*].|./g) ?? [];
  const places = tokens.filter((token) => token === '0').length;
  const isMask = places > 0 && tokens.every((token) => /^(?:["\\_*]|[0\- ]$)/.test(token));
  if (!isMask || !Number.isSafeInteger(value) || value < 0) return plainDigits(value);
  const digits = String(value).padStart(places, '0');
  let used = 0;
  let next = digits.length - places;
  const pieces = tokens.map((token) => {
    if (token !== '0') return /^[_*]/.test(token) ? '' : token.replace(/^\\|"/g, '');
    const piece = digits.slice(used, ++next);
    used = next;
    return piece;
  });
  return pieces.join('').trim();
}

/** How a format shows a stored number. A percentage reads as shown: 85% is 85. */
export function numberCellMaker(fullFormat: string, is1904: boolean): (value: number) => Cell {
  const format = fullFormat.split(';')[0] ?? '';
  const codes = format.replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general|g\/.*|E[+-]/gi, '');
  const isDate = /[dy]/i.test(codes) || (/m/i.test(codes) && !/[hs]/i.test(codes));
  const isClock = /[hs]/i.test(codes);
  return (value) => {
    if (isClock && !isDate && (value < 1 || codes.includes('['))) return { text: clockText(value) };
    const iso = isDate || isClock ? serialToIso(value, is1904) : null;
    if (iso) return { text: iso, type: 'date' };
    if (!codes.includes('%')) return { text: identifierText(value, format), number: value };
    const percent = plainDigits(value * 100);
    return { text: `${percent}%`, number: Number(percent) };
  };
}
