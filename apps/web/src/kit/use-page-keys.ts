import { useWindowEvent } from '@mantine/hooks';
import { useRef } from 'react';

/** A scanner types faster than this, and its characters must not act as commands. */
const QUIET_MS = 40;
const TYPING_PLACES = 'input:not([type=radio], [type=checkbox]), textarea, select';

function isMeantForSomethingElse({ target, ctrlKey, metaKey, altKey, repeat }: KeyboardEvent): boolean {
  const typing = target instanceof Element && target.closest(TYPING_PLACES) !== null;
  return ctrlKey || metaKey || altKey || repeat || typing || document.querySelector('[aria-modal=true]') !== null;
}

/** Single-key commands by `event.key` in lower case. They rest while someone types in a field or a dialog is open. */
export function usePageKeys(commands: Record<string, (() => void) | undefined>): void {
  const last = useRef({ at: -Infinity, timer: 0 });
  useWindowEvent('keydown', (event) => {
    if (event.key === 'Shift') return;
    const inBurst = event.timeStamp - last.current.at < QUIET_MS;
    last.current.at = event.timeStamp;
    if (inBurst) return window.clearTimeout(last.current.timer);
    const command = commands[event.key.toLowerCase()];
    if (!command || isMeantForSomethingElse(event)) return;
    event.preventDefault();
    last.current.timer = window.setTimeout(command, QUIET_MS);
  });
}
