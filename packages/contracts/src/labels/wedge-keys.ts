import { EOT, GS, RS } from './separators.js';

/** The part of a browser's KeyboardEvent that matters here. */
export interface KeyStroke {
  key: string;
  code: string;
  ctrlKey: boolean;
  altKey: boolean;
}

const CONTROL_KEYS = new Map([
  [']', GS],
  ['BracketRight', GS],
  ['^', RS],
  ['Digit6', RS],
  ['KeyD', EOT],
]);

/** Turns the key strokes with which a wedge scanner types separators back into characters. */
export class WedgeKeys {
  private altDigits = '';

  /** The character that the stroke stands for, '' for a stroke to swallow, or null for an ordinary one. */
  down({ key, code, ctrlKey, altKey }: KeyStroke): string | null {
    if (key === 'Alt') this.altDigits = '';
    // Ctrl with Alt is AltGr, which types "]" on many layouts.
    if (ctrlKey) return altKey ? null : (CONTROL_KEYS.get(key) ?? CONTROL_KEYS.get(code) ?? null);
    if (key === 'F8') return GS;
    const digit = altKey ? /^Numpad(\d)$/.exec(code)?.[1] : undefined;
    if (digit === undefined) return null;
    this.altDigits += digit;
    return '';
  }

  /** Alt+029 is complete when Alt is let go. */
  up({ key }: Pick<KeyStroke, 'key'>): string | null {
    if (key !== 'Alt' || this.altDigits === '') return null;
    const character = String.fromCharCode(Number(this.altDigits));
    this.altDigits = '';
    return [GS, RS, EOT].includes(character) ? character : null;
  }
}
