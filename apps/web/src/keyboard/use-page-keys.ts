import { useEffectEvent, useLayoutEffect } from 'react';
import { pageKeys } from './key-watcher';

/** Single-key commands by `event.key` in lower case. They rest in a field, behind a dialog and during a scan. */
export function usePageKeys(commands: Record<string, (() => void) | undefined>): void {
  const commandFor = useEffectEvent((key: string) => commands[key]);
  useLayoutEffect(() => {
    const lookUp = (key: string): (() => void) | undefined => commandFor(key);
    pageKeys.add(lookUp);
    return () => void pageKeys.delete(lookUp);
  }, []);
}
