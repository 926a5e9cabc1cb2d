/** A scanner presses the keys of a US keyboard, and the computer types what its own layout has on them. */
interface Layout {
  /** Shows that a scan was typed in this layout. */
  sign: RegExp;
  typed: string;
  meant: string;
}

/** Shift with the digits 0 and 9 and the full stop, as most of Europe has them. */
const EUROPE = { typed: '=):;_-/&', meant: ')(><?/&^' };

const LAYOUTS: Layout[] = [
  {
    // Russian and Ukrainian, which leave no Latin letter.
    sign: /^[^A-Za-z]*\p{sc=Cyrillic}[^A-Za-z]*$/u,
    typed: 'йцукенгшщзхъфывапролджэячсмитьбюЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮіІїЇєЄ.,№";:?/',
    meant: 'qwertyuiop[]asdfghjkl;\'zxcvbnm,.QWERTYUIOP{}ASDFGHJKL:"ZXCVBNM<>sS]}\'"/?#@$^&|',
  },
  // German, and Swiss with its apostrophe.
  { sign: /^.{0,4}ü=:/, typed: `${EUROPE.typed}üßzyZY§?'`, meant: `${EUROPE.meant}[-yzYZ#_-` },
  // Nordic, then Italian.
  { sign: /^.{0,4}å=:/, typed: `${EUROPE.typed}å+?`, meant: `${EUROPE.meant}[-_` },
  { sign: /^.{0,4}è=:/, typed: `${EUROPE.typed}è'?£`, meant: `${EUROPE.meant}[-_#` },
  // British, which differs only in a few marks.
  { sign: /£/, typed: '£"@#~', meant: '#@"\\|' },
];

/** The scan as the scanner meant it, where the scan itself shows which other layout typed it. */
export function retype(scan: string): string | null {
  const layout = LAYOUTS.find(({ sign }) => sign.test(scan));
  return layout ? scan.replace(/./gu, (character) => layout.meant[layout.typed.indexOf(character)] ?? character) : null;
}
