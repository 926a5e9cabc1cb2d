import { Button, Group, Modal, Stack, Text, TextInput } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { ProblemNotice } from '@/kit/notice';

export function CalendarDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useTranslations('lab.feed');
  const feed = api.useMutation('post', '/api/v1/lab/feeds');
  return (
    <Modal opened title={t('title')} size="lg" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm">{t('about')}</Text>
        {feed.data && (
          <TextInput
            label={t('address')}
            readOnly
            value={location.origin + feed.data.path}
            onFocus={(event) => event.currentTarget.select()}
          />
        )}
        <ProblemNotice error={feed.error} />
        <Group justify="flex-end" gap="xs">
          <Button component="a" href="/api/v1/lab/calendar.ics" variant="default">
            {t('download')}
          </Button>
          <Button loading={feed.isPending} onClick={() => feed.mutate({})}>
            {t('make')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
