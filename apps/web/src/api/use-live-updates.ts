import { useDocumentVisibility } from '@mantine/hooks';
import { useQueryClient } from '@tanstack/react-query';
import { useEffect, useState } from 'react';

const GATHER_MS = 300;
/** While changes keep coming. */
const BUSY_GATHER_MS = 1000;
const REOPEN_MS = 2000;
/** The server ends the stream on purpose now and then; only a longer gap is worth a warning. */
const OFFLINE_AFTER_MS = 4000;

/** Refreshes what is on screen when the server reports a change. Returns whether the server is in reach. */
export function useLiveUpdates(): boolean {
  const client = useQueryClient();
  // Browsers allow six connections to a host, so hidden tabs give theirs up.
  const visible = useDocumentVisibility() === 'visible';
  const [online, setOnline] = useState(true);

  useEffect(() => {
    if (!visible) return undefined;
    const quietSubjects = new Set<string>();
    let everything = false;
    let source: EventSource;
    let gathering: number | undefined;
    let reopening: number | undefined;
    let warning: number | undefined;

    const refresh = async (): Promise<void> => {
      const [all, subjects] = [everything, [...quietSubjects]];
      everything = false;
      quietSubjects.clear();
      await client.invalidateQueries({
        predicate: ({ meta }) =>
          meta?.live !== false && (all || subjects.some((name) => meta?.live && meta.live.includes(name))),
      });
      // One round at a time, so that a busy plant cannot starve a slow page of its answer.
      gathering =
        everything || quietSubjects.size > 0
          ? window.setTimeout(() => void refresh(), everything ? BUSY_GATHER_MS : GATHER_MS)
          : undefined;
    };
    const note = ({ subject, quiet }: { subject: string; quiet?: boolean }): void => {
      if (quiet) quietSubjects.add(subject);
      else everything = true;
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
