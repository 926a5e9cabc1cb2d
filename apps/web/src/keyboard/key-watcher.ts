import { type Field, setFieldValue } from '@/kit/set-field-value';
import { serialOf } from '@/units/serials';
import { isDialogOpen, isField, isTextField, takesSpace, watchFocus } from './focus';
import { KeyRun, SCAN_GAP_MS } from './key-run';
import { TypedOver } from './typed-over';

export interface ScanTaker {
  /** `typedIn` is where the cursor was. What that field held is back in it. */
  take: (text: string, typedIn: Field | undefined) => void;
  /** Gets the characters that are typed outside any field: those of a slow scanner, or a serial typed by hand. */
  field?: () => HTMLInputElement | null;
}

/** The page's one-key commands, each as a look-up by `event.key` in lower case. */
export const pageKeys = new Set<(key: string) => (() => void) | undefined>();
/** A scan goes to the page if it takes scans, else to the frame around it. */
export const scanTakers: Partial<Record<'page' | 'frame', ScanTaker>> = {};

/** Text that has stood this long in a scan field is no part of the next scan. */
const LEFTOVER_MS = 1000;

function commandFor(key: string): (() => void) | undefined {
  if (isDialogOpen()) return undefined;
  return [...pageKeys].map((lookUp) => lookUp(key.toLowerCase())).find(Boolean);
}

/** What of a scan is meant for the field that has the cursor, if anything is. */
function fillingFor(field: Field, text: string): string | undefined {
  if (field.dataset.scan === 'serial') return serialOf(text);
  // Calipers and meters type as scanners do. Their readings have a decimal mark, and serials have none.
  return field.inputMode === 'decimal' && /^\s*[+-]?\d+[.,]\d+\s*$/.test(text) ? text.trim() : undefined;
}

function swallow(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/**
 * Decides what each key is: part of a scan, a command, or the focused control's. A field marked `data-scan="own"` reads
 * scans itself; one marked `data-scan="serial"` is filled by a scan.
 */
export class KeyWatcher {
  private readonly run = new KeyRun();
  private typedOver = new TypedOver();
  private lastCharacterAt = -Infinity;
  private afterLongPause = false;
  private waiting: { key: string; at: number; timer: number } | undefined;

  private readonly onNotTaken: (scan: string) => void;

  constructor(onNotTaken: (scan: string) => void) {
    this.onNotTaken = onNotTaken;
  }

  watch(signal: AbortSignal): void {
    const options = { capture: true, signal };
    window.addEventListener('keydown', (event) => this.onKey(event), options);
    window.addEventListener('keyup', (event) => this.run.up(event), options);
    window.addEventListener('pointerdown', () => this.run.reset(), options);
    // After the listeners above, which may take a key before a clicked control is shielded from it.
    watchFocus(signal);
  }

  private onKey(event: KeyboardEvent): void {
    const { target, timeStamp } = event;
    // Autofill sends events with no key, and password managers type as fast as scanners.
    if (!event.key || !(target instanceof Element) || target.matches('[type=password]')) return this.run.reset();
    if (this.waiting && timeStamp - this.waiting.at > SCAN_GAP_MS) this.command();
    const role = this.run.down(event);
    if (role.is === 'modifier') return;
    window.clearTimeout(this.waiting?.timer);
    this.waiting = undefined;

    if (role.is === 'scan') this.onScan(event, role.text, role.composed);
    else if (role.is === 'echo') swallow(event);
    else if (role.is === 'character') this.onCharacter(event, target, role.pace, role.separator);
    else if (event.key === ' ') this.onSpace(event, target);
  }

  private onSpace(event: KeyboardEvent, target: Element): void {
    const inEmptyScanField = isField(target) && target.dataset.scan === 'own' && target.value === '';
    const command = commandFor(' ');
    if (!command || event.ctrlKey || event.altKey || event.metaKey) return;
    if (takesSpace(target) && !inEmptyScanField) return;
    swallow(event);
    if (!event.repeat) command();
  }

  private onCharacter(event: KeyboardEvent, target: Element, pace: string, separator: boolean): void {
    const { key, timeStamp } = event;
    if (pace === 'first') {
      this.typedOver = new TypedOver();
      this.afterLongPause = timeStamp - this.lastCharacterAt > LEFTOVER_MS;
    }
    this.lastCharacterAt = timeStamp;
    if (separator) event.preventDefault();
    if (pace === 'fast' && !isTextField(target)) return swallow(event);
    if (!isField(target) && commandFor(key)) {
      // It may yet turn out to be a scan's first character.
      event.preventDefault();
      this.waiting = { key, at: timeStamp, timer: window.setTimeout(() => this.command(), SCAN_GAP_MS) };
      return;
    }
    if (!isField(target) && !isDialogOpen()) scanTakers.page?.field?.()?.focus();
    this.typedOver.note(document.activeElement);
  }

  private command(): void {
    if (!this.waiting) return;
    const { key, timer } = this.waiting;
    window.clearTimeout(timer);
    this.waiting = undefined;
    this.run.reset();
    commandFor(key)?.();
  }

  private onScan(event: KeyboardEvent, text: string, composed: boolean): void {
    const [field, ...others] = this.typedOver.fields;
    // The field's own text is the safer: it still has the start of a scan that stalled for long.
    const isWhole = field && others.length === 0 && (this.typedOver.wasEmpty(field) || !this.afterLongPause);
    if (isWhole && field === event.target && field.dataset.scan === 'own' && !composed && !event.ctrlKey) return;
    swallow(event);
    this.typedOver.restore(composed);
    const filling = field && fillingFor(field, text);
    if (filling) setFieldValue(field, filling);
    // Behind a dialog it would change the unit in hand unseen.
    else if (isDialogOpen()) this.onNotTaken(text);
    else (scanTakers.page ?? scanTakers.frame)?.take(text, field);
  }
}
