'use client';

import { Button, Paper } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { AuditTrail } from './audit-trail';

export function AuditPage(): ReactNode {
  const t = useTranslations('audit');
  const common = useTranslations('common');
  const verify = api.useMutation('get', '/api/v1/audit/verification');
  const button = useMay()('administer') && (
    <Button variant="default" loading={verify.isPending} onClick={() => verify.mutate({})}>
      {t('verify')}
    </Button>
  );
  const { entries, brokenAt } = verify.data ?? {};
  return (
    <Page title={common('nav.audit')} about={t('about')} actions={button}>
      <ProblemNotice error={verify.error} />
      {brokenAt === null && <Notice tone="good">{t('intact', { entries: entries ?? 0 })}</Notice>}
      {typeof brokenAt === 'number' && <Notice tone="bad">{t('broken', { brokenAt })}</Notice>}
      <Paper withBorder p="md">
        <AuditTrail />
      </Paper>
    </Page>
  );
}
