'use client';

import { Button, Paper } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useMay } from '@/identity/session';
import { Loaded } from '@/kit/loaded';
import { Page } from '@/kit/page';
import { AddRigForm, TokenNotice } from './rig-admin';
import { RigsTable } from './rigs-table';
import { RunLog } from './run-log';
import { Attention } from './statuses';
import { rigHref, useRigs } from './use-rig';

export function RigsPage(): ReactNode {
  const t = useTranslations();
  const may = useMay();
  const rigs = useRigs();
  const [adding, { open, close }] = useDisclosure();
  const [token, setToken] = useState<string>();
  return (
    <Page
      title={t('common.nav.rigs')}
      about={t('rigs.about')}
      actions={may('administer') && <Button onClick={open}>{t('rigs.add')}</Button>}
    >
      {token && <TokenNotice token={token} />}
      {rigs.data?.map((rig) => (
        <Attention key={rig.id} rig={rig} />
      ))}
      <Paper withBorder p="md">
        <Loaded query={rigs}>{(rows) => <RigsTable rigs={rows} hrefOf={rigHref} />}</Loaded>
      </Paper>
      <RunLog />
      {adding && <AddRigForm onAdded={setToken} onClose={close} />}
    </Page>
  );
}
