import { useDocumentVisibility, useWindowEvent } from '@mantine/hooks';
import { usePathname } from 'next/navigation';
import { useEffect } from 'react';
import { useMay } from '@/identity/session';
import { useIdParam } from '@/kit/links';
import { holdsWork, newIds } from './entry';
import { StationReporter } from './station-reporter';
import { useBench } from './use-bench';

let reporter: StationReporter | undefined;

/** Kept, so that a browser that comes back ends its own silence. */
function stationIdOf(userId: string): string {
  const name = `bench-station:${userId}`;
  const id = localStorage.getItem(name) ?? newIds().attemptId;
  try {
    localStorage.setItem(name, id);
  } catch {
    // The storage is full, so the id lasts as long as this page.
  }
  return id;
}

/** For signing out: afterwards the server would refuse it. */
export async function leaveIdleLots(): Promise<void> {
  await reporter?.leave();
}

/** Reports the lot that Inspect has in view, and every lot that this browser holds work for. */
export function useStationReports(): void {
  const { store, entries } = useBench();
  const [path, lotId] = [usePathname(), useIdParam()];
  // A hidden tab's timers are slowed until it would seem silent, and nobody inspects in one.
  const isVisible = useDocumentVisibility() === 'visible';
  const isInspecting = useMay()('inspect') && path === '/inspect' && isVisible;

  useEffect(() => {
    const own = new StationReporter(stationIdOf(store.userId));
    reporter = own;
    return () => void own.stop();
  }, [store]);

  const report = (): void => {
    const held = new Map<string, number>(isInspecting ? [[lotId, 0]] : []);
    for (const entry of entries.filter(holdsWork)) held.set(entry.lotId, (held.get(entry.lotId) ?? 0) + 1);
    reporter?.report(held);
  };
  useEffect(report);
  useWindowEvent('pageshow', report);
  useWindowEvent('pagehide', () => void leaveIdleLots());
  useWindowEvent('online', () => reporter?.beat());
}
