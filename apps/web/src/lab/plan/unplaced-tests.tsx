import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { DataTable } from '@/kit/data-table';
import { LabStatus, TestLink } from '../marks';
import { UnpinButton } from './booking-dialog';

export function UnplacedTests({ rows }: { rows: Schemas['LabPlan']['unplaced'] }): ReactNode {
  const t = useTranslations('lab');
  const say = useSentence();
  return (
    <DataTable
      rows={rows}
      rowKey={({ test }) => test.id}
      empty={t('plan.allPlaced')}
      columns={[
        {
          title: t('test.title'),
          cell: ({ test }) => (
            <Group gap="xs">
              <TestLink test={test} />
              {test.priority === 'urgent' && <LabStatus state="urgent" />}
              {test.pinned && <UnpinButton testId={test.id} />}
            </Group>
          ),
        },
        { title: t('plan.why'), cell: ({ reason }) => say(reason) },
      ]}
    />
  );
}
