import { IconCloudUpload } from '@tabler/icons-react';
import { useQueryClient } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import { TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import { useBench } from './bench-store';
import { sendEntries } from './send-entries';

const RETRY_MS = 2000;

/** Sends this user's entries from whatever page is open, and says so when some are stuck or were refused. */
export function UnsentUnits({ userId }: { userId: string }): ReactNode {
  const t = useTranslations('units.station');
  const client = useQueryClient();
  const { store, entries } = useBench(userId);
  const [stuck, setStuck] = useState(false);
  const count = entries.filter(({ state }) => state === 'unsent').length;
  const anyUnsent = count > 0;

  useEffect(() => {
    if (!anyUnsent) return undefined;
    let timer: number | undefined;
    let stopped = false;
    const round = async (): Promise<void> => {
      await sendEntries(store, () => client.invalidateQueries({ queryKey: ['get', '/api/v1/lots/{id}'] }));
      setStuck(store.entries().some(({ state }) => state === 'unsent'));
      if (!stopped) timer = window.setTimeout(() => void round(), RETRY_MS);
    };
    void round();
    return () => {
      stopped = true;
      window.clearTimeout(timer);
    };
  }, [anyUnsent, store, client]);

  const refused = entries.find(({ problem }) => problem);
  if (stuck && anyUnsent) return <Status tone="warn" icon={IconCloudUpload} label={t('unsent', { count })} />;
  if (!refused) return null;
  return (
    <TextLink href={`/inspect?id=${refused.lotId}`}>
      <Status tone="bad" label={t('refused', { serial: refused.serial })} />
    </TextLink>
  );
}
