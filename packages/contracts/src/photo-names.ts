import { type Pattern, PATTERNS } from './panel.js';

/** Whole words, in the languages of the floor. */
const WORDS: Record<Pattern, readonly string[]> = {
  black: ['black', 'blk', 'schwarz', 'negro', 'noir'],
  white: ['white', 'wht', 'weiss', 'weiß', 'blanco', 'blanc'],
  red: ['red', 'rot', 'rojo', 'rouge'],
  green: ['green', 'grn', 'grün', 'gruen', 'verde', 'vert'],
  blue: ['blue', 'blu', 'blau', 'azul', 'bleu'],
  gray: ['gray', 'grey', 'gry', 'midgray', 'midgrey', 'grau', 'gris'],
  sidelight: ['sidelight', 'sidelit', 'streiflicht', 'seitenlicht'],
};

/** Chinese and Japanese put no space between words. */
const CHARACTERS: Record<Pattern, RegExp> = {
  black: /[黑黒]/,
  white: /白/,
  red: /[红紅赤]/,
  green: /[绿綠緑]/,
  blue: /[蓝藍青]/,
  gray: /灰/,
  sidelight: /[侧側]光/,
};

const NOT_A_PHOTO = /\.(db|ini|txt|log|csv|json|xml|xmp|aae|thm|md|pdf|docx?|xlsx?|lnk|tmp|bak|zip|mov|mp4|ya?ml)$/i;

function baseName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
}

/** The pattern that a name such as `SN 0042_GREY (1).JPG` holds. Of several, the last counts: serials come first. */
export function patternOfFileName(name: string): Pattern | null {
  const words = baseName(name)
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, '$1$3 $2')
    .toLowerCase()
    .replace(/side[\s_.-]+li/g, 'sideli')
    .match(/\p{Script=Latin}+|\p{Script=Han}+/gu);
  const named = (words ?? []).flatMap((word) =>
    PATTERNS.filter((pattern) => WORDS[pattern].includes(word) || CHARACTERS[pattern].test(word)),
  );
  if (named.includes('sidelight')) return 'sidelight';
  // Odd capitals, as in `GReen`, are not the start of a word.
  const plain = baseName(name)
    .toLowerCase()
    .split(/[^a-z]+/);
  return named.at(-1) ?? PATTERNS.find((pattern) => plain.includes(pattern)) ?? null;
}

export function isCalibrationFile(name: string): boolean {
  return baseName(name).toLowerCase() === 'calibration.json';
}

/** A file that says how the photos beside it were taken. */
export function isCaptureFile(name: string): boolean {
  return baseName(name).toLowerCase() === 'capture.json' || isCalibrationFile(name);
}

/** What systems and people leave in a unit's folder that is neither a photo nor a capture file. */
export function isStrayFile(name: string): boolean {
  if (isCaptureFile(name)) return false;
  const base = baseName(name);
  return /^[.~]/.test(base) || NOT_A_PHOTO.test(base) || base.endsWith(':Zone.Identifier') || name.includes('__MACOSX');
}
