import { useMemo, useSyncExternalStore } from 'react';
import { useSessionQuery } from '@/identity/session';
import { type Bench, BenchStore } from './bench-store';

const CHANGED = 'bench-changed';

function subscribe(onChange: () => void): () => void {
  const listening = new AbortController();
  for (const event of [CHANGED, 'storage']) window.addEventListener(event, onChange, { signal: listening.signal });
  return () => listening.abort();
}

/** What this browser holds for the user who is signed in, following the changes of every tab. */
export function useBench(): Bench & { store: BenchStore } {
  const userId = useSessionQuery().data?.user?.id ?? '';
  const store = useMemo(
    () => new BenchStore(userId, localStorage, () => window.dispatchEvent(new Event(CHANGED))),
    [userId],
  );
  const snapshot = useSyncExternalStore(subscribe, store.snapshot);
  // oxlint-disable-next-line react/exhaustive-deps -- the snapshot stands for what is read
  return useMemo(() => ({ ...store.read(), store }), [store, snapshot]);
}
