import { Progress, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status, toneColour } from '@/kit/status';

type Disk = Schemas['Disk'];

const TONES = { ok: 'good', low: 'warn', full: 'bad' } as const;
const GIGABYTE = 2 ** 30;
const REFRESH_MS = 60_000;

export function DiskSection({ disk }: { disk: Disk }): ReactNode {
  const t = useTranslations('system.disk');
  const { number } = useFormats();
  const { state, freeBytes, totalBytes } = disk;
  return (
    <Section title={t('title')} actions={<Status tone={TONES[state]} label={t(`states.${state}`)} />}>
      <Progress value={100 - (100 * freeBytes) / totalBytes} color={toneColour(TONES[state])} aria-label={t('used')} />
      <Text size="sm">
        {t('free', { free: number(freeBytes / GIGABYTE, 1), total: number(totalBytes / GIGABYTE, 0) })}
      </Text>
      {state !== 'ok' && <Notice tone={TONES[state]}>{t(`advice.${state}`)}</Notice>}
    </Section>
  );
}

/** For Today, where everyone sees it before uploads stop. */
export function DiskCard(): ReactNode {
  const options = { meta: { live: false }, refetchInterval: REFRESH_MS } as const;
  const disk = api.useQuery('get', '/api/v1/system/disk', {}, options).data;
  return disk && disk.state !== 'ok' ? <DiskSection disk={disk} /> : null;
}
