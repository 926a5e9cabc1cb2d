import { Modal, Stack, Text, UnstyledButton } from '@mantine/core';
import { useDisclosure, useWindowEvent } from '@mantine/hooks';
import { IconCloudUpload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import { Status } from '@/kit/status';
import { holdsWork } from './entry';
import { EntryList } from './entry-list';
import { useBench } from './use-bench';
import { useSending } from './use-sending';
import { useStationReports } from './use-station-reports';

/** A unit that goes through at once is not worth a flicker in the header. */
const SHOW_AFTER_MS = 1000;

let warnedAlready = false;

/** Leaves for another address without the browser's own warning. */
export function leaveWarned(href: string): void {
  warnedAlready = true;
  location.assign(href);
}

/** Sends this user's entries from whatever page is open, counts them, and warns before the tab is closed on them. */
export function UnsentUnits(): ReactNode {
  const t = useTranslations('units.unsent');
  const { store, entries } = useBench();
  const [listing, { open, close }] = useDisclosure();
  const count = entries.filter(({ state }) => state === 'unsent').length;
  const anyUnsent = count > 0;
  useSending(store, anyUnsent);
  useStationReports();
  const [stuck, setStuck] = useState(false);
  useEffect(() => {
    const timer = window.setTimeout(() => setStuck(anyUnsent), anyUnsent ? SHOW_AFTER_MS : 0);
    return () => window.clearTimeout(timer);
  }, [anyUnsent]);
  useWindowEvent('beforeunload', (event) => {
    if (store.entries().some(holdsWork) && !warnedAlready) event.preventDefault();
  });

  return (
    <>
      {stuck && anyUnsent && (
        <UnstyledButton style={{ flexShrink: 0 }} onClick={open}>
          <Status tone="warn" icon={IconCloudUpload} label={t('count', { count })} short={String(count)} />
        </UnstyledButton>
      )}
      {listing && (
        <Modal opened title={t('title')} onClose={close}>
          <Stack gap="sm">
            <Text size="sm">{t(entries.length > 0 ? 'about' : 'allSent')}</Text>
            <EntryList entries={entries} onLeave={close} />
          </Stack>
        </Modal>
      )}
    </>
  );
}
