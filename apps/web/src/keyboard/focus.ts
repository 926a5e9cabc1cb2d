import type { Field } from '@/kit/set-field-value';

const NO_TYPING = '[type=checkbox], [type=radio], [type=file], [type=button], [type=submit], [type=range]';
const CONTROLS = 'button, input, select, textarea, summary, [role=button]';

/** A place that takes typed characters, and shows its focus however it got it. */
export function isField(element: unknown): element is Field {
  if (element instanceof HTMLInputElement) return !element.matches(NO_TYPING);
  return element instanceof HTMLTextAreaElement || element instanceof HTMLSelectElement;
}

/** A field with a caret: not a list and not a date. */
export function isTextField(element: unknown): element is HTMLInputElement | HTMLTextAreaElement {
  return isField(element) && 'selectionStart' in element && element.selectionStart !== null;
}

/** Has the focus only because it was clicked. It shows no ring (see global.css), so keys must not work it. */
export function wasClicked(element: Element): boolean {
  return element.hasAttribute('data-clicked');
}

export function takesSpace(element: Element): boolean {
  return element.matches(CONTROLS) && !wasClicked(element);
}

export function isDialogOpen(): boolean {
  return document.querySelector('[aria-modal=true]') !== null;
}

/** Enter on a box sends its form, as it does from anywhere else in the form. */
function wouldWork(control: Element, { key }: KeyboardEvent): boolean {
  if (key === 'Enter') return !control.matches('[type=checkbox], [type=radio]');
  return key === ' ' || (key.startsWith('Arrow') && control.matches('[type=radio]'));
}

/** Keeps keys away from a control that was clicked. `:focus-visible` cannot tell, as the key itself turns it on. */
export function watchFocus(signal: AbortSignal): void {
  const options = { capture: true, signal };
  let clicking = false;
  let clicked: Element | undefined;
  const mark = (element: unknown): void => {
    clicked?.removeAttribute('data-clicked');
    clicked = element instanceof Element && !isField(element) ? element : undefined;
    clicked?.setAttribute('data-clicked', '');
  };
  const onPointerDown = (): void => {
    clicking = true;
    mark(document.activeElement);
  };
  const onFocus = ({ target }: FocusEvent): void => {
    // Coming back from another window focuses the same control again.
    if (target !== clicked) mark(clicking ? target : undefined);
  };
  const onBlur = ({ target }: FocusEvent): void => {
    if (target !== document.activeElement) mark(undefined);
  };
  const onKey = (event: KeyboardEvent): void => {
    clicking = false;
    if (!clicked || event.target !== clicked || !wouldWork(clicked, event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener('pointerdown', onPointerDown, options);
  // Later, since a click on a label focuses its box afterwards.
  for (const type of ['click', 'pointercancel'])
    window.addEventListener(type, () => window.setTimeout(() => (clicking = false)), options);
  window.addEventListener('focusin', onFocus, options);
  window.addEventListener('focusout', onBlur, options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('keyup', onKey, options);
}
