'use client';

import { Button, Code, Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';

/** In place of a page that threw. Its ways out load the dashboard anew, which also mends one from before an upgrade. */
export function BrokenPage({ error }: { error: unknown }): ReactNode {
  const t = useTranslations('common');
  const isOutdated = /ChunkLoadError|(load|loading) (CSS )?chunk/i.test(String(error));
  return (
    <Page title={t('broken.title')}>
      <Notice tone="bad">{t(isOutdated ? 'broken.outdated' : 'broken.about')}</Notice>
      <Group gap="xs">
        <Button onClick={() => location.reload()}>{t('broken.reload')}</Button>
        <Button variant="default" component="a" href="/">
          {t('nav.today')}
        </Button>
      </Group>
      <Code block style={{ whiteSpace: 'pre-wrap' }}>
        {String(error)}
      </Code>
    </Page>
  );
}
