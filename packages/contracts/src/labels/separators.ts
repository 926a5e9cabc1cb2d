export const GS = '\x1d';
export const RS = '\x1e';
export const EOT = '\x04';

/** How scanners are set to type each separator, and how Windows and Unicode draw it. */
const STAND_INS: [RegExp, string][] = [
  [/[{<[](?:GS|FNC1|0x1D|0?29)[}>\]]|\\x1d|\\u001d|\^\]|[↔␝]/gi, GS],
  [/[{<[](?:RS|0x1E|0?30)[}>\]]|\\x1e|\\u001e|\^\^|[▲␞]/gi, RS],
  [/[{<[](?:EOT|0x04|00?4)[}>\]]|\\x04|\\u0004|\^D$|[♦␄]/gi, EOT],
];

export function restoreSeparators(scan: string): string {
  return STAND_INS.reduce((text, [standIn, separator]) => text.replace(standIn, separator), scan);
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
