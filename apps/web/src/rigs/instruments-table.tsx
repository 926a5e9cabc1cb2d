import { Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { DataTable } from '@/kit/data-table';
import { Status } from '@/kit/status';
import { useTargetName } from './names';

interface Props<Row> {
  instruments: Row[];
  /** Shown before what each calls itself. */
  answer?: (instrument: Row) => ReactNode;
}

export function InstrumentsTable<Row extends Schemas['RigInstrument']>({ instruments, answer }: Props<Row>): ReactNode {
  const t = useTranslations('rigs');
  const targetName = useTargetName();
  return (
    <DataTable
      rows={instruments}
      rowKey={({ kind, id }) => `${kind} ${id}`}
      empty={t('noInstruments')}
      columns={[
        { title: t('instrument'), cell: ({ id, model }) => `${targetName(id)} (${model})` },
        {
          title: t('calibrationDue'),
          nowrap: true,
          cell: ({ calibrationDue: due = '', overdue }) =>
            overdue ? <Status tone="bad" label={t('overdue', { due })} /> : due,
        },
        {
          title: t('answer'),
          cell: (instrument) => (
            <Text size="xs" style={{ overflowWrap: 'anywhere' }}>
              {answer?.(instrument)} {instrument.identity}
            </Text>
          ),
        },
      ]}
    />
  );
}
