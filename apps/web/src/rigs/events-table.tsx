import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { useActionName, useTargetName } from './names';

export function EventsTable({ events }: { events: Schemas['RigEvent'][] }): ReactNode {
  const t = useTranslations('rigs');
  const targetName = useTargetName();
  const actionName = useActionName();
  return (
    <DataTable
      rows={events}
      rowKey={({ atMs, target, action }) => `${atMs} ${target} ${action}`}
      empty={t('noEvents')}
      columns={[
        { title: t('seconds'), numeric: true, cell: ({ atMs }) => (atMs / 1000).toFixed(3) },
        { title: t('event'), cell: ({ target, action }) => `${targetName(target)}: ${actionName(action)}` },
        { title: t('detail'), cell: ({ detail }) => detail },
      ]}
    />
  );
}
