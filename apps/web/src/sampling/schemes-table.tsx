import { Group, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import { schemeHref } from './links';
import { StateStatus } from './state-status';

type Scheme = Schemas['SamplingSchemeSummary'];

function ClassLine({ status }: { status: Schemas['ClassSwitching'] }): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  return (
    <Group gap="xs">
      <Text size="sm" miw={48}>
        {t(`lots.tally.classes.${status.class}`)}
      </Text>
      <StateStatus state={status.state} />
      {status.oneRejectionFromTightened && <Status tone="warn" label={t('sampling.atRisk')} />}
      {status.actions.includes('approve-reduced') && <Status tone="info" label={t('sampling.mayReduce')} />}
      {status.state !== 'normal' && (
        <Text size="sm" c="dimmed">
          {say(status.reason)}
        </Text>
      )}
    </Group>
  );
}

function States({ scheme: { settings, state, classes } }: { scheme: Scheme }): ReactNode {
  const t = useTranslations('sampling');
  if (state !== 'discontinued' && settings.fullInspection) return t('fullInspection');
  if (state !== 'discontinued' && settings.standard === 'C0') return t('zeroAcceptance');
  return (
    <Stack gap={4}>
      {classes.map((status) => (
        <ClassLine key={status.class} status={status} />
      ))}
    </Stack>
  );
}

export function SchemesTable({ schemes }: { schemes: Scheme[] }): ReactNode {
  const t = useTranslations();
  return (
    <DataTable
      rows={schemes}
      rowKey={(scheme) => scheme.id}
      empty={t('sampling.noSchemes')}
      columns={[
        { title: t('common.supplier'), cell: (scheme) => scheme.supplier },
        { title: t('common.module'), cell: ({ id, module }) => <TextLink href={schemeHref(id)}>{module}</TextLink> },
        { title: t('sampling.inspection'), cell: (scheme) => <States scheme={scheme} /> },
      ]}
    />
  );
}
