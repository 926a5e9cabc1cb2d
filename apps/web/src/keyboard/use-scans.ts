import { notifications } from '@mantine/notifications';
import { showControls } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect } from 'react';
import { serialOf } from '@/units/serials';
import { KeyWatcher, type ScanTaker, scanTakers } from './key-watcher';

const SHOWN_LENGTH = 40;

/** Takes every scan on the page, wherever the focus is. */
export function useScans(
  onScan: ScanTaker['take'],
  field?: RefObject<HTMLInputElement | null>,
  level: keyof typeof scanTakers = 'page',
): void {
  const take = useEffectEvent(onScan);
  useLayoutEffect(() => {
    const taker: ScanTaker = { take: (text, typedIn) => take(text, typedIn), field: () => field?.current ?? null };
    scanTakers[level] = taker;
    return () => {
      if (scanTakers[level] === taker) delete scanTakers[level];
    };
  }, [field, level]);
}

export function useScanNotTaken(): (text: string, where: 'dialog' | 'field') => void {
  const t = useTranslations('common.scanNotTaken');
  return (text, where) => {
    const scan = serialOf(text) ?? `${showControls(text).slice(0, SHOWN_LENGTH)}…`;
    notifications.show({ color: 'red', message: t(where, { scan }), autoClose: 10_000 });
  };
}

/** Once, in the frame around the pages. */
export function useKeyWatcher(): void {
  const tell = useEffectEvent(useScanNotTaken());
  useEffect(() => {
    const watching = new AbortController();
    new KeyWatcher((text) => tell(text, 'dialog')).watch(watching.signal);
    return () => watching.abort();
  }, []);
}
