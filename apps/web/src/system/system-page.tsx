'use client';

import { Code, SimpleGrid, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { Facts } from '@/kit/facts';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { DiskSection } from './disk';
import { Failures } from './failures';
import { RetentionSection } from './retention-section';

type System = Schemas['System'];

const REFRESH_MS = 5000;
const BACKUP_OLD_MS = 7 * 86_400_000;

function Queue({ queue }: Pick<System, 'queue'>): ReactNode {
  const t = useTranslations('system.queue');
  const { time } = useFormats();
  const status = <Status tone={queue.reachable ? 'good' : 'bad'} label={t(queue.reachable ? 'up' : 'down')} />;
  return (
    <Section title={t('title')} actions={status}>
      <Facts
        facts={[
          [t('waiting'), queue.waiting],
          [t('running'), queue.running],
          [t('oldest'), queue.oldestQueuedAt && time(queue.oldestQueuedAt)],
          [t('backend'), t(`backends.${queue.backend}`)],
        ]}
      />
      {!queue.reachable && <Notice tone="bad">{t('downAdvice')}</Notice>}
    </Section>
  );
}

function Workers({ workers }: Pick<System, 'workers'>): ReactNode {
  const t = useTranslations('system.workers');
  const count = workers.length;
  return (
    <Section title={t('title')} actions={<Status tone={count > 0 ? 'good' : 'bad'} label={t('count', { count })} />}>
      {count === 0 && <Notice tone="bad">{t('none')}</Notice>}
      {workers.map((name) => (
        <Text key={name} size="sm">
          {t('line', { host: name.split('/')[0] ?? '', process: name.split('/')[1] ?? '' })}
        </Text>
      ))}
    </Section>
  );
}

function Backup({ lastBackup, now }: Pick<System, 'lastBackup'> & { now: number }): ReactNode {
  const t = useTranslations('system.backup');
  const { time } = useFormats();
  const age = !lastBackup ? 'never' : now - Date.parse(lastBackup.at) > BACKUP_OLD_MS ? 'old' : 'recent';
  const lacking = lastBackup?.lacking ?? 0;
  const state = lacking > 0 ? 'incomplete' : age;
  return (
    <Section title={t('title')} actions={<Status tone={state === 'recent' ? 'good' : 'warn'} label={t(state)} />}>
      {lastBackup && (
        <Text size="sm" style={{ overflowWrap: 'anywhere' }}>
          {t('last', { time: time(lastBackup.at), folder: lastBackup.folder })}
        </Text>
      )}
      {lacking > 0 && <Text size="sm">{t('lacking', { count: lacking })}</Text>}
      <Text size="sm" c="dimmed">
        {t('advice')} <Code>panelgate backup FOLDER</Code>
      </Text>
    </Section>
  );
}

export function SystemPage(): ReactNode {
  const query = api.useQuery('get', '/api/v1/system', {}, { refetchInterval: REFRESH_MS });
  return (
    <Page title={useTranslations('common')('nav.system')}>
      <Loaded query={query}>
        {(system) => (
          <Stack>
            <SimpleGrid cols={{ base: 1, md: 2 }}>
              <Queue queue={system.queue} />
              <Workers workers={system.workers} />
              <DiskSection disk={system.disk} />
              <Backup lastBackup={system.lastBackup} now={query.dataUpdatedAt} />
            </SimpleGrid>
            <Failures failed={system.failed} retrying={system.retrying} />
            <RetentionSection />
          </Stack>
        )}
      </Loaded>
    </Page>
  );
}
