import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/kit/notice';
import { EntryList } from './entry-list';
import { KeptText } from './kept-text';
import { sendEntries } from './send-entries';
import { useBench } from './use-bench';

export function SignOutDialog({ onSignOut, onClose }: { onSignOut: () => void; onClose: () => void }): ReactNode {
  const t = useTranslations('units.unsent');
  const identity = useTranslations('identity');
  const client = useQueryClient();
  const { store, entries, kept } = useBench();
  const anyUnsent = entries.some(({ state }) => state === 'unsent');
  const send = useMutation({
    mutationFn: async () => {
      await sendEntries(store, client);
      // Where one was refused or waits for an answer, its inspector has to hear of it first.
      const after = store.read();
      if (after.entries.length === 0 && after.kept.length === kept.length) onSignOut();
    },
  });
  return (
    <Modal opened title={t('title')} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm">{t(entries.length > 0 ? 'beforeSignOut' : 'allSent')}</Text>
        <EntryList entries={entries} onLeave={onClose} />
        {kept.map((note) => (
          <Notice key={note.key} tone="warn">
            <KeptText note={note} />
          </Notice>
        ))}
        {send.isSuccess && anyUnsent && <Notice tone="bad">{t('stillUnsent')}</Notice>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" data-autofocus onClick={onClose}>
            {t('stay')}
          </Button>
          <Button variant="default" onClick={onSignOut}>
            {entries.length > 0 ? t('signOutAnyway') : identity('signOut')}
          </Button>
          {anyUnsent && (
            <Button loading={send.isPending} onClick={() => send.mutate()}>
              {t('sendFirst')}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
