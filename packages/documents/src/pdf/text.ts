import { type Run, runsOf } from './fonts.js';
import type { Pdf } from './pdf.js';
import { type Tone, TONES } from './theme.js';

export interface TextStyle {
  size?: number;
  bold?: boolean;
  tone?: Tone;
  /** Overrides the tone. */
  colour?: string;
  align?: 'left' | 'center' | 'right';
}

const BODY_SIZE = 9;
const LINE_SPACING = 1.38;
const BASELINE = 1.04;
/** A line may break after a space or a hyphen, and around a Chinese character but not before its punctuation. */
const BREAKS = /(?<= )(?! )|(?<=\w-)(?=\w)|(?<=[\p{sc=Han}，。；：、])(?![，。；：、） ])|(?<![（ ])(?=\p{sc=Han})/u;

export function lineHeight({ size = BODY_SIZE }: TextStyle): number {
  return size * LINE_SPACING;
}

function printable(text: string): string {
  return text
    .normalize()
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '');
}

function select(pdf: Pdf, { font }: Run, style: TextStyle): Pdf {
  // PDFKit takes a font that fontkit has opened, though its typings do not say so.
  return pdf.font(font as unknown as Buffer).fontSize(style.size ?? BODY_SIZE);
}

export function textWidth(pdf: Pdf, text: string, style: TextStyle = {}): number {
  const runs = runsOf(pdf, printable(text), style.bold ?? false);
  return runs.reduce((sum, run) => sum + select(pdf, run, style).widthOfString(run.text), 0);
}

/** Breaks text into lines no wider than `width`. A word that is too long, such as a hash, is cut where it must be. */
export function wrapText(pdf: Pdf, text: string, width: number, style: TextStyle = {}): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split(/\r\n?|\n/)) {
    let line = '';
    let used = 0;
    const words = printable(paragraph).split(BREAKS);
    const pieces = words.flatMap((word) => (textWidth(pdf, word.trimEnd(), style) > width ? Array.from(word) : [word]));
    for (const piece of pieces) {
      if (line && used + textWidth(pdf, piece.trimEnd(), style) > width + 0.01) {
        lines.push(line.trimEnd());
        line = '';
        used = 0;
      }
      line += piece;
      used += textWidth(pdf, piece, style);
    }
    lines.push(line.trimEnd());
  }
  return lines;
}

/** One line, ending in an ellipsis where the text is too long. */
export function fitText(pdf: Pdf, text: string, width: number, style: TextStyle = {}): string {
  if (textWidth(pdf, text, style) <= width) return text;
  let kept = '';
  let used = textWidth(pdf, '…', style);
  for (const character of text) {
    used += textWidth(pdf, character, style);
    if (used > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

/** Draws one line whose top is at `y`. By the style's alignment, `x` is its left end, its centre or its right end. */
export function drawLine(pdf: Pdf, text: string, x: number, y: number, style: TextStyle = {}): void {
  const shift = { left: 0, center: 0.5, right: 1 }[style.align ?? 'left'];
  let left = shift === 0 ? x : x - shift * textWidth(pdf, text, style);
  const baseline = y + (style.size ?? BODY_SIZE) * BASELINE;
  pdf.fillColor(style.colour ?? TONES[style.tone ?? 'ink']);
  for (const run of runsOf(pdf, printable(text), style.bold ?? false)) {
    select(pdf, run, style).text(run.text, left, baseline, { lineBreak: false, baseline: 'alphabetic' });
    left += pdf.widthOfString(run.text);
  }
}

export interface TextArea {
  x: number;
  y: number;
  width: number;
}

/** Draws lines that are already wrapped, and returns their height. */
export function drawLines(pdf: Pdf, lines: string[], { x, y, width }: TextArea, style: TextStyle = {}): number {
  const anchor = { left: x, center: x + width / 2, right: x + width }[style.align ?? 'left'];
  lines.forEach((line, index) => drawLine(pdf, line, anchor, y + index * lineHeight(style), style));
  return lines.length * lineHeight(style);
}

/** Wraps and draws text in any script that the fonts cover, and returns its height. */
export function drawText(pdf: Pdf, text: string, area: TextArea, style: TextStyle = {}): number {
  return drawLines(pdf, wrapText(pdf, text, area.width, style), area, style);
}
