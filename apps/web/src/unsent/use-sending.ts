import { useQueryClient } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { BenchStore } from './bench-store';
import { sendEntries } from './send-entries';

const RETRY_MS = 2000;

/** Keeps trying while anything is unsent. */
export function useSending(store: BenchStore, anyUnsent: boolean): void {
  const client = useQueryClient();
  useEffect(() => {
    if (!anyUnsent) return undefined;
    let timer: number | undefined;
    let stopped = false;
    const round = async (): Promise<void> => {
      await sendEntries(store, client);
      if (!stopped) timer = window.setTimeout(() => void round(), RETRY_MS);
    };
    void round();
    return () => {
      stopped = true;
      window.clearTimeout(timer);
    };
  }, [anyUnsent, store, client]);
}
