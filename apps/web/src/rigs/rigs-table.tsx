import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { DataTable } from '@/kit/data-table';
import { TextLink } from '@/kit/links';
import { SimulatedMark } from '@/kit/status';
import { RigState } from './statuses';
import { StopButton } from './stop-button';
import type { Rig } from './use-rig';

export function RigsTable({ rigs, hrefOf }: { rigs: Rig[]; hrefOf: (id: string) => string }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  return (
    <DataTable
      rows={rigs}
      rowKey={(rig) => rig.id}
      empty={t('rigs.none')}
      columns={[
        { title: t('rigs.rig'), cell: (rig) => <TextLink href={hrefOf(rig.id)}>{rig.name}</TextLink> },
        {
          title: t('common.status'),
          cell: (rig) => (
            <Group gap={4}>
              <RigState rig={rig} />
              {rig.bench?.simulated && <SimulatedMark />}
            </Group>
          ),
        },
        { title: t('rigs.operator'), cell: (rig) => rig.holder?.name },
        { title: t('rigs.fixtures'), cell: (rig) => rig.bench?.fixtures.map(({ module }) => module).join(', ') },
        {
          title: t('rigs.lastSeen'),
          nowrap: true,
          cell: ({ seenAt }) => (seenAt ? formats.time(seenAt) : t('rigs.never')),
        },
        { title: t('common.actions'), numeric: true, cell: (rig) => rig.bench && <StopButton rig={rig} /> },
      ]}
    />
  );
}
