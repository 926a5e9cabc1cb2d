import { Group, Stack, Text } from '@mantine/core';
import { IconCloudUpload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { inspectHref, TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import type { Entry } from './entry';

/** The units that only this browser knows of, each with a way to its lot's bench. */
export function EntryList({ entries, onLeave }: { entries: Entry[]; onLeave: () => void }): ReactNode {
  const t = useTranslations('units.unsent');
  return (
    <Stack gap={6}>
      {entries.map(({ key, serial, lotId, lotNumber, state, problem }) => (
        <Group key={key} justify="space-between" gap="xs">
          <Text size="sm" miw={0} onClick={onLeave}>
            <TextLink href={inspectHref(lotId)}>{serial}</TextLink> {lotNumber && t('ofLot', { lotNumber })}
          </Text>
          {state === 'unsent' ? (
            <Status tone="warn" icon={IconCloudUpload} label={t('states.unsent')} />
          ) : (
            <Status tone={problem ? 'bad' : 'neutral'} label={t(problem ? 'states.refused' : 'states.draft')} />
          )}
        </Group>
      ))}
    </Stack>
  );
}
