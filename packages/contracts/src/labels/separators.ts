export const GS = '\x1d';
export const RS = '\x1e';
export const EOT = '\x04';

/** How scanners are set to type each separator, and how Windows and Unicode draw it. */
const STAND_INS: [RegExp, string][] = [
  [/[{<[](?:GS|FNC1|0x1D|0?29)[}>\]]|\\x1d|\\u001d|\^\]|~d?029|%1D|&#(?:29|x1d);|[↔␝]/gi, GS],
  [/[{<[](?:RS|0x1E|0?30)[}>\]]|\\x1e|\\u001e|\^\^|~d?030|%1E|&#(?:30|x1e);|[▲␞]/gi, RS],
  [/[{<[](?:EOT|0x04|00?4)[}>\]]|\\x04|\\u0004|\^D$|~d?004|%04$|&#x?0?4;|[♦␄]/gi, EOT],
];

/** A function key as a terminal or a scanner's log writes it, or signs that no value holds. */
const MARK = String.raw`(?:\x1b(?:\[\d+~|O[P-S])|[{<[]F\d\d?[}>\]]|[^\p{L}\p{N} ./#_+()-])+?`;
const MARKED_HEADER = new RegExp(String.raw`^(.{0,4}\[\)>?)(${MARK})?(0[56])(${MARK})(?=[\dA-Za-z])(.*)$`, 'su');

/** The header shows what stands for each separator: RS comes before the format's number, and GS after it. */
function restoreMarked(scan: string): string {
  const [, header, rs, format, gs = GS, body = ''] = MARKED_HEADER.exec(scan.slice(0, 40)) ?? [];
  if (gs.includes(GS)) return scan;
  const data = body + scan.slice(40);
  const records = rs && rs !== gs ? data.split(rs) : [data];
  // What follows the last value, if it is no letter or digit, stands for RS and EOT.
  const fields = records.map((record) =>
    record
      .split(gs)
      .join(GS)
      .replace(/[^\p{L}\p{N}]{1,8}$/u, ''),
  );
  return `${header}${RS}${format}${GS}${fields.join(RS)}`;
}

export function restoreSeparators(scan: string): string {
  const named = STAND_INS.reduce((text, [standIn, separator]) => text.replace(standIn, separator), scan);
  // A Mac gives function keys the codes from U+F704.
  return restoreMarked(named).replace(/[\uf704-\uf726]/g, GS);
}

const PICTURES_START = 0x2400;

/** Control characters as their Unicode pictures (␝), which a text field can hold and a person can see. */
export function showControls(raw: string): string {
  return raw.replace(/[^ -\uffff]/g, (control) => String.fromCharCode(PICTURES_START + control.charCodeAt(0)));
}

/** The reverse of `showControls`. NUL stays a picture, because Postgres cannot store it. */
export function hideControls(shown: string): string {
  return shown.replace(/[\u2401-\u241f]/g, (picture) => String.fromCharCode(picture.charCodeAt(0) - PICTURES_START));
}

/** Separators by name, for reading: few fonts have the pictures. */
export function nameSeparators(raw: string): string {
  return showControls(raw.replaceAll(GS, '{GS}').replaceAll(RS, '{RS}').replaceAll(EOT, '{EOT}'));
}
