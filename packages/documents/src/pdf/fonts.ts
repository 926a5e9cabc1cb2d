import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import type { Pdf } from './pdf.js';

const FILES = {
  latin: '@expo-google-fonts/noto-sans/400Regular/NotoSans_400Regular.ttf',
  latinBold: '@expo-google-fonts/noto-sans/700Bold/NotoSans_700Bold.ttf',
  chinese: '@expo-google-fonts/noto-sans-sc/400Regular/NotoSansSC_400Regular.ttf',
  chineseBold: '@expo-google-fonts/noto-sans-sc/700Bold/NotoSansSC_700Bold.ttf',
};
type Face = keyof typeof FILES;

const files = new Map<Face, Buffer>();
/** Not shared between documents: embedding a font makes fontkit forget which letter an accent's base glyph is. */
const opened = new WeakMap<Pdf, Partial<Record<Face, Font>>>();

/** Read on first use: the Chinese faces are 10 MB each, and many documents need neither. */
function fontOf(pdf: Pdf, face: Face): Font {
  const bytes = files.get(face) ?? readFileSync(createRequire(import.meta.url).resolve(FILES[face]));
  const fonts = opened.get(pdf) ?? {};
  files.set(face, bytes);
  opened.set(pdf, fonts);
  return (fonts[face] ??= create(bytes) as Font);
}

export interface Run {
  text: string;
  font: Font;
}

/**
 * Splits text into stretches that one font can draw. A character that no font has is printed as its code point, so
 * that two different names never look the same.
 */
export function runsOf(pdf: Pdf, text: string, bold: boolean): Run[] {
  const latin = fontOf(pdf, bold ? 'latinBold' : 'latin');
  if (/^[ -~]*$/.test(text)) return [{ text, font: latin }];

  const runs: Run[] = [];
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    const font = latin.hasGlyphForCodePoint(codePoint) ? latin : fontOf(pdf, bold ? 'chineseBold' : 'chinese');
    const run = font.hasGlyphForCodePoint(codePoint)
      ? { text: character, font }
      : { text: `[U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}]`, font: latin };
    const last = runs.at(-1);
    if (last?.font === run.font) last.text += run.text;
    else runs.push(run);
  }
  return runs;
}
