import { type KeyStroke, WedgeKeys } from '@panelgate/contracts';

export interface Stroke extends KeyStroke {
  shiftKey: boolean;
  metaKey: boolean;
  repeat: boolean;
  isComposing: boolean;
  timeStamp: number;
}

/** A scanner's keys are at most this far apart on average. A person would have to type 240 words a minute. */
export const SCAN_GAP_MS = 50;
/** A wireless scanner may stall this long within one scan. */
const STALL_MS = 200;
const SHORTEST_SCAN = 3;
const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'AltGraph', 'CapsLock', 'NumLock']);

/** Unshifted and shifted, on the US layout that scanners assume and Chinese input methods sit on. */
const US_KEYS: Record<string, string> = {
  ...Object.fromEntries(')!@#$%^&*('.split('').map((shifted, digit) => [`Digit${digit}`, `${digit}${shifted}`])),
  Minus: '-_',
  Equal: '=+',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backslash: '\\|',
  Semicolon: ';:',
  Quote: '\'"',
  Backquote: '`~',
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
  Space: '  ',
};

export type StrokeRole =
  /** `first` follows a pause, so nothing is known yet; `fast` is at a scanner's pace so far. */
  | { is: 'character'; pace: 'first' | 'fast' | 'slow'; separator: boolean }
  | { is: 'scan'; text: string; composed: boolean }
  /** The second half of a scanner's CR LF. */
  | { is: 'echo' }
  | { is: 'modifier' | 'other' };

function isComposed({ key, isComposing }: Stroke): boolean {
  return key === 'Process' || isComposing;
}

/** An input method hides the character, but not which key was struck. */
function keyOf(stroke: Stroke): string {
  const { key, code, shiftKey } = stroke;
  if (!isComposed(stroke) || MODIFIERS.has(key)) return key;
  const letter = /^(?:Key|Numpad)(.)$/.exec(code)?.[1];
  if (letter) return shiftKey ? letter : letter.toLowerCase();
  return US_KEYS[code]?.[Number(shiftKey)] ?? code.replace(/^Numpad|(Left|Right)$/, '');
}

/** Tells a keyboard-wedge scanner from a person by the pace of the keys. */
export class KeyRun {
  private readonly wedge = new WedgeKeys();
  private text = '';
  private strokes = 0;
  private composed = false;
  private startedAt = 0;
  private lastAt = -Infinity;
  private scannedAt = -Infinity;

  /** Whatever comes next is no part of what came before. */
  reset(): void {
    this.text = '';
    this.strokes = 0;
    this.composed = false;
  }

  down(stroke: Stroke): StrokeRole {
    const { code, ctrlKey, altKey, metaKey, repeat, timeStamp } = stroke;
    const key = keyOf(stroke);
    const separator = this.wedge.down(stroke);
    if (MODIFIERS.has(key)) return { is: 'modifier' };
    if (timeStamp - this.lastAt > STALL_MS) this.reset();
    this.lastAt = timeStamp;
    const fast = this.strokes > 0 && timeStamp - this.startedAt <= this.strokes * SCAN_GAP_MS;

    // A line feed arrives as Ctrl+J, and a carriage return as Ctrl+M.
    if (key === 'Enter' || key === 'Tab' || (ctrlKey && (code === 'KeyJ' || code === 'KeyM')))
      return this.end(timeStamp, fast);
    // Ctrl with Alt is AltGr.
    const printed = key.length === 1 && ctrlKey === altKey && !metaKey ? key : null;
    const character = this.strokes > 0 ? (separator ?? printed) : printed;
    // No scan starts with a space, so Space need not wait to be told from one.
    if (character === null || repeat || (character === ' ' && !fast)) {
      this.reset();
      return { is: 'other' };
    }
    const pace = this.strokes === 0 ? 'first' : fast ? 'fast' : 'slow';
    if (pace === 'first') this.startedAt = timeStamp;
    this.text += character;
    this.strokes += 1;
    this.composed ||= isComposed(stroke);
    return { is: 'character', pace, separator: separator !== null };
  }

  up(stroke: Pick<Stroke, 'key'>): void {
    const separator = this.wedge.up(stroke);
    if (separator && this.strokes > 0) this.text += separator;
  }

  private end(at: number, fast: boolean): StrokeRole {
    const { text, composed } = this;
    this.reset();
    const isEcho = text === '' && at - this.scannedAt <= SCAN_GAP_MS;
    if (!isEcho && !(fast && text.length >= SHORTEST_SCAN)) return { is: 'other' };
    this.scannedAt = at;
    return isEcho ? { is: 'echo' } : { is: 'scan', text, composed };
  }
}
