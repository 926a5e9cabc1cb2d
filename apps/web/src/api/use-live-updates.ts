import { useDocumentVisibility } from '@mantine/hooks';
import { type Query, useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { isOutdatedBy, type Touched } from './dependencies';

const GATHER_MS = 300;
/** While changes keep coming. */
const BUSY_GATHER_MS = 1000;
const REOPEN_MS = 2000;
/** The server ends the stream on purpose now and then; only a longer gap is worth a warning. */
const OFFLINE_AFTER_MS = 4000;

interface LiveEvent extends Partial<Touched> {
  subject: string;
  quiet?: boolean;
}

function outdates({ subject, quiet, subjects = [subject], lotIds, plantWide }: LiveEvent, query: Query): boolean {
  const live = query.meta?.live;
  if (live === false || (quiet && !live?.includes(subject))) return false;
  if (subject === 'everything') return true;
  return isOutdatedBy({ subjects, lotIds: lotIds ?? [], plantWide: plantWide ?? subjects }, query);
}

/** Refreshes what a change that the server reports has outdated. Returns whether the server is in reach. */
export function useLiveUpdates(): boolean {
  const client = useQueryClient();
  // Browsers allow six connections to a host, so hidden tabs give theirs up.
  const visible = useDocumentVisibility() === 'visible';
  const [online, setOnline] = useState(true);

  useEffect(() => {
    if (!visible) return undefined;
    const events: LiveEvent[] = [];
    let source: EventSource;
    let gathering: number | undefined;
    let reopening: number | undefined;
    let warning: number | undefined;

    const refresh = async (): Promise<void> => {
      const gathered = events.splice(0);
      await client.invalidateQueries({ predicate: (query) => gathered.some((event) => outdates(event, query)) });
      // One round at a time, so that a busy plant cannot starve a slow page of its answer.
      gathering =
        events.length > 0
          ? window.setTimeout(() => void refresh(), events.some(({ quiet }) => !quiet) ? BUSY_GATHER_MS : GATHER_MS)
          : undefined;
    };
    const note = (event: LiveEvent): void => {
      events.push(event);
      gathering ??= window.setTimeout(() => void refresh(), GATHER_MS);
    };
    const open = (): void => {
      source = new EventSource('/api/v1/events');
      source.addEventListener('message', (event: MessageEvent<string>) => note(JSON.parse(event.data)));
      source.addEventListener('open', () => {
        window.clearTimeout(warning);
        warning = undefined;
        setOnline(true);
        note({ subject: 'everything' });
      });
      source.addEventListener('error', () => {
        warning ??= window.setTimeout(() => setOnline(false), OFFLINE_AFTER_MS);
        if (source.readyState !== EventSource.CLOSED) return;
        // Refused outright, perhaps because the session has ended: asking again finds out.
        note({ subject: 'everything' });
        reopening = window.setTimeout(open, REOPEN_MS);
      });
    };
    open();
    return () => {
      source.close();
      for (const timer of [gathering, reopening, warning]) window.clearTimeout(timer);
    };
  }, [client, visible]);

  return online;
}
