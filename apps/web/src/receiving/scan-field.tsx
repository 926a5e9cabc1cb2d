import { TextInput } from '@mantine/core';
import { hideControls, parseCartonLabel, showControls, WedgeKeys } from '@panelgate/contracts';
import { IconScan } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from 'react';
import { useScans } from '@/keyboard/use-scans';
import { setFieldValue } from '@/kit/set-field-value';

/** Some scanners send no Enter. The form fills after a short silence, and a long one ends the scan. */
const FILL_AFTER_MS = 200;
const END_AFTER_MS = 1500;

/** A scan that stalls is reported again, longer, under the same `serial`. */
export interface Scan {
  serial: number;
  raw: string;
}

/** The text is kept in the element, not in React's state: a scanner types faster than a page renders. */
export function ScanField({ onScan }: { onScan: (scan: Scan) => void }): ReactNode {
  const t = useTranslations('receiving.scan');
  const input = useRef<HTMLInputElement>(null);
  const keys = useRef(new WedgeKeys());
  const serial = useRef(0);
  const timers = useRef<number[]>([]);

  useEffect(() => input.current?.focus(), []);

  const stopTimers = (): void => timers.current.forEach((timer) => window.clearTimeout(timer));
  const raw = (): string => hideControls(input.current?.value ?? '');
  const report = (): void => onScan({ serial: serial.current, raw: raw() });
  const end = (): void => {
    stopTimers();
    if (!input.current?.value) return;
    report();
    serial.current += 1;
    input.current.value = '';
  };
  const awaitSilence = (): void => {
    stopTimers();
    const ifLabel = (act: () => void) => () => parseCartonLabel(raw()).format && act();
    timers.current = [window.setTimeout(ifLabel(report), FILL_AFTER_MS), window.setTimeout(ifLabel(end), END_AFTER_MS)];
  };
  const append = (text: string | null): void => {
    if (!input.current || !text) return;
    input.current.value += showControls(text);
    awaitSilence();
  };
  useScans((text, typedIn) => {
    // A bare code names no field, so the one with the cursor in it may have it.
    const isBare = parseCartonLabel(text).format === null;
    if (isBare && typedIn?.dataset.scan === 'code' && typedIn.value === '') return setFieldValue(typedIn, text.trim());
    if (input.current) input.current.value = showControls(text);
    end();
  }, input);
  const onKeyDown = (event: KeyboardEvent): void => {
    const typed = keys.current.down(event);
    // A line feed arrives as Ctrl+J, which would open the browser's downloads.
    const isEnter = event.key === 'Enter' || (event.ctrlKey && ['KeyJ', 'KeyM'].includes(event.code));
    if (typed !== null || isEnter) event.preventDefault();
    if (isEnter) end();
    else append(typed);
  };

  return (
    <TextInput
      ref={input}
      data-scan="own"
      size="lg"
      label={t('label')}
      description={t('hint')}
      leftSection={<IconScan aria-hidden />}
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => append(keys.current.up(event))}
      onInput={awaitSilence}
      onBlur={end}
    />
  );
}
