import { z } from 'zod';
import { Refusal } from './errors.js';

/** Half an emoji, as a cut-off paste leaves it, and U+FFFF are no characters: PostgreSQL and XML refuse or change them. */
function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD').replace(/\p{Noncharacter_Code_Point}/gu, '');
}

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cf}\p{Noncharacter_Code_Point}\u2800]/gu;
/** Joiners and variation selectors shape some scripts and emoji, so a name keeps them after such a character. */
const SHAPING = /^[\u200C\u200D\p{Variation_Selector}]$/u;

/** For keys: two texts that look the same are the same. */
export function withoutInvisibles(text: string): string {
  return text.replace(INVISIBLE, '');
}

function asItLooks(text: string): string {
  const isShaping = (character: string, at: number): boolean =>
    SHAPING.test(character) && text.charCodeAt(at - 1) > 0x7f;
  const seen = text.replace(INVISIBLE, (character, at: number) => (isShaping(character, at) ? character : ''));
  return withoutInvisibles(seen).trim() ? wellFormed(seen).trim() : '';
}

/** A name or number that a person types on one line. */
export function lineOfText(maxLength: number): z.ZodString {
  return z
    .string()
    .overwrite(asItLooks)
    .normalize()
    .min(1, 'must not be empty')
    .max(maxLength)
    .regex(/^\P{Cc}*$/u, 'must not hold control characters');
}

/** A reason or a note, perhaps of several lines. Postgres cannot store NUL. */
export function proseText(maxLength: number): z.ZodString {
  return z
    .string()
    .overwrite((text) => (withoutInvisibles(text).trim() ? wellFormed(text).trim() : ''))
    .min(1, 'must not be empty')
    .max(maxLength)
    .refine((text) => !text.includes('\0'), 'must not hold NUL characters');
}

/** Decodes JSON or YAML as editors and shells save them: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeUnicode(bytes: Uint8Array, source: string): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal('invalid', 'not-unicode', `${source} is not valid ${encoding} text. Save it as UTF-8.`, {
      source,
    });
  }
}

export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The form under which two serials are the same unit. Scanners follow Caps Lock, so case does not count. */
export function serialKey(serial: string): string {
  return withoutInvisibles(serial).normalize('NFKC').trim().toUpperCase();
}

/** What stands for the serial of a panel that has none. It means nothing outside its lot. */
export function isSampleNumber(serial: string): boolean {
  return /^#\d+$/.test(serial);
}
